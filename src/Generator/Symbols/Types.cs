using Microsoft.CodeAnalysis;

namespace RangeF.Generator.Symbols;

/// <summary>What the reader knows of C#'s types.</summary>
internal static class Types
{
    public static bool IsSystem(this ITypeSymbol? type, string name) =>
        type is { ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true } }
        && type.Name == name
        && type.DeclaringSyntaxReferences.IsEmpty;

    public static bool IsNullable(this ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>T for a nullable T?, and else the type itself.</summary>
    public static ITypeSymbol? Unlifted(this ITypeSymbol? type) =>
        type.IsNullable() ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    /// <summary>The integer type of an enum, and else the type itself.</summary>
    public static ITypeSymbol? Storage(this ITypeSymbol? type) =>
        (type as INamedTypeSymbol)?.EnumUnderlyingType ?? type;

    /// <summary>Tuples are one type, whatever they call their elements.</summary>
    public static ITypeSymbol Unnamed(this ITypeSymbol type) => (type as INamedTypeSymbol)?.TupleUnderlyingType ?? type;

    public static bool IsBool(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsDecimal(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Decimal;

    public static bool IsReal(this ITypeSymbol? type) => type.Precision() is not null;

    /// <summary>Whether it is Half, float or double.</summary>
    public static bool IsFloating(this ITypeSymbol? type) => type.IsReal() && !type.IsDecimal();

    /// <summary>A char is one too.</summary>
    public static bool IsInteger(this ITypeSymbol? type) => type.MagnitudeBits() is not null;

    public static bool IsNumber(this ITypeSymbol? type) => type.IsReal() || type.IsInteger();

    public static bool IsTime(this ITypeSymbol? type) => type.Clock() is not null;

    /// <summary>Whether each of its values stands for one exact number, in the type's own order.</summary>
    public static bool IsOrdered(this ITypeSymbol? type) => type.IsBool() || type.Storage().IsNumber() || type.IsTime();

    /// <summary>The property that gives a date or a time as the integer by which it compares.</summary>
    public static string? Clock(this ITypeSymbol? type) => !type.IsSystem(type?.Name ?? "") ? null : type!.Name switch
    {
        "DateTime" or "TimeSpan" or "TimeOnly" => "Ticks",
        "DateTimeOffset" => "UtcTicks",
        "DateOnly" => "DayNumber",
        _ => null,
    };

    /// <summary>The significant bits of a real type.</summary>
    public static int? Precision(this ITypeSymbol? type) => type?.SpecialType switch
    {
        SpecialType.System_Single => 24,
        SpecialType.System_Double => 53,
        SpecialType.System_Decimal => 96,
        _ => type.IsSystem("Half") ? 11 : null,
    };

    /// <summary>The bits of an integer type, less its sign. So they are a multiple of 8 for an unsigned type.</summary>
    public static int? MagnitudeBits(this ITypeSymbol? type) => type?.SpecialType switch
    {
        SpecialType.System_SByte => 7,
        SpecialType.System_Byte => 8,
        SpecialType.System_Int16 => 15,
        SpecialType.System_UInt16 or SpecialType.System_Char => 16,
        SpecialType.System_Int32 => 31,
        SpecialType.System_UInt32 => 32,
        SpecialType.System_Int64 or SpecialType.System_IntPtr => 63,
        SpecialType.System_UInt64 or SpecialType.System_UIntPtr => 64,
        _ => type.IsSystem("Int128") ? 127 : type.IsSystem("UInt128") ? 128 : null,
    };

    public static bool IsUnsigned(this ITypeSymbol? type) => type.MagnitudeBits() % 8 == 0;

    /// <summary>
    /// Whether a conversion keeps every value, as mathematics. That holds from any integer to a real type.
    /// </summary>
    public static bool Widens(this ITypeSymbol from, ITypeSymbol to)
    {
        if (from.MagnitudeBits() is not { } bits)
            return from.IsFloating() && to.IsFloating() && to.Precision() >= from.Precision();

        // A native integer has only 32 bits on some machines.
        bool isNative = to.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;
        int? room = to.MagnitudeBits() - (isNative ? 32 : 0);
        return to.IsReal() || (room >= bits && (from.IsUnsigned() || !to.IsUnsigned()));
    }

    /// <summary>By name, because an attribute's strings are bound in a compilation of their own.</summary>
    public static bool IsSameAs(this ITypeSymbol? first, ITypeSymbol? second) =>
        first is not null && second is not null && first.FullName() == second.FullName();

    /// <summary>A name that means the type anywhere.</summary>
    public static string FullName(this ISymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The type and all those that its name mentions.</summary>
    public static IEnumerable<ITypeSymbol> Parts(this ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol> inner = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            INamedTypeSymbol { IsUnboundGenericType: true } => [],
            INamedTypeSymbol { ContainingType: { } outer } named => [outer, .. named.TypeArguments],
            INamedTypeSymbol named => named.TypeArguments.AsEnumerable(),
            _ => [],
        };
        return inner.SelectMany(Parts).Prepend(type);
    }
}
