using System.Numerics;

namespace RangeF.Core.Exact;

/// <summary>
/// Numbers the values of Half, float, double, decimal or Int128 in their order, without gaps, so that a search can
/// halve them. Zero is 0, and a negative value has the negative of its magnitude's ordinal.
/// </summary>
internal static class Ordinals<T>
    where T : INumber<T>
{
    // Room for the sum of two 64-bit integers.
    private const int IntegerBits = 66;

    /// <summary>The greatest, which is that of infinity if the type has one.</summary>
    public static Int128 End { get; } =
        typeof(T) == typeof(Int128) ? Int128.One << IntegerBits : Of(T.CreateSaturating(double.PositiveInfinity));

    /// <summary>The decimals of each scale but the finest. Any others have a longer form.</summary>
    private static Int128 PerScale => (Int128.One << Decimals.MantissaBits) - Decimals.LeastFullMantissa;

    public static Int128 Of(T value)
    {
        if (value is Int128 integer)
            return Int128.Clamp(integer, -End, End);

        Int128 magnitude = T.Abs(value) switch
        {
            double real => BitConverter.DoubleToInt64Bits(real),
            float single => BitConverter.SingleToInt32Bits(single),
            Half half => BitConverter.HalfToInt16Bits(half),
            var other => OfDecimal(decimal.CreateChecked(other)),
        };
        return T.IsNegative(value) ? -magnitude : magnitude;
    }

    public static T At(Int128 ordinal)
    {
        var magnitude = Int128.Abs(ordinal);
        T value = typeof(T) == typeof(double) ? T.CreateChecked(BitConverter.Int64BitsToDouble((long)magnitude))
            : typeof(T) == typeof(float) ? T.CreateChecked(BitConverter.Int32BitsToSingle((int)magnitude))
            : typeof(T) == typeof(Half) ? T.CreateChecked(BitConverter.Int16BitsToHalf((short)magnitude))
            : typeof(T) == typeof(decimal) ? T.CreateChecked(DecimalAt(magnitude))
            : T.CreateChecked(magnitude);
        return ordinal < 0 ? -value : value;
    }

    private static Int128 OfDecimal(decimal magnitude)
    {
        (Int128 mantissa, int scale) = Decimals.Longest(magnitude);
        return (Decimals.MaxScale - scale) * PerScale + mantissa;
    }

    private static decimal DecimalAt(Int128 ordinal)
    {
        int coarser = (int)(Int128.Max(ordinal - Decimals.LeastFullMantissa, 0) / PerScale);
        return Decimals.Create(ordinal - coarser * PerScale, Decimals.MaxScale - coarser);
    }
}
