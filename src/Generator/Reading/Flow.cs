using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Reading;

/// <summary>The points that get to a statement, and the variables that they have there.</summary>
internal sealed record Flow(Scope Scope, Piecewise Reach)
{
    public Scope Here => Scope.Where(Reach);

    public Flow Ended => this with { Reach = Scope.Plane.Zero };

    /// <summary>Two branches meet again. <paramref name="isFirst"/> tells them apart.</summary>
    public static Flow Join(Flow first, Flow second, Piecewise isFirst)
    {
        if (first.Reach.IsZero || second.Reach.IsZero)
        {
            return first.Reach.IsZero ? second : first;
        }

        // A variable that only one branch has is never read again, by C#'s rule of definite assignment.
        ImmutableDictionary<ISymbol, Piecewise> variables = first.Scope.Variables;
        first.Scope.Plane.Spend(second.Scope.Variables.Count);
        foreach (KeyValuePair<ISymbol, Piecewise> other in second.Scope.Variables)
        {
            if (variables.TryGetValue(other.Key, out Piecewise? value) && value != other.Value)
            {
                variables = variables.SetItem(other.Key, isFirst.Choose(value, other.Value));
            }
        }

        return new Flow(first.Scope with { Variables = variables }, first.Reach + second.Reach);
    }

    public Piecewise Read(IOperation expression) => Here.Read(expression);

    public Flow Declare(IVariableDeclaratorOperation declarator) =>
        declarator.Symbol.IsRef ? throw Reasons.At(declarator, "A ref local cannot be read. Copy the value instead.")
        : declarator.Symbol.IsConst || declarator.GetVariableInitializer() is not { } initializer ? this
        : this with { Scope = Scope.With(declarator.Symbol, Read(initializer.Value)) };

    /// <summary>Runs an expression that stands as a statement.</summary>
    public Flow Evaluate(IOperation effect) => effect switch
    {
        ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment.Target, Read(assignment.Value)),
        ICompoundAssignmentOperation change when Expressions.IsBuiltIn(change.OperatorMethod) && change.OutConversion.IsIdentity =>
            Assign(change.Target, Expressions.Apply(change.OperatorKind, Read(change.Target), Read(change.Value), change)),
        IIncrementOrDecrementOperation step when Expressions.IsBuiltIn(step.OperatorMethod) =>
            Assign(step.Target, Read(step.Target) + Scope.Plane.Of(step.Kind == OperationKind.Increment ? 1 : -1)),
        IDeconstructionAssignmentOperation pair when Declared(pair.Target) is ITupleOperation { Elements: var targets }
            && Patterns.Subject(Here, pair.Value) is var values && values.Length == targets.Length =>
            Enumerable.Range(0, values.Length).Aggregate(this, (next, i) => next.Assign(Declared(targets[i]), values[i])),
        IInvocationOperation =>
            throw Reasons.At(effect, "A call whose result is unused can only have side effects, and a function has none. Remove it."),
        _ => throw Reasons.Unsupported(effect),
    };

    private static IOperation Declared(IOperation target) => (target as IDeclarationExpressionOperation)?.Expression ?? target;

    private Flow Assign(IOperation target, Piecewise value)
    {
        ISymbol? variable = (target as ILocalReferenceOperation)?.Local ?? (ISymbol?)(target as IParameterReferenceOperation)?.Parameter;
        return target is IDiscardOperation ? this
            : variable is null || !SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, Scope.Method)
                ? throw Reasons.At(target, "A function can assign only to its own locals and parameters.")
            : Scope.Captures.ContainsKey(variable) ? throw Reasons.At(target, "A pattern's variable cannot be assigned again. Copy it to a local.")
            : this with { Scope = Scope.With(variable, value) };
    }
}
