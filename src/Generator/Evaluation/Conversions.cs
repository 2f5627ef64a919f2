using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Reads the conversions that keep every value. The others are columns, or are refused.</summary>
internal static class Conversions
{
    public static Value Read(Scope scope, IConversionOperation conversion)
    {
        if (!Operators.IsBuiltIn(conversion.OperatorMethod))
            throw Reasons.Unsupported(conversion);

        Value value = scope.Read(conversion.Operand);
        return conversion.Operand is IThrowOperation
            ? value
            : Convert(scope, value, conversion.Operand.Type, conversion.Type, conversion);
    }

    public static Value Convert(Scope scope, Value value, ITypeSymbol? from, ITypeSymbol? to, IOperation place)
    {
        if (to is null || from.IsSameAs(to))
            return value;

        // Such an expression, as null or a switch, has taken the type of its target already.
        if (from is null && (value is Number ? to.Unlifted().IsOrdered() : value is Choice or TupleValue))
            return value with { Code = value.Code?.Cast(to.FullName()) };

        if (from is INamedTypeSymbol { IsTupleType: true, TupleElements: var sources }
            && to is INamedTypeSymbol { IsTupleType: true, TupleElements: var targets }
            && sources.Length == targets.Length)
        {
            IEnumerable<Value> elements = sources.Select(
                (source, i) => Convert(scope, scope.Element(value, i, place), source.Type, targets[i].Type, place));
            return new TupleValue([.. elements]) { Code = value.Code?.Cast(to.FullName()) };
        }

        if (from is not null && from.Unlifted().IsOrdered() && to.Unlifted().IsOrdered())
            return ConvertNumber(scope, value, from, to, place);

        if (value is Choice { Code: null } choice)
            return choice.Map(scope, (inner, each) => Convert(inner, each, from, to, place));

        // An element of a tuple has no expression of its own that could become a column.
        return scope.MakesColumns && place is not IConversionOperation && value.Code is { } code
            ? new Opaque(code.Cast(to.FullName()), to)
            : throw Reasons.At(place, $"A value of type {from} that depends on both items cannot be read as {to}.");
    }

    private static Number ConvertNumber(Scope scope, Value value, ITypeSymbol from, ITypeSymbol to, IOperation place)
    {
        Quantity? hasValue = from.IsNullable() ? scope.HasValue(value) : null;
        if (hasValue is not null && !to.IsNullable() && scope.Example(!hasValue) is { } example)
            throw Reasons.Throws(place, example);

        ITypeSymbol source = from.Unlifted().Storage()!;
        ITypeSymbol target = to.Unlifted().Storage()!;
        Number number = scope.AsNumber(value, place);
        Quantity amount = number.Amount;
        if (!source.IsSameAs(target) && !Keeps(scope, amount, source, target, place))
            throw Advice.Cast(place, source, target);

        Quantity result = scope.Result(amount, place);
        return new Number(result, to.IsNullable() ? hasValue : null)
        {
            Code = value.Code?.Cast(to.FullName()),
            Form = source.IsSameAs(target) ? number.Form : Form.Conversion(source, target, place, result, number.Form),
        };
    }

    private static bool Keeps(Scope scope, Quantity amount, ITypeSymbol from, ITypeSymbol to, IOperation place)
    {
        if (!from.Widens(to))
        {
            // Math.Pow returns a double, which a function of integers has to cast back.
            bool isWide = to.SpecialType == SpecialType.System_Int64 || to.IsSystem("Int128") || to.IsDecimal();
            bool isAsWritten = scope.ReadsDecimals && to.IsDecimal() && amount.Degree == 0;
            return (from.IsReal() && isWide && (amount.IsWhole || isAsWritten))
                || Fits(amount, to)
                || scope.Machine is not null;
        }

        if (place is not IConversionOperation { IsImplicit: false }
            || to.Precision() is not { } precision
            || !(from.MagnitudeBits() > precision)
            || amount.Bound <= Rational.Power(2, precision))
        {
            return true;
        }

        // The cast can round. On two bare numbers it may still span both sides, and so when they are read again.
        bool isChecked = (scope.Columns is null || scope.Ledger?.FollowsRounding == true) && precision > 24;
        return isChecked && (scope.Machine is not null || amount.Sides == Sides.Both);
    }

    /// <summary>Whether a quantity takes only a few whole values, all of which a type can hold.</summary>
    private static bool Fits(Quantity amount, ITypeSymbol type) =>
        amount.IsWhole
        && amount.Bound < Rational.Power(2, Math.Min(type.MagnitudeBits() ?? type.Precision() ?? 0, 31))
        && (!type.IsUnsigned() || (-amount).WherePositive() is { IsZero: true });
}
