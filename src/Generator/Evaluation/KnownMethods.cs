using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>The framework's piecewise polynomial methods, on Math and on the ordered types.</summary>
internal static class KnownMethods
{
    /// <summary>Null for any other call.</summary>
    public static Value? Read(Scope scope, IInvocationOperation call)
    {
        INamedTypeSymbol home = call.TargetMethod.ContainingType;
        string name = call.TargetMethod.Name;
        IOperation[] operands = [.. Calls.Operands(call)];
        if (home.IsSystem("Enum") && name == "CompareTo"
            && operands is [var self, IConversionOperation { Operand: var other }] && self.Type.IsSameAs(other.Type))
        {
            return new Number(Compare(scope.Amount(self) - scope.Amount(other), self.Type, call));
        }

        bool isKnown = name is "Abs" or "Min" or "Max" or "Sign" or "Clamp" or "Pow" or "CompareTo" or "Compare"
            || (name is "Duration" or "Negate" or "Add" or "Subtract" && home.IsTime() && !home.IsSystem("TimeOnly"));
        if (!isKnown
            || !(home.IsSystem("Math") || home.IsSystem("MathF") || home.IsOrdered())
            || !operands.All(operand => operand.Type.IsOrdered()))
        {
            return null;
        }

        if (name == "Clamp" && operands.Length == 3)
            return new Number(Clamp(scope, operands, call));

        Quantity Excess(Quantity value) => Operators.Positive(value, call) * value;
        Quantity[] amounts = [.. operands.Select(scope.Amount)];
        return new Number((name, amounts) switch
        {
            ("Abs" or "Duration", [var value]) => scope.Result(Excess(value) * 2 - value, call),
            ("Min", [var a, var b]) => (a - Excess(a - b)).AsExtremum(isMax: false, a, b),
            ("Max", [var a, var b]) => (b + Excess(a - b)).AsExtremum(isMax: true, a, b),
            ("Sign", [var value]) => Sign(value, call),
            ("CompareTo" or "Compare", [var a, var b]) => Compare(a - b, home, call),
            ("Pow", [var value, var exponent]) => scope.Result(Power(value, exponent, call), call),
            ("Negate", [var value]) => -value,
            ("Add", [var a, var b]) => a + b,
            ("Subtract", [var a, var b]) => a - b,
            _ => throw Advice.UnknownMethod(call),
        });
    }

    private static Quantity Sign(Quantity value, IOperation call) =>
        Operators.Positive(value, call) - Operators.Positive(-value, call);

    /// <summary>For types narrower than int, CompareTo returns the difference itself.</summary>
    private static Quantity Compare(Quantity difference, ITypeSymbol? type, IOperation call) =>
        type.Storage().MagnitudeBits() <= 16 ? difference : Sign(difference, call);

    private static Quantity Clamp(Scope scope, IOperation[] operands, IInvocationOperation call)
    {
        Quantity value = scope.Amount(operands[0]);
        Quantity least = scope.Amount(operands[1]);
        Quantity most = scope.Amount(operands[2]);
        if (scope.Example(Operators.Positive(least - most, call)) is { } example)
        {
            least = CheckedMinimum(scope, operands, call) ?? throw Reasons.At(
                call,
                $"'Clamp' throws {example}, where its minimum exceeds its maximum. Order the two with Min and Max.");
        }

        Quantity Excess(Quantity difference) => Operators.Positive(difference, call) * difference;
        return value + Excess(least - value) - Excess(value - most);
    }

    /// <summary>The column Clamp(least, least, most), which is the minimum, and throws where the call would.</summary>
    private static Quantity? CheckedMinimum(Scope scope, IOperation[] operands, IInvocationOperation call)
    {
        if (!scope.MakesColumns || Columns.CanBeOne(scope, call))
            return null;

        Snippet? least = new Copier(scope, operands[1]).Copy();
        Snippet? most = new Copier(scope, operands[2]).Copy();
        string home = Snippet.Hidden(call.TargetMethod.ContainingType.FullName() + ".");
        return Snippet.Join(isPrimary: true, home, "Clamp(", least, ", ", least, ", ", most, ")") is { } code
            ? scope.Amount(new Opaque(code, call.Type!), call)
            : null;
    }

    private static Quantity Power(Quantity value, Quantity exponent, IInvocationOperation call)
    {
        if (exponent.Constant is not { IsWhole: true } times
            || (times.Sign < 0 && value.Constant is not { IsZero: false }))
        {
            SyntaxNode place = Calls.Operands(call).Last().Syntax;
            throw Refusal.Unreadable(place, "A polynomial's exponent must be a constant: 0, 1, 2 and so on.");
        }

        if (times * value.Degree > Limits.Degree)
        {
            string degree = Texts.Abridge((times * value.Degree).ToString());
            throw new LimitException($"its degree is {degree}, and the limit is {Limits.Degree}");
        }

        Quantity power = value.Space.Constant(1);
        Quantity factor = times.Sign < 0 ? value.Space.Constant(1 / value.Constant.GetValueOrDefault()) : value;
        for (BigInteger rest = times.Magnitude.Numerator; !rest.IsZero; rest >>= 1)
        {
            power = rest.IsEven ? power : power * factor;
            factor = rest.IsOne ? factor : factor * factor;
        }

        return power;
    }
}
