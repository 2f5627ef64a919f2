using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Refuses code that mixes the two items, and says what to write in its place, in the user's own terms where it can.
/// </summary>
internal static class Advice
{
    private const string OneAtATime = "Apply it to one item at a time, and compare the results.";

    private const string ByListing = "Or keep only the conditions that can be read, such as the square around a circle "
        + "or a window of time, list the pairs that pass them with ListWithin or ListBetween, and finish in LINQ.";

    /// <summary>An operator that is not mathematics.</summary>
    public static Refusal Operator(IOperation operation)
    {
        string symbol = Reasons.PlaceOf(operation.Syntax).ToString();
        (BinaryOperatorKind kind, IMethodSymbol? method) = operation switch
        {
            IBinaryOperation binary => (binary.OperatorKind, binary.OperatorMethod),
            ICompoundAssignmentOperation change => (change.OperatorKind, change.OperatorMethod),
            _ => default,
        };
        if (!Operators.IsBuiltIn(method))
        {
            return Reasons.At(
                operation,
                $"'{symbol}' is an operator of {method!.ContainingType.Name}, whose meaning is unknown. "
                + "Write its formula here, in terms of each item's members.");
        }

        return !operation.Type.Unlifted().Storage().IsNumber() ? Reasons.Unsupported(operation) : kind switch
        {
            Divide => Division(operation),
            Remainder => Reasons.At(
                operation, $"'%' is periodic, so it cannot take both items. {Congruence(operation) ?? OneAtATime}"),
            ExclusiveOr => Xor(operation),
            And or Or or LeftShift or RightShift or UnsignedRightShift =>
                Reasons.At(operation, $"'{symbol}' works on bits, so it cannot take both items. {OneAtATime}"),
            _ => Reasons.Unsupported(operation),
        };
    }

    /// <summary>A division that rounds, or whose divisor varies.</summary>
    public static Refusal Division(IOperation operation)
    {
        bool isReal = operation.Type.Unlifted().IsReal();
        string reason = isReal
            ? "Only division by a constant can take both items."
            : "Integer division rounds, so it cannot take both items.";
        if (operation is not IBinaryOperation { LeftOperand: var top, RightOperand: var bottom })
            return Reasons.At(operation, $"{reason} Multiply the other side instead, or divide the sum afterwards.");

        if (ComparisonOf(operation) is var (symbol, bound))
        {
            // In decimal, 1.1 times an integer is what it seems.
            bool areIntegers = Bare(top).Type.IsInteger() && Bare(bottom).Type.IsInteger();
            string factor = areIntegers && Bare(bound) is ILiteralOperation { ConstantValue.Value: float or double }
                ? Text(Bare(bound)).TrimEnd('f', 'F', 'd', 'D') + "m"
                : Operand(bound);
            string dividend = Text(areIntegers ? Bare(top) : top);
            string divisor = Operand(areIntegers ? Bare(bottom) : bottom);
            return Reasons.At(
                operation,
                $"{reason} Write {dividend} {symbol} {factor} * {divisor} instead, "
                + $"which compares the true ratio where {divisor} is positive.");
        }

        if (!isReal)
            return Reasons.At(operation, $"{reason} Divide the sum afterwards, or divide by a decimal such as 2m.");

        string one =
            operation.Type.Unlifted().IsDecimal() ? "1m" : operation.Type.Unlifted().Precision() > 24 ? "1.0" : "1f";
        return Reasons.At(
            operation,
            $"{reason} Write {Operand(top)} * ({one} / {Operand(bottom)}) instead, "
            + "if the divisor needs at most one item. That rounds the reciprocal.");
    }

    /// <summary>A comparison whose boundary is no line, in any columns.</summary>
    public static Refusal Curve(IOperation place, int degree)
    {
        string reason = $"'{Reasons.Quote(Reasons.PlaceOf(place.Syntax))}' compares an expression of degree {degree}, "
            + "so the border between its cases is a curve, and it multiplies one item by the other.";
        const string Factor = "Factor it and compare each factor, or bring each item to its own side. " + ByListing;
        string? rewritten = place switch
        {
            IBinaryOperation { LeftOperand: var left, RightOperand: var right } =>
                Straighten(left, right, (side, bound) => $"{side} {Reasons.PlaceOf(place.Syntax)} {bound}")
                ?? Straighten(right, left, (side, bound) => $"{bound} {Reasons.PlaceOf(place.Syntax)} {side}"),
            IInvocationOperation { TargetMethod.Name: "Abs" or "Sign", Arguments: [var only] } call
                when Bare(only.Value) is IBinaryOperation { OperatorKind: Multiply } product =>
                $"Write Math.{call.TargetMethod.Name}({Text(product.LeftOperand)}) "
                + $"* Math.{call.TargetMethod.Name}({Text(product.RightOperand)}) instead.",
            _ => null,
        };
        return Reasons.At(
            place, $"{reason} {rewritten ?? Factor}");
    }

    public static Refusal Cast(IOperation place, ITypeSymbol from, ITypeSymbol to)
    {
        IOperation? operand = (place as IConversionOperation)?.Operand;
        if (from.Widens(to))
        {
            return Reasons.At(
                place,
                $"The cast from {from} to {to} can round, so it cannot take both items. "
                + (operand is null ? "Remove it." : $"Write 1.0 * {Operand(operand)} instead, which is read exactly."));
        }

        string advice = operand is IInvocationOperation { TargetMethod.Name: "Pow" } && to.IsInteger()
            ? $"Write (long){Text(operand)} instead, if its base is whole, and keep the value as long."
            : $"Remove it, and keep the value as {from}.";
        return Reasons.At(
            place, $"The narrowing cast from {from} to {to} rounds or wraps, so it cannot take both items. {advice}");
    }

    public static Refusal Equality(IOperation place, ITypeSymbol? type)
    {
        string call = place is IBinaryOperation { OperatorKind: NotEquals } ? "!Equals" : "Equals";
        string advice = place is IBinaryOperation { LeftOperand: var left, RightOperand: var right }
            ? $"Write {call}({Text(Bare(left))}, {Text(Bare(right))}) instead, if that means the same."
            : "Compare its members, or call Equals.";
        return Reasons.At(
            place, $"The meaning of '==' on {type?.Name} is unknown, so it cannot take both items. {advice}");
    }

    public static Refusal UnknownMethod(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        string advice = method.Name switch
        {
            _ when method.Name.StartsWith("Compare", StringComparison.Ordinal) =>
                "Only numbers, enums, dates and times have an order here. Compare a member of such a type, or a rank.",
            "Exp" => "Exp(p - q) is Exp(p) * Exp(-q), but each factor overflows once its exponent passes 709, "
                + "so that serves only a short span. " + ByListing,
            _ => "Apply it to one item at a time, or use Abs, Min, Max, Sign, Clamp, Pow, CompareTo, Equals "
                + "or a static method of this project. " + ByListing,
        };
        return Reasons.At(
            call,
            $"'{method.ContainingType.Name}.{method.Name}' is not known to be piecewise polynomial, "
            + $"so it cannot take both items. {advice}");
    }

    /// <summary>A member of a number or a time that depends on both items.</summary>
    public static Refusal Member(IMemberReferenceOperation reference)
    {
        if (reference is not { Member.Name: "Days", Instance: { } span } || !span.Type.IsSystem("TimeSpan"))
            return Reasons.Unsupported(reference);

        string advice = WholeDays(reference, $"{Operand(span)}.TotalDays")
            ?? "Compare TotalDays, which has the fraction too, or subtract the DayNumber of two DateOnly values.";
        return Reasons.At(reference, $"'Days' rounds, so it cannot take both items. {advice}");
    }

    /// <summary>The same comparison on TotalDays. Days rounds towards zero, so at most 30 days is under 31.</summary>
    private static string? WholeDays(IOperation days, string total)
    {
        if (days.Parent?.Parent is IInvocationOperation { TargetMethod.Name: "Abs" } magnitude)
            (days, total) = (magnitude, $"Math.Abs({total})");

        if (ComparisonOf(days) is not var (symbol, bound) || !bound.Type.IsInteger())
            return null;

        Rational? constant = Constants.ValueOf(bound.ConstantValue.Value);
        string Plus(int step) => constant is { } known ? (known + step).ToString() : $"{Operand(bound)} + {step}";
        string AtMost(string below, string upTo) =>
            constant?.Sign < 0 ? $"{total} {upTo} {constant}" : $"{total} {below} {Plus(1)}";
        string AtLeast(string above, string from) =>
            constant?.Sign <= 0 ? $"{total} {above} {Plus(-1)}" : $"{total} {from} {Text(bound)}";
        string condition = symbol switch
        {
            "<=" => AtMost("<", "<="),
            ">" => AtMost(">=", ">"),
            ">=" => AtLeast(">", ">="),
            "<" => AtLeast("<=", "<"),
            "==" => $"{AtLeast(">", ">=")} && {AtMost("<", "<=")}",
            _ => $"({AtLeast("<=", "<")} || {AtMost(">=", ">")})",
        };
        return $"Write {condition} instead{(constant is null ? $", where {Text(bound)} is positive" : "")}.";
    }

    private static Refusal Xor(IOperation operation)
    {
        if (operation.Syntax is BinaryExpressionSyntax { OperatorToken: var caret }
            && Carets.AsPower(caret, operation.SemanticModel!) is { } power)
        {
            return power;
        }

        string advice = "Write a product such as x * x for a power, or x != y to see whether two values differ.";
        if (operation is IBinaryOperation { LeftOperand: var left, RightOperand: var right }
            && ComparisonOf(operation) is var (symbol, bound) && IsZero(bound) && symbol is "==" or "!=" or "<" or ">=")
        {
            advice = symbol is "==" or "!="
                ? $"Write {Operand(left)} {symbol} {Operand(right)} instead."
                : $"Write ({Operand(left)} < 0) {(symbol == "<" ? "!=" : "==")} ({Operand(right)} < 0) instead.";
        }

        return Reasons.At(operation, $"'^' is XOR in C#. It works on bits, so it cannot take both items. {advice}");
    }

    /// <summary>(x - y) % m == 0 compares the two remainders, once neither is negative.</summary>
    private static string? Congruence(IOperation operation)
    {
        if (operation is not IBinaryOperation { LeftOperand: var dividend, RightOperand: var modulus }
            || Bare(dividend) is not IBinaryOperation { OperatorKind: Subtract or Add } pair
            || !pair.Type.IsInteger()
            || ComparisonOf(operation) is not (var symbol and ("==" or "!="), var bound)
            || !IsZero(bound))
        {
            return null;
        }

        string m = Operand(modulus);
        string sign = pair.OperatorKind == Add ? "-" : "+";
        return $"Write ({m} + {Operand(pair.LeftOperand)} % {m}) % {m} {symbol} "
            + $"({m} {sign} {Operand(pair.RightOperand)} % {m}) % {m} instead.";
    }

    private static string? Straighten(IOperation side, IOperation bound, Func<string, string, string> compare)
    {
        if (!MayJoinItems(side))
            return null;

        // The root of what joins the items could not be read either.
        bool hasRoot = RootOf(bound) is not null
            || (!MayJoinItems(bound) && Constants.ValueOf(bound.ConstantValue.Value) is not { Sign: < 0 });
        if (RootOf(side) is { } root && hasRoot)
            return $"Write {compare($"Math.Abs({Text(root)})", SquareRoot(bound, root))} instead.";

        if (Bare(side) is not IBinaryOperation { OperatorKind: Multiply } product)
            return null;

        IOperation first = product.LeftOperand;
        IOperation second = product.RightOperand;
        if (IsZero(bound))
            return $"Write {compare($"Math.Sign({Text(first)}) * Math.Sign({Text(second)})", "0")} instead.";

        // Only then is each factor surely a matter of one item.
        bool arePlain = !MayJoinItems(bound) && new[] { first, second }
            .All(factor => Bare(factor) is IParameterReferenceOperation or IMemberReferenceOperation);
        string quotient = $"{(side.Type.IsInteger() ? "(decimal)" : "")}{Operand(bound)} / {Operand(second)}";
        return arePlain
            ? $"Write {compare(Text(first), quotient)} instead, where {Text(second)} is positive. "
                + "That rounds the quotient."
            : null;
    }

    private static bool MayJoinItems(IOperation value) =>
        value.DescendantsAndSelf().Any(part => part is ILocalReferenceOperation { Local.IsConst: false })
        || value.DescendantsAndSelf().OfType<IParameterReferenceOperation>()
            .Select(reference => reference.Parameter.Ordinal).Where(ordinal => ordinal < 2).Distinct().Count() > 1;

    /// <summary>t, if an expression is t * t or Math.Pow(t, 2).</summary>
    private static IOperation? RootOf(IOperation square) => Bare(square) switch
    {
        IBinaryOperation { OperatorKind: Multiply, LeftOperand: var left, RightOperand: var right }
            when Text(left) == Text(right) => Bare(left),
        IInvocationOperation { TargetMethod.Name: "Pow", Arguments: [var root, { Value.ConstantValue.Value: 2.0 }] } =>
            Bare(root.Value),
        _ => null,
    };

    private static string SquareRoot(IOperation square, IOperation like)
    {
        if (RootOf(square) is { } root)
            return $"Math.Abs({Text(root)})";

        if (Constants.ValueOf(square.ConstantValue.Value) is { IsWhole: true, Bits: 0 } whole
            && (Rational)(long)Math.Sqrt((double)whole.Numerator) is var floor && floor * floor == whole)
        {
            return floor.ToString();
        }

        return like.Type.IsDecimal()
            ? $"(decimal)Math.Sqrt((double){Operand(square)})"
            : $"Math.Sqrt({Text(square)})";
    }

    /// <summary>
    /// If a value is compared: the operator as it reads with that value on the left, and the other side.
    /// </summary>
    private static (string Symbol, IOperation Bound)? ComparisonOf(IOperation value)
    {
        while (value.Parent is IConversionOperation { IsImplicit: true })
            value = value.Parent;

        if (value.Parent is not IBinaryOperation { Syntax: BinaryExpressionSyntax syntax } test
            || syntax.OperatorToken.Text is not ("<" or "<=" or ">" or ">=" or "==" or "!="))
        {
            return null;
        }

        string symbol = syntax.OperatorToken.Text;
        string mirrored = symbol[0] == '<' ? symbol.Replace('<', '>') : symbol.Replace('>', '<');
        return test.LeftOperand == value ? (symbol, test.RightOperand) : (mirrored, test.LeftOperand);
    }

    private static bool IsZero(IOperation value) => Constants.ValueOf(value.ConstantValue.Value) is { IsZero: true };

    /// <summary>An expression without the conversions that only widen it.</summary>
    private static IOperation Bare(IOperation value) =>
        value is IConversionOperation { Operand: { Type: { } from } operand, Type: { } to }
        && (value.IsImplicit || from.Widens(to) || to.IsReferenceType)
            ? Bare(operand)
            : value;

    private static string Text(IOperation value) => Texts.Abridge(value.Syntax.NormalizeWhitespace().ToString());

    /// <summary>With brackets, if it needs them beside a *.</summary>
    private static string Operand(IOperation value) =>
        value.Syntax is BinaryExpressionSyntax or ConditionalExpressionSyntax or SwitchExpressionSyntax
            ? $"({Text(value)})"
            : Text(value);
}
