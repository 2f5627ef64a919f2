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
            return Compare(scope, scope.AsNumber(self), scope.AsNumber(other), self.Type, call);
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
            return Clamp(scope, operands, call);

        Number[] numbers = [.. operands.Select(scope.AsNumber)];
        return (name, numbers) switch
        {
            ("Abs" or "Duration", [_]) => Pick(scope, FormKind.Abs, call, numbers),
            ("Min", [_, _]) => Pick(scope, FormKind.Min, call, numbers),
            ("Max", [_, _]) => Pick(scope, FormKind.Max, call, numbers),
            ("Sign", [var value]) => Sign(scope, value, new Number(scope.Space.Constant(0)), call),
            ("CompareTo" or "Compare", [var a, var b]) => Compare(scope, a, b, home, call),
            ("Pow", [var value, var exponent]) =>
                scope.Compute(FormKind.Pow, Power(value.Amount, exponent.Amount, call), call, numbers),
            ("Negate", [var value]) => scope.Compute(FormKind.Negate, -value.Amount, call, numbers),
            ("Add", [var a, var b]) => scope.Compute(FormKind.Add, a.Amount + b.Amount, call, numbers),
            ("Subtract", [var a, var b]) => scope.Compute(FormKind.Subtract, a.Amount - b.Amount, call, numbers),
            _ => throw Advice.UnknownMethod(call),
        };
    }

    /// <summary>Abs, Min or Max. They are continuous, so as values they need not pick their case as C# does.</summary>
    public static Quantity Pick(FormKind kind, Quantity[] operands, IOperation call)
    {
        Quantity a = operands[0];
        Quantity Excess(Quantity value) => Operators.Positive(value, call) * value;
        return kind switch
        {
            FormKind.Abs => Excess(a) * 2 - a,
            FormKind.Min => (a - Excess(a - operands[1])).AsExtremum(isMax: false, a, operands[1]),
            _ => (operands[1] + Excess(a - operands[1])).AsExtremum(isMax: true, a, operands[1]),
        };
    }

    private static Number Pick(Scope scope, FormKind kind, IOperation call, Number[] operands) =>
        scope.Compute(kind, Pick(kind, [.. operands.Select(operand => operand.Amount)], call), call, operands);

    /// <summary>The sign of the first less the second.</summary>
    private static Number Sign(Scope scope, Number first, Number second, IOperation call)
    {
        Quantity isAbove = Conditions.Greater(scope, first, second, call);
        Quantity isBelow = Conditions.Greater(scope, second, first, call);
        Form Of(int sign) => Form.Of(scope.Space.Constant(sign));
        Quantity sign = isAbove - isBelow;
        Form otherwise = Form.Choice(isBelow, -isBelow, Of(-1), Of(0));
        return new Number(sign) { Form = Form.Choice(isAbove, sign, Of(1), otherwise) };
    }

    /// <summary>For types narrower than int, CompareTo returns the difference itself.</summary>
    private static Number Compare(Scope scope, Number first, Number second, ITypeSymbol? type, IOperation call) =>
        type.Storage().MagnitudeBits() <= 16
            ? new Number(first.Amount - second.Amount)
            : Sign(scope, first, second, call);

    private static Number Clamp(Scope scope, IOperation[] operands, IInvocationOperation call)
    {
        Number[] numbers = [.. operands.Select(scope.AsNumber)];
        Quantity value = numbers[0].Amount;
        Quantity least = numbers[1].Amount;
        Quantity most = numbers[2].Amount;
        if (scope.Example(Operators.Positive(least - most, call)) is { } example)
        {
            numbers[1] = CheckedMinimum(scope, operands, call) ?? throw Reasons.At(
                call,
                $"'Clamp' throws {example}, where its minimum exceeds its maximum. Order the two with Min and Max.")
                .WithExample();
            least = numbers[1].Amount;
        }

        Quantity Excess(Quantity difference) => Operators.Positive(difference, call) * difference;
        Quantity raised = value + Excess(least - value);
        Quantity clamped = raised - Excess(value - most);
        Form atLeast = Form.Step(FormKind.Max, call, raised, numbers[0].Form, numbers[1].Form);
        return new Number(clamped) { Form = Form.Step(FormKind.Min, call, clamped, atLeast, numbers[2].Form) };
    }

    /// <summary>The column Clamp(least, least, most), which is the minimum, and throws where the call would.</summary>
    private static Number? CheckedMinimum(Scope scope, IOperation[] operands, IInvocationOperation call)
    {
        if (!scope.MakesColumns || Columns.CanBeOne(scope, call))
            return null;

        Snippet? least = new Copier(scope, operands[1]).Copy();
        Snippet? most = new Copier(scope, operands[2]).Copy();
        string home = Snippet.Hidden(call.TargetMethod.ContainingType.FullName() + ".");
        return Snippet.Join(isPrimary: true, home, "Clamp(", least, ", ", least, ", ", most, ")") is { } code
            ? scope.AsNumber(new Opaque(code, call.Type!), call)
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
