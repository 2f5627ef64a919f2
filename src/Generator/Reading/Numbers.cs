using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Reading;

/// <summary>What the reader knows of C#'s numeric types.</summary>
internal static class Numbers
{
    public static Domain? DomainOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Int32 => Domain.Int,
        SpecialType.System_Int64 => Domain.Long,
        SpecialType.System_Double => Domain.Double,
        SpecialType.System_Decimal => Domain.Decimal,
        _ => null,
    };

    public static ResultType? ResultOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Boolean => ResultType.Bool,
        SpecialType.System_Int32 => ResultType.Int,
        SpecialType.System_Int64 => ResultType.Long,
        SpecialType.System_Double => ResultType.Double,
        SpecialType.System_Decimal => ResultType.Decimal,
        _ => IsSystem(type, "Int128") ? ResultType.Int128 : null,
    };

    public static bool IsSystem(ITypeSymbol? type, string name) =>
        type is { ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true }, DeclaringSyntaxReferences.IsEmpty: true }
        && type.Name == name;

    public static bool IsBool(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsReal(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal;

    public static bool IsNumber(ITypeSymbol? type) => IsReal(type) || MagnitudeBits(type) is not null;

    /// <summary>Whether a conversion keeps every value, as mathematics. That holds from any integer to a real type.</summary>
    public static bool Widens(ITypeSymbol from, ITypeSymbol to) => SymbolEqualityComparer.Default.Equals(from, to)
        || (from.SpecialType, to.SpecialType) is (SpecialType.System_Single, SpecialType.System_Double)
        || (MagnitudeBits(from) is { } bits && (IsReal(to) || (MagnitudeBits(to) is { } room && room >= bits && (room % 8 != 0 || bits % 8 == 0))));

    /// <summary>The exact value of a constant, with 1 for true. Null if it is not a finite number.</summary>
    public static Rational? ValueOf(object? constant) => constant switch
    {
        bool truth => truth ? 1 : 0,
        sbyte or byte or short or ushort or int or uint or long or ulong or decimal => Rational.Of(Convert.ToDecimal(constant, null)),
        float single => ValueOf((double)single),
        double real when !double.IsNaN(real) && !double.IsInfinity(real) => Rational.Of(real),
        _ => (Rational?)null,
    };

    /// <summary>Int128 cannot be const, so its constants are properties.</summary>
    public static Rational? ConstantOf(IPropertySymbol property) => !IsSystem(property.ContainingType, "Int128") ? null : property.Name switch
    {
        "Zero" => 0,
        "One" => 1,
        "NegativeOne" => -1,
        _ => (Rational?)null,
    };

    /// <summary>Whether the form shows that every value is an integer.</summary>
    public static bool IsWhole(Piecewise value) =>
        (value.Plane.IsInteger || value.Degree == 0) && value.Coefficients.All(coefficient => coefficient.IsWhole);

    /// <summary>The bits of an integer type, less its sign. So they are a multiple of 8 for an unsigned type.</summary>
    private static int? MagnitudeBits(ITypeSymbol? type) => type?.SpecialType switch
    {
        SpecialType.System_SByte => 7,
        SpecialType.System_Byte => 8,
        SpecialType.System_Int16 => 15,
        SpecialType.System_UInt16 => 16,
        SpecialType.System_Int32 => 31,
        SpecialType.System_UInt32 => 32,
        SpecialType.System_Int64 => 63,
        SpecialType.System_UInt64 => 64,
        _ => IsSystem(type, "Int128") ? 127 : null,
    };
}
