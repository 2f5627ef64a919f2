using System.Numerics;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Gives the value that C# finds for a form, by running each part that rounds as a column.</summary>
internal static class KnownForms
{
    /// <summary>Of a form that <see cref="Form.IsKnown"/>, as a side of a comparison.</summary>
    public static Quantity Compared(this Scope scope, Form form)
    {
        scope.Space.Spend(1);
        if (form.Amount is { } amount)
        {
            if (scope.ComparesFiniteOnly)
                scope.Ledger!.Compute(form);
            else
                scope.Ledger!.Compare(form);

            return amount;
        }

        scope.Ledger!.HasChangedCondition |= form.Rounds;
        if (ConstantOf(scope, form) is { } constant)
            return scope.Space.Constant(constant);

        if (form is { CanBeColumn: true, IsExact: false, Kind: not FormKind.Negate })
        {
            scope.Ledger.HasChangedCondition = true;
            return scope.Column(new Opaque(scope.CodeOf(form, form.Type!), form.Type!));
        }

        if (form is { Condition: { } condition, Operands: [var whenTrue, var whenFalse] })
        {
            return condition.Choose(
                scope.Where(condition).Compared(whenTrue), scope.Where(!condition).Compared(whenFalse));
        }

        return Apply(form, [.. form.Operands.Select(scope.Compared)]);
    }

    /// <summary>As <see cref="Compared"/>, for an operand of arithmetic.</summary>
    public static Quantity Computed(this Scope scope, Form form) =>
        (scope with { ComparesFiniteOnly = true }).Compared(form);

    /// <summary>Reads code of our own making, which is compared.</summary>
    public static Quantity Column(this Scope scope, Opaque code, Snippet? source = null) =>
        scope.Compared(Form.Of(scope.Columns!.Read(code, scope.Reach, source), code.Type));

    /// <summary>C#'s value, if the form has only constants in it.</summary>
    public static Rational? ConstantOf(this Scope scope, Form form)
    {
        scope.Space.Spend(1);
        if (form.Amount is not null || form.Sides != Sides.Shared || form.Kind is FormKind.Pow or >= FormKind.Choice)
            return form.Amount?.Constant;

        Rational?[] operands = [.. form.Operands.Select(scope.ConstantOf)];
        if (operands.Contains(null) || (form.Kind == FormKind.Convert && !form.OperandType!.Widens(form.Type!)))
            return null;

        var grid = Grid.Of(form.Type.Precision());
        Quantity exact = Apply(form, [.. operands.Select(operand => scope.Space.Constant(operand!.Value))]);
        Rational rounded = grid.Round(exact.Constant!.Value);
        return rounded.Magnitude <= grid.Largest ? rounded : throw Inexpressible(form);
    }

    /// <summary>Of a form that <see cref="Form.CanBeColumn"/>, where a type is expected.</summary>
    public static Snippet CodeOf(this Scope scope, Form form, ITypeSymbol type)
    {
        if (scope.ConstantOf(form) is { } constant)
            return Snippet.Shared(Literal(constant, type) ?? throw Inexpressible(form));

        if (form.Code is { } column)
            return column;

        Snippet[] operands = [.. form.Operands.Select(operand => scope.CodeOf(operand, form.OperandType ?? type))];
        string name = (form.Type ?? type).IsTime() ? "long" : (form.Type ?? type).FullName();
        Snippet? code = (form.Kind, operands) switch
        {
            (FormKind.Convert, [var only]) => Snippet.Compute(isPrimary: false, $"({name})", only.Bracketed),
            (FormKind.Negate, [var only]) => Snippet.Compute(isPrimary: false, "-", only.Bracketed),
            (FormKind.Abs, [var only]) => Snippet.Compute(isPrimary: true, $"{name}.Abs(", only, ")"),
            (FormKind.Min or FormKind.Max or FormKind.Pow, [var a, var b]) =>
                Snippet.Compute(isPrimary: true, $"{name}.{form.Kind}(", a, ", ", b, ")"),
            _ => Snippet.Compute(isPrimary: false, operands[0].Bracketed, Symbol(form.Kind), operands[1].Bracketed),
        };
        return (form.Place is { } place ? Copier.InContextOf(place.Syntax, code) : code) ?? throw Inexpressible(form);
    }

    public static string Symbol(FormKind kind) => kind switch
    {
        FormKind.Add => " + ",
        FormKind.Subtract => " - ",
        FormKind.Multiply => " * ",
        _ => " / ",
    };

    /// <summary>Ends a reading that follows C#, which leaves the function to be read as mathematics.</summary>
    public static Refusal Inexpressible(Form form) =>
        new Refusal(Rules.Unreadable, form.Place?.Syntax.GetLocation() ?? Location.None, "It has no code.").Final();

    /// <summary>A form's last step, done exactly.</summary>
    private static Quantity Apply(Form form, Quantity[] operands) => (form.Kind, operands) switch
    {
        (FormKind.Add, [var a, var b]) => a + b,
        (FormKind.Subtract, [var a, var b]) => a - b,
        (FormKind.Multiply, [var a, var b]) => a * b,
        (FormKind.Divide, [var a, { Constant: { IsZero: false } divisor }]) => a * (1 / divisor),
        (FormKind.Negate, [var only]) => -only,
        (FormKind.Convert, [var only]) => only,
        (FormKind.Abs or FormKind.Min or FormKind.Max, _) => KnownMethods.Pick(form.Kind, operands, form.Place!),
        _ => throw Inexpressible(form),
    };

    /// <summary>Of a number that a real type has. Null for an integer that is too large.</summary>
    private static string? Literal(Rational value, ITypeSymbol type)
    {
        if (type.IsDecimal())
            return $"({value}m)";

        if (type.IsFloating())
        {
            // In two steps, as 2^1074 is no double.
            int twos = (int)Math.Round(BigInteger.Log(value.Denominator, 2));
            double real = (double)value.Numerator / Math.Pow(2, twos / 2) / Math.Pow(2, twos - twos / 2);
            return Constants.Literal(real, type);
        }

        bool fits = value.Magnitude < Rational.Power(2, Math.Min(type.MagnitudeBits() ?? 63, 63))
            && (value.Sign >= 0 || !type.IsUnsigned());
        return fits ? Constants.Literal((long)value.Numerator, type.IsTime() ? null : type) : null;
    }
}
