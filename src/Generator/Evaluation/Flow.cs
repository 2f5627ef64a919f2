using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>The pairs that get to a statement, and the variables that they have there.</summary>
internal sealed record Flow(Scope Scope, Quantity Reach)
{
    public Scope Here => Scope.Where(Reach);

    public Flow Ended => this with { Reach = Scope.Space.Constant(0) };

    /// <summary>Two branches meet again. <paramref name="isFirst"/> tells them apart, and may have code.</summary>
    public static Flow Join(Flow first, Flow second, Quantity isFirst, Snippet? code = null)
    {
        if (first.Reach.IsZero || second.Reach.IsZero)
            return first.Reach.IsZero ? second : first;

        // A variable that only one branch has is never read again, by C#'s rule of definite assignment.
        ImmutableDictionary<ISymbol, Value> variables = first.Scope.Variables;
        first.Scope.Space.Spend(second.Scope.Variables.Count);

        // The order decides which boundaries come first, so it must not be that of a hash table.
        IEnumerable<KeyValuePair<ISymbol, Value>> changed = second.Scope.Variables
            .Where(other => variables.TryGetValue(other.Key, out Value? value) && !ReferenceEquals(value, other.Value))
            .OrderBy(other => other.Key.Locations[0].SourceSpan.Start);
        foreach (KeyValuePair<ISymbol, Value> other in changed)
        {
            Value value = variables[other.Key];
            Value choice = Choice.Of(isFirst, value, other.Value);
            Snippet? either = Snippet.Join(
                isPrimary: false, code?.Bracketed, " ? ", value.Code, " : ", other.Value.Code);
            variables = variables.SetItem(other.Key, choice with { Code = choice.Code ?? either });
        }

        return new Flow(first.Scope with { Variables = variables }, first.Reach + second.Reach);
    }

    public Flow Declare(IVariableDeclaratorOperation declarator)
    {
        ILocalSymbol local = declarator.Symbol;
        if (local.IsRef)
            throw Reasons.At(declarator, "A ref local cannot be read. Copy the value instead.");

        return local.IsConst || declarator.GetVariableInitializer() is not { } initializer
            ? this
            : this with { Scope = Scope.With(local, Here.Hold(initializer.Value).Renamed(local.Type)) };
    }

    /// <summary>Runs an expression that stands as a statement.</summary>
    public Flow Evaluate(IOperation effect)
    {
        switch (effect)
        {
            case ISimpleAssignmentOperation { IsRef: false } assignment:
                return Assign(assignment.Target, () => Here.Hold(assignment.Value));
            case ICompoundAssignmentOperation change:
                return Assign(change.Target, () => Here.Hold(() => Changes.Compound(Here, change)));
            case IIncrementOrDecrementOperation step:
                return Assign(step.Target, () => Here.Hold(() => Changes.Increment(Here, step)));
            case ICoalesceAssignmentOperation fallback:
                return Assign(fallback.Target, () => Here.Hold(() => Changes.Coalesce(Here, fallback)));
            case IDeconstructionAssignmentOperation parts:
                return Deconstruct(parts.Target, Here.Hold(parts.Value), parts.Value.Type);
            case IInvocationOperation:
                throw Reasons.At(
                    effect,
                    "A call whose result is unused can only have side effects, and a function has none. Remove it.");
            default:
                throw Reasons.Unsupported(effect);
        }
    }

    private Flow Deconstruct(IOperation target, Value value, ITypeSymbol? type)
    {
        target = (target as IDeclarationExpressionOperation)?.Expression ?? target;
        if (target is not ITupleOperation { Elements: var targets })
        {
            return Assign(target, () =>
                Here.Hold(() => Conversions.Convert(Here, Here.Release(value), type, target.Type, target)));
        }

        Flow flow = this;
        for (int i = 0; i < targets.Length; i++)
        {
            flow = type is INamedTypeSymbol { IsTupleType: true, TupleElements: var fields } && i < fields.Length
                ? flow.Deconstruct(targets[i], Here.Element(value, i, target), fields[i].Type)
                : flow.Deconstruct(targets[i], Part(Here, value, targets, i), targets[i].Type);
        }

        return flow;
    }

    /// <summary>What a Deconstruct method gives for one of its targets.</summary>
    private static Value Part(Scope scope, Value whole, ImmutableArray<IOperation> targets, int index)
    {
        if (whole is Choice choice)
        {
            Value parts = choice.Map(scope, (inner, each) => Part(inner, each, targets, index));
            return parts with { Uses = whole.Uses };
        }

        IOperation target = targets[index];
        string part = Snippet.Local(0, target.Syntax.GetLastToken().ValueText);
        string pattern = string.Join(", ", targets.Select((_, i) => i == index ? part : "_"));
        Snippet? code = Snippet.Join(false, whole.Code?.Bracketed, $" switch {{ var ({pattern}) => {part} }}");
        bool isNested = target.DescendantsAndSelf().Any(inner => inner is ITupleOperation);
        return scope.MakesColumns && code is not null && !isNested && target.Type is { } type
            ? new Opaque(code.Cast(type.FullName()), type)
            : throw Reasons.At(target, "This deconstruction cannot be read. Read each member by its name.");
    }

    private Flow Assign(IOperation target, Func<Value> read)
    {
        if (target is IDiscardOperation)
            return this;

        ISymbol? variable = (target as ILocalReferenceOperation)?.Local as ISymbol
            ?? (target as IParameterReferenceOperation)?.Parameter;
        if (variable is null || !SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, Scope.Method))
            throw Reasons.At(target, "A function can assign only to its own locals and parameters.");

        return Scope.Captures.ContainsKey(variable)
            ? throw Reasons.At(target, "A pattern's variable cannot be assigned again. Copy it to a local.")
            : this with { Scope = Scope.With(variable, read().Renamed(target.Type!)) };
    }
}
