using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace RangeF.Generator.Evaluation;

/// <summary>C#'s operators as mathematics, with their lifted forms for nullable values.</summary>
internal static class Operators
{
    /// <summary>The operators of Int128, Half and times, and some of decimal, are methods.</summary>
    public static bool IsBuiltIn(IMethodSymbol? method) => method is null || method.ContainingType.IsOrdered();

    public static Value Unary(Scope scope, IUnaryOperation unary)
    {
        if (!IsBuiltIn(unary.OperatorMethod) || !unary.Type.Unlifted().IsOrdered()
            || unary.OperatorKind is not (UnaryOperatorKind.Plus or UnaryOperatorKind.Minus or UnaryOperatorKind.Not))
        {
            throw Reasons.Unsupported(unary);
        }

        Value operand = scope.Read(unary.Operand);
        Quantity? hasValue = unary.IsLifted ? scope.HasValue(operand) : null;
        Number number = scope.AsNumber(operand, unary);
        Number result = unary.OperatorKind switch
        {
            UnaryOperatorKind.Minus => scope.Compute(FormKind.Negate, -number.Amount, unary, number),
            UnaryOperatorKind.Not => new Number(!number.Amount),
            _ => number,
        };
        return result with { HasValue = hasValue };
    }

    /// <summary>One link of a chain, whose left operand has been read.</summary>
    public static Value Binary(Scope scope, IBinaryOperation link, Value left)
    {
        if (link.Type is not { TypeKind: not TypeKind.Error })
            throw Reasons.Unsupported(link.RightOperand is IInvalidOperation unknown ? unknown : link);

        if (link.OperatorKind is BinaryOperatorKind.Equals or NotEquals)
        {
            Quantity equal = Equalities.OfOperator(scope, link, left);
            return new Number(link.OperatorKind == NotEquals ? !equal : equal);
        }

        if ((scope.FindsLines || scope.Machine is not null) && !scope.IsInOneSidedCall && Machine.Knows(link))
            return new Number(RunColumn(scope, link, scope.Amount(left, link), scope.Amount(link.RightOperand)));

        if (!IsMathematics(link.OperatorKind, link.OperatorMethod, link.LeftOperand.Type, link.RightOperand.Type))
            throw Advice.Operator(link);

        if (link.OperatorKind is ConditionalAnd or ConditionalOr)
        {
            Quantity first = scope.Amount(left, link);
            Scope undecided = scope.Where(link.OperatorKind == ConditionalAnd ? first : !first);
            return Apply(scope, link.OperatorKind, new Number(first), undecided.AsNumber(link.RightOperand), link);
        }

        Number result = Lift(scope, link.OperatorKind, left, scope.Read(link.RightOperand), link);

        // One time of day less another goes round midnight.
        return link.OperatorKind == Subtract && link.LeftOperand.Type.Unlifted().IsSystem("TimeOnly")
            ? new Number(result.Amount + Positive(-result.Amount, link) * TimeSpan.TicksPerDay, result.HasValue)
            : result;
    }

    /// <summary>Whether an operator other than == and != has an exact meaning on operands of these types.</summary>
    public static bool IsMathematics(BinaryOperatorKind kind, IMethodSymbol? method, params ITypeSymbol?[] operands) =>
        IsBuiltIn(method) && operands.All(type => type is null || type.Unlifted().IsOrdered()) && kind switch
        {
            Add or Subtract or GreaterThan or GreaterThanOrEqual or LessThan or LessThanOrEqual => true,
            Multiply => operands.All(type => type.Unlifted().IsNumber()),
            Divide => operands.All(type => type.Unlifted().IsNumber()) && operands[0].Unlifted().IsReal(),
            ConditionalAnd or ConditionalOr or And or Or or ExclusiveOr => operands.All(Types.IsBool),
            _ => false,
        };

    /// <summary>Applies an operator where neither operand is null. Elsewhere a comparison is false.</summary>
    public static Number Lift(Scope scope, BinaryOperatorKind kind, Value left, Value right, IOperation place)
    {
        Quantity present = scope.HasValue(left) * scope.HasValue(right);
        bool isAlways = present.Constant == 1;
        Scope inner = isAlways ? scope : scope.Where(present);
        Number result = present.IsZero
            ? new Number(present)
            : Apply(inner, kind, inner.AsNumber(left, place), inner.AsNumber(right, place), place);
        if (kind is Add or Subtract or Multiply or Divide)
            return result with { HasValue = place.Type.IsNullable() ? present : null };

        return isAlways ? result : new Number(present * result.Amount);
    }

    /// <summary>The result of a step. It is exact, unless the code is being run as C# would run it.</summary>
    public static Quantity Result(this Scope scope, Quantity exact, IOperation step) =>
        scope.Machine is { } machine && exact.Constant is { } value && !scope.Reach.IsZero
            ? scope.Space.Constant(machine.Store(value, step))
            : exact;

    /// <summary>The <see cref="Result"/> of a step, with its form.</summary>
    public static Number Compute(
        this Scope scope, FormKind kind, Quantity exact, IOperation step, params Number[] operands)
    {
        Quantity result = scope.Result(exact, step);
        return new Number(result) { Form = Form.Step(kind, step, result, [.. operands.Select(each => each.Form)]) };
    }

    /// <summary>[value > 0].</summary>
    public static Quantity Positive(Quantity value, IOperation place) =>
        value.WherePositive() ?? throw Advice.Curve(place, value.Degree);

    private static Quantity RunColumn(Scope scope, IBinaryOperation link, Quantity left, Quantity right) =>
        scope.Machine is { } machine && !scope.Reach.IsZero
            ? scope.Space.Constant(machine.Apply(link, left.Constant!.Value, right.Constant!.Value))
            : left;

    private static Number Apply(Scope scope, BinaryOperatorKind kind, Number left, Number right, IOperation place)
    {
        Quantity a = left.Amount;
        Quantity b = right.Amount;
        return kind switch
        {
            Add => scope.Compute(FormKind.Add, a + b, place, left, right),
            Subtract => scope.Compute(FormKind.Subtract, a - b, place, left, right),
            Multiply => scope.Compute(FormKind.Multiply, a * b, place, left, right),
            Divide => b.Constant switch
            {
                null => throw Advice.Division(place),
                { IsZero: true } => throw Reasons.At(place, "This divides by zero.").Final(),
                { } divisor => scope.Compute(FormKind.Divide, a * (1 / divisor), place, left, right),
            },
            GreaterThan => new(Conditions.Greater(scope, left, right, place)),
            LessThan => new(Conditions.Greater(scope, right, left, place)),
            GreaterThanOrEqual => new(!Conditions.Greater(scope, right, left, place)),
            LessThanOrEqual => new(!Conditions.Greater(scope, left, right, place)),
            BinaryOperatorKind.Equals => new(Conditions.Equal(scope, left, right, place)),
            ConditionalAnd or And => new(a * b),
            ConditionalOr or Or => new(a + b - a * b),
            ExclusiveOr => new(a + b - a * b * 2),
            _ => throw Reasons.Unsupported(place),
        };
    }
}
