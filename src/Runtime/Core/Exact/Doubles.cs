using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// A double as a 64-bit key that sorts as it does, and as an integer times a power of two. An infinity is ±2¹⁰²⁴.
/// </summary>
internal static class Doubles
{
    public const int FractionBits = 52;
    public const int LeastExponent = -1074;

    private const int InfiniteExponent = 1024;

    private static ReadOnlySpan<long> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>Sign and magnitude become two's complement, which also makes −0.0 equal to 0.0.</summary>
    [MethodImpl(Jit.Inline)]
    public static long KeyOf(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return ((bits & long.MaxValue) ^ (bits >> 63)) - (bits >> 63);
    }

    [MethodImpl(Jit.Inline)]
    public static (long Mantissa, int Exponent) Split(long key)
    {
        long sign = key >> 63, bits = (key ^ sign) - sign;
        long steps = Branchless.Max((int)(bits >> FractionBits) - 1, 0);
        return (((bits - (steps << FractionBits)) ^ sign) - sign, (int)steps + LeastExponent);
    }

    public static Rational ValueOf(long key)
    {
        (long mantissa, int exponent) = Split(key);
        return new BigInteger(mantissa) * Rational.PowerOfTwo(mantissa == 0 ? 0 : exponent);
    }

    /// <summary>Turns the bits of doubles into keys, and keys into those bits.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<long> SwapSignForm(Vector<long> values)
    {
        Vector<long> signs = values >> 63;
        return (values ^ (signs >>> 1)) - signs;
    }

    /// <summary>Of the doubles that have these keys.</summary>
    [MethodImpl(Jit.Hot)]
    public static unsafe Precision PrecisionOf(Buffer<long> keys)
    {
        var fraction = new Vector<long>((1L << FractionBits) - 1);
        Vector<long> largest = default;
        Vector<ulong> finest = Vector<ulong>.AllBitsSet;
        for (int i = 0; i < keys.Length; i += Vector<long>.Count)
        {
            Vector<long> isInside = Vector.LessThan(
                Vector.LoadUnsafe(ref MemoryMarshal.GetReference(LaneNumbers)), new(keys.Length - i));
            Vector<long> bits = Vector.Abs(Vector.Load(keys.Start + i) & isInside);
            largest = Vector.Max(largest, bits);

            // Clearing the lowest bit of the fraction takes off what that bit is worth. Less one, a zero is never the
            // least.
            Vector<long> rest = Vector.AndNot(
                bits & (bits - Vector<long>.One), Vector.Equals(bits & fraction, default));
            Vector<double> lowestBit = Vector.AsVectorDouble(bits) - Vector.AsVectorDouble(rest);
            finest = Vector.Min(finest, Vector.AsVectorUInt64(lowestBit) - Vector<ulong>.One);
        }

        long most = 0;
        ulong least = ulong.MaxValue;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            most = Math.Max(most, largest[lane]);
            least = Math.Min(least, finest[lane]);
        }

        return most == 0
            ? Precision.Zero
            : new Precision(
                Math.Min(Math.ILogB(BitConverter.UInt64BitsToDouble(least + 1)), InfiniteExponent),
                Math.Min(Math.Log2(BitConverter.Int64BitsToDouble(most)), InfiniteExponent));
    }
}
