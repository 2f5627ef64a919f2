using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Reading;

/// <summary>Reads patterns and switch expressions. A subject is one value, or those of a tuple such as (x, y).</summary>
internal static class Patterns
{
    public static Piecewise[] Subject(Scope scope, IOperation value) => value switch
    {
        IConversionOperation { Operand: ITupleOperation tuple } => Subject(scope, tuple),
        ITupleOperation tuple => [.. tuple.Elements.Select(element => scope.Read(element))],
        _ => [scope.Read(value)],
    };

    public static Piecewise Switch(Scope scope, ISwitchExpressionOperation choice)
    {
        Piecewise[] subject = Subject(scope, choice.Value);
        (Piecewise result, Piecewise rest) = (scope.Plane.Zero, scope.Plane.One);
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
        {
            Piecewise taken = Guarded(scope, rest * Match(scope, subject, arm.Pattern), arm.Guard);
            result += taken * scope.Where(taken).Read(arm.Value);
            rest -= taken;
        }

        return scope.Example(rest) is { } example
            ? throw Reasons.At(
                choice, $"No arm of this switch matches at {example}, and a function needs a value everywhere. Add an arm such as _ => 0.")
            : result;
    }

    public static Piecewise Guarded(Scope scope, Piecewise matches, IOperation? guard) =>
        guard is null ? matches : matches * scope.Where(matches).Read(guard);

    public static Piecewise Match(Scope scope, Piecewise[] subject, IPatternOperation pattern) =>
        scope.Session.Step(pattern, () => Test(scope, subject, pattern));

    private static Piecewise Test(Scope scope, Piecewise[] subject, IPatternOperation pattern) => (pattern, subject) switch
    {
        (IDiscardPatternOperation, _) => scope.Plane.One,
        (IConstantPatternOperation constant, [var value]) => Expressions.Apply(BinaryOperatorKind.Equals, value, scope.Read(constant.Value), pattern),
        (IRelationalPatternOperation relation, [var value]) => Expressions.Apply(relation.OperatorKind, value, scope.Read(relation.Value), pattern),
        (INegatedPatternOperation negation, _) => !Match(scope, subject, negation.Pattern),
        (IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both, _) =>
            Match(scope, subject, both.LeftPattern) * Match(scope, subject, both.RightPattern),
        (IBinaryPatternOperation either, _) => !(!Match(scope, subject, either.LeftPattern) * !Match(scope, subject, either.RightPattern)),
        (IDeclarationPatternOperation declaration, [var value]) when SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType) =>
            Capture(scope, declaration.DeclaredSymbol, value),
        (IRecursivePatternOperation { PropertySubpatterns.IsEmpty: true, DeclaredSymbol: null, DeconstructionSubpatterns: var parts }, [_, _, ..])
            when parts.Length == subject.Length =>
            parts.Zip(subject, (part, value) => Match(scope, [value], part)).Aggregate((all, next) => all * next),
        _ => throw Reasons.At(pattern, "This pattern cannot be read. Use constants, <, <=, >, >=, and, or, not, var and _."),
    };

    private static Piecewise Capture(Scope scope, ISymbol? variable, Piecewise value)
    {
        if (variable is not null)
        {
            scope.Captures[variable] = value;
        }

        return scope.Plane.One;
    }
}
