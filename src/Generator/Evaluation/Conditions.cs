using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Compares two numbers: as mathematics where that is what C# finds too, and else as C# does if their shape allows.
/// </summary>
internal static class Conditions
{
    public static Quantity Greater(Scope scope, Number left, Number right, IOperation place) =>
        Rounded(scope, left.Form, right.Form, place, () => Greater(scope, left.Form, right.Form))
        ?? Operators.Positive(left.Amount - right.Amount, place);

    public static Quantity Equal(Scope scope, Number left, Number right, IOperation place) =>
        Rounded(scope, left.Form, right.Form, place, () => Equal(scope, left.Form, right.Form))
        ?? (left.Amount - right.Amount).WhereZero()
        ?? throw Advice.Curve(place, (left.Amount - right.Amount).Degree);

    /// <summary>The condition as C# decides it. Null if it is to be read as mathematics.</summary>
    private static Quantity? Rounded(Scope scope, Form left, Form right, IOperation place, Func<Quantity?> follow)
    {
        if (scope.Ledger is not { } ledger)
            return null;

        bool isShallow = Math.Max(left.Depth, right.Depth) <= Limits.Nesting;
        (Form first, Form second, _) = isShallow ? Simplest(left, right) : (left, right, false);
        if (!first.IsExact || !second.IsExact)
        {
            if (isShallow && ledger.FollowsRounding && !scope.IsDefinedExactly && follow() is { } condition)
            {
                ledger.Round(left);
                ledger.Round(right);
                return condition;
            }

            ledger.HasExactCondition = true;
            ledger.Unfollowed ??= scope.IsDefinedExactly ? null : place;
        }

        ledger.Compare(left);
        ledger.Compare(right);
        return null;
    }

    /// <summary>
    /// Two numbers that compare as these do, with fewer steps that round. A sum rounds to zero only if it is zero, and
    /// an integer rounds only where it is far past any small constant.
    /// </summary>
    private static (Form Left, Form Right, bool HasLostSum) Simplest(Form left, Form right)
    {
        if (left.Amount?.Constant is not null && right.Amount?.Constant is null)
        {
            (Form second, Form first, bool hasLostSum) = Simplest(right, left);
            return (first, second, hasLostSum);
        }

        switch (left, right.Amount?.Constant)
        {
            case ({ Kind: FormKind.Add or FormKind.Subtract, Operands: [var a, var b] }, { IsZero: true })
                when left.Rounds:
                return Simplest(a, left.Kind == FormKind.Add ? b.Negated : b) with { HasLostSum = true };
            case ({ Kind: FormKind.Convert, Type: var type, Operands: [{ IsExact: true } whole] }, { } constant)
                when !left.OperandType.IsReal() && constant.Magnitude < Rational.Power(2, type.Precision() ?? 0):
                return (whole, right, false);
            default:
                return (left, right, false);
        }
    }

    private static Quantity? Equal(Scope scope, Form left, Form right)
    {
        if (left.IsKnown && right.IsKnown)
            return (scope.Compared(left) - scope.Compared(right)).WhereZero();

        return Greater(scope, left, right) is { } above && Greater(scope, right, left) is { } below
            ? !(above + below)
            : null;
    }

    /// <summary>Null if in some case the two have no shape that can be followed.</summary>
    private static Quantity? Greater(Scope scope, Form left, Form right)
    {
        scope.Space.Spend(Scope.StepCost);
        (left, right, bool hasLostSum) = Simplest(left, right);

        // The difference of two infinities is NaN, so they do not compare as their difference does with zero.
        scope = hasLostSum ? scope with { ComparesFiniteOnly = true } : scope;
        if (left.IsKnown && right.IsKnown)
            return (scope.Compared(left) - scope.Compared(right)).WherePositive();

        if (right.CanBeColumn && Difference.Fits(left))
            return Difference.Of(scope, left).Exceeds(scope, right, sign: 1);

        if (left.CanBeColumn && Difference.Fits(right))
            return Difference.Of(scope, right.Negated).Exceeds(scope, left, sign: -1);

        if (Extremum(left) is var (isMax, first, second))
            return Either(isMax, Greater(scope, first, right), Greater(scope, second, right));

        return Extremum(right) is var (isUpper, one, other)
            ? Either(!isUpper, Greater(scope, left, one), Greater(scope, left, other))
            : ByCases(scope, left, right);
    }

    private static Quantity? Either(bool isOneEnough, Quantity? first, Quantity? second) =>
        first is null || second is null ? null : isOneEnough ? first + second - first * second : first * second;

    /// <summary>
    /// A number as the greater or the smaller of two, which C# rounds. Steps that keep an order can go inside, and the
    /// two then need no comparison with each other.
    /// </summary>
    private static (bool IsMax, Form First, Form Second)? Extremum(Form form)
    {
        if (form.IsKnown)
            return null;

        if (form.Kind is FormKind.Min or FormKind.Max)
            return (form.Kind == FormKind.Max, form.Operands[0], form.Operands[1]);

        int index = form.Operands.Count == 2 && form.Operands[0].IsKnown ? 1 : 0;
        int direction = form.Kind switch
        {
            FormKind.Add or FormKind.Convert => 1,
            FormKind.Negate => -1,
            FormKind.Subtract => index == 0 ? 1 : -1,
            FormKind.Multiply or FormKind.Divide => form.Operands[1 - index].Amount?.Constant?.Sign ?? 0,
            _ => 0,
        };
        Form With(Form operand) => form.With([.. form.Operands.Select((each, i) => i == index ? operand : each)]);
        return direction != 0 && Extremum(form.Operands[index]) is var (isMax, first, second)
            ? (isMax == direction > 0, With(first), With(second))
            : null;
    }

    /// <summary>Lets one choice, Min or Max pick its case.</summary>
    private static Quantity? ByCases(Scope scope, Form left, Form right)
    {
        if ((FirstChoice(scope, left) ?? FirstChoice(scope, right)) is not { Operands: [var first, var second] } choice)
            return null;

        Quantity? isFirst = choice.Condition
            ?? (choice.Kind == FormKind.Max ? Greater(scope, first, second) : Greater(scope, second, first));
        Quantity? Case(Quantity holds, Form picked)
        {
            Scope inner = scope.Where(holds);
            Quantity? condition = inner.Reach.IsZero
                ? inner.Reach
                : Greater(inner, Replace(inner, left, choice, picked), Replace(inner, right, choice, picked));
            return condition is null ? null : holds * condition;
        }

        return isFirst is not null && Case(isFirst, first) is { } one && Case(!isFirst, second) is { } other
            ? one + other
            : null;
    }

    private static Form? FirstChoice(Scope scope, Form form)
    {
        scope.Space.Spend(1);
        return form.CanBeColumn ? null
            : form.Kind is FormKind.Choice or FormKind.Min or FormKind.Max ? form
            : form.Operands.Select(operand => FirstChoice(scope, operand)).FirstOrDefault(choice => choice is not null);
    }

    private static Form Replace(Scope scope, Form form, Form choice, Form picked)
    {
        scope.Space.Spend(1);
        if (form == choice || form.Depth <= choice.Depth)
            return form == choice ? picked : form;

        Form[] operands = [.. form.Operands.Select(operand => Replace(scope, operand, choice, picked))];
        return operands.SequenceEqual(form.Operands) ? form : form.With(operands);
    }
}
