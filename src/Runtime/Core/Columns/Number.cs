using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>How a column holds numbers of some type.</summary>
internal enum Storage
{
    Flags,
    Integers,
    Reals,
    Wide,
}

/// <summary>± <paramref name="Magnitude"/> / 10^<paramref name="DecimalPlaces"/></summary>
internal readonly record struct WideNumber(UInt128 Magnitude, bool IsNegative, int DecimalPlaces);

/// <summary>Reads any built-in number exactly. The JIT keeps only the arm for <typeparamref name="TValue"/>.</summary>
internal static class Number<TValue>
{
    /// <summary>Null for a type that is not a number.</summary>
    public static Storage? Storage =>
        Is<bool>() ? Columns.Storage.Flags : IsInteger ? Columns.Storage.Integers : IsReal ? Columns.Storage.Reals
        : IsWide ? Columns.Storage.Wide : null;

    public static bool IsReal
    {
        [MethodImpl(Jit.Inline)]
        get => Is<double>() || Is<float>() || Is<Half>();
    }

    public static bool IsWide
    {
        [MethodImpl(Jit.Inline)]
        get => Is<decimal>() || Is<ulong>() || Is<nuint>() || Is<Int128>() || Is<UInt128>();
    }

    private static bool IsInteger => Is<long>() || Is<int>() || Is<uint>() || Is<short>() || Is<ushort>() || Is<char>()
        || Is<sbyte>() || Is<byte>() || Is<nint>();

    [MethodImpl(Jit.Inline)]
    public static long ToInteger(TValue value) =>
        typeof(TValue) == typeof(long) ? (long)(object)value!
        : typeof(TValue) == typeof(int) ? (int)(object)value!
        : typeof(TValue) == typeof(bool) ? ((bool)(object)value! ? 1 : 0)
        : typeof(TValue) == typeof(uint) ? (uint)(object)value!
        : typeof(TValue) == typeof(short) ? (short)(object)value!
        : typeof(TValue) == typeof(ushort) ? (ushort)(object)value!
        : typeof(TValue) == typeof(char) ? (char)(object)value!
        : typeof(TValue) == typeof(sbyte) ? (sbyte)(object)value!
        : typeof(TValue) == typeof(byte) ? (byte)(object)value!
        : (long)(nint)(object)value!;

    [MethodImpl(Jit.Inline)]
    public static double ToReal(TValue value) =>
        typeof(TValue) == typeof(double) ? (double)(object)value!
        : typeof(TValue) == typeof(float) ? (float)(object)value!
        : (double)(Half)(object)value!;

    [MethodImpl(Jit.Inline)]
    public static WideNumber ToWide(TValue value) => value switch
    {
        decimal number => Signed(Decimals.Mantissa(number), number.Scale),
        Int128 integer => Signed(integer, 0),
        ulong integer => new WideNumber(integer, false, 0),
        nuint integer => new WideNumber(integer, false, 0),
        _ => new WideNumber((UInt128)(object)value!, false, 0),
    };

    /// <summary>False for a NaN, and for an infinity where there may be none.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsAllowed(TValue value, bool mayBeInfinite) =>
        !IsReal || double.IsFinite(ToReal(value)) || (mayBeInfinite && !double.IsNaN(ToReal(value)));

    /// <summary>Of a value that is no NaN.</summary>
    public static Rational ToRational(TValue value)
    {
        if (IsWide)
        {
            WideNumber number = ToWide(value);
            BigInteger magnitude = number.Magnitude;
            return new Rational(number.IsNegative ? -magnitude : magnitude, BigInteger.Pow(10, number.DecimalPlaces));
        }

        return IsReal ? Doubles.ValueOf(Doubles.KeyOf(ToReal(value))) : new Rational(ToInteger(value), 1);
    }

    [MethodImpl(Jit.Inline)]
    private static bool Is<TOther>() => typeof(TValue) == typeof(TOther);

    private static WideNumber Signed(Int128 integer, int places) =>
        new((UInt128)(integer < 0 ? -integer : integer), integer < 0, places);
}
