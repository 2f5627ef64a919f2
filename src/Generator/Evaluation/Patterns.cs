using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Reads patterns and switch expressions.</summary>
internal static class Patterns
{
    public static Value Is(Scope scope, IIsPatternOperation test) =>
        new Number(Match(scope, scope.Deciding.Hold(test.Value), test.Pattern));

    public static Value Switch(Scope scope, ISwitchExpressionOperation choice)
    {
        Value subject = scope.Deciding.Hold(choice.Value);
        Quantity rest = scope.Space.Constant(1);
        List<(Quantity Condition, Value Value)> arms = [];
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
        {
            Quantity taken = Guarded(scope, rest * Match(scope.Where(rest), subject, arm.Pattern), arm.Guard);
            arms.Add((taken, scope.Where(taken).ReadWithCode(arm.Value)));
            rest -= taken;
        }

        // The compiler knows which patterns on columns cover all cases.
        if (!choice.IsExhaustive && scope.Example(rest) is { } example)
        {
            throw Reasons.At(
                choice,
                $"No arm of this switch matches {example}, and a function needs a value everywhere. "
                + "Add an arm such as _ => 0.").WithExample();
        }

        return OneOf(scope, arms);
    }

    /// <summary>
    /// The value of the case that holds. The conditions exclude each other, and cover all that matters.
    /// </summary>
    public static Value OneOf(Scope scope, List<(Quantity Condition, Value Value)> cases)
    {
        cases.RemoveAll(each => each.Condition.IsZero);
        if (cases.Count != 1 && cases.All(each => each.Value is Number { HasValue: null, Code: null }))
        {
            IEnumerable<Quantity> parts = cases.Select(each => each.Condition * ((Number)each.Value).Amount);
            Quantity sum = parts.Aggregate(scope.Space.Constant(0), (earlier, part) => earlier + part);
            Form? form = null;
            for (int i = cases.Count - 1; i >= 0; i--)
            {
                Form own = ((Number)cases[i].Value).Form;
                form = form is null ? own : Form.Choice(cases[i].Condition, i == 0 ? sum : null, own, form);
            }

            return new Number(sum) { Form = form ?? Form.Of(sum) };
        }

        Value last = cases[cases.Count - 1].Value;
        return Enumerable.Reverse(cases).Skip(1)
            .Aggregate(last, (others, each) => Choice.Of(each.Condition, each.Value, others));
    }

    public static Quantity Guarded(Scope scope, Quantity matches, IOperation? guard) =>
        guard is null ? matches : matches * scope.Where(matches).Condition(guard);

    /// <summary>The condition that a held value matches.</summary>
    public static Quantity Match(Scope scope, Value subject, IPatternOperation pattern) =>
        scope.Step(pattern, () => Test(scope.Deciding, subject, pattern) ?? AsColumn(scope, subject, pattern));

    /// <summary>Null for a pattern that is not mathematics.</summary>
    private static Quantity? Test(Scope scope, Value subject, IPatternOperation pattern)
    {
        bool isOrdered = pattern.InputType.Unlifted().IsOrdered();
        bool keepsType = pattern.InputType.Unlifted().IsSameAs(pattern.NarrowedType.Unlifted());
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return scope.Space.Constant(1);
            case IDeclarationPatternOperation { MatchesNull: true } variable:
                Capture(scope, variable.DeclaredSymbol, subject);
                return scope.Space.Constant(1);
            case INegatedPatternOperation negation:
                return !Match(scope, subject, negation.Pattern);
            case IBinaryPatternOperation pair when isOrdered || pair.OperatorKind == BinaryOperatorKind.Or || keepsType:
                return Both(scope, subject, pair);
            case IConstantPatternOperation constant when isOrdered && Constants.IsFinite(constant.Value):
                return Equal(scope, subject, constant.Value, pattern);
            case IRelationalPatternOperation relation when isOrdered && Constants.IsFinite(relation.Value):
                Value bound = scope.Read(relation.Value);
                return Operators.Lift(scope, relation.OperatorKind, scope.Release(subject), bound, pattern).Amount;
            case IDeclarationPatternOperation or ITypePatternOperation
                or IRecursivePatternOperation { PropertySubpatterns: [], DeconstructionSubpatterns: [] }
                when isOrdered && keepsType:
                Capture(scope, Columns.DeclaredBy(pattern), scope.Unwrap(subject));
                return scope.HasValue(pattern.InputType.IsNullable() ? scope.Release(subject) : subject);
            case IRecursivePatternOperation { PropertySubpatterns: [], InputType.IsTupleType: true } tuple
                when keepsType:
                Capture(scope, tuple.DeclaredSymbol, subject);
                return Elements(scope, subject, tuple);
            default:
                return null;
        }
    }

    /// <summary>The condition that a held value of an ordered type equals a constant.</summary>
    public static Quantity Equal(Scope scope, Value subject, IOperation constant, IOperation place) =>
        Equalities.OfOrdered(scope, scope.Release(subject), scope.Read(constant), place);

    private static Quantity Both(Scope scope, Value subject, IBinaryPatternOperation pair)
    {
        Quantity first = Match(scope, subject, pair.LeftPattern);
        if (pair.OperatorKind == BinaryOperatorKind.Or)
            return !(!first * !Match(scope.Where(!first), subject, pair.RightPattern));

        Value narrowed = pair.RightPattern.InputType.IsNullable() ? subject : scope.Unwrap(subject);
        return first * Match(scope.Where(first), narrowed, pair.RightPattern);
    }

    private static Quantity Elements(Scope scope, Value subject, IRecursivePatternOperation tuple)
    {
        Quantity matches = scope.Space.Constant(1);
        for (int i = 0; i < tuple.DeconstructionSubpatterns.Length; i++)
        {
            matches *= Match(
                scope.Where(matches), scope.Element(subject, i, tuple), tuple.DeconstructionSubpatterns[i]);
        }

        return matches;
    }

    /// <summary>Matches a pattern, or the constant of a case label, by running it as C#.</summary>
    public static Quantity AsColumn(Scope scope, Value subject, IOperation pattern)
    {
        if (subject.Code is { } code && Columns.Match(scope, code, pattern) is { } column)
            return column;

        // A variable would get a value in each case.
        if (subject is Choice choice && pattern.DescendantsAndSelf().All(part => Columns.DeclaredBy(part) is null))
        {
            scope.Release(choice);
            return ((Number)choice.Map(scope, (inner, each) => new Number(AsColumn(inner, each, pattern)))).Amount;
        }

        throw Reasons.At(
            pattern,
            "This pattern cannot be read on a value that depends on both items. "
            + "Use constants, <, <=, >, >=, and, or, not, var and _.");
    }

    private static void Capture(Scope scope, ISymbol? variable, Value value)
    {
        if (variable is ILocalSymbol local)
            scope.Captures[variable] = value.Renamed(local.Type);
    }
}
