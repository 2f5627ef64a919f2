using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>A decimal as an integer over a power of ten, and back.</summary>
internal static class Decimals
{
    public const int MaxScale = 28;
    public const int MantissaBits = 96;

    /// <summary>The least mantissa that has no room for another digit.</summary>
    public static Int128 LeastFullMantissa { get; } = (Int128.One << MantissaBits) / 10 + 1;

    /// <summary>A decimal's magnitude, with as many places as fit.</summary>
    public static (Int128 Mantissa, int Scale) Longest(decimal value)
    {
        var mantissa = Int128.Abs(Mantissa(value));
        int scale = value.Scale;
        for (; scale < MaxScale && mantissa < LeastFullMantissa; scale++)
            mantissa *= 10;

        return (mantissa, scale);
    }

    public static Rational ValueOf(decimal value) => new(Mantissa(value), BigInteger.Pow(10, value.Scale));

    /// <summary>
    /// The decimal without trailing zeros, so that equal sums have equal bits. The mantissa fits 96 bits.
    /// </summary>
    public static decimal Create(Int128 mantissa, int scale)
    {
        var digits = (UInt128)Int128.Abs(mantissa);
        digits = digits <= ulong.MaxValue ? Trim((ulong)digits, ref scale) : Trim(digits, ref scale);
        return new decimal((int)digits, (int)(digits >> 32), (int)(digits >> 64), mantissa < 0, (byte)scale);
    }

    [MethodImpl(Jit.Inline)]
    public static Int128 Mantissa(decimal value)
    {
        Words bits = default;
        decimal.GetBits(value, bits);
        var magnitude = new Int128((uint)bits[2], (ulong)(uint)bits[1] << 32 | (uint)bits[0]);
        return bits[3] < 0 ? -magnitude : magnitude;
    }

    private static T Trim<T>(T digits, ref int scale)
        where T : IBinaryInteger<T>
    {
        T ten = T.CreateTruncating(10);
        for (; scale > 0 && T.IsEvenInteger(digits) && digits % ten == T.Zero; scale--)
            digits /= ten;

        return digits;
    }

    [InlineArray(4)]
    private struct Words
    {
        public int First;
    }
}
