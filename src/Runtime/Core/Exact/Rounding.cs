using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// Turns an exact multiple of one scale into a long, an Int128, a double or a decimal, rounding once, to nearest and
/// ties to even.
/// </summary>
internal readonly struct Rounding<TSum>
{
    // A 128-bit integer times 2 to at most this power, up or down, is a normal double, so scaling it does not round
    // again.
    private const int SafeExponent = 890;

    private readonly Rational _scale;

    // The fast paths: the scale is 1 for integers, _power for a double, and _factor over 10 to the _digits for a
    // decimal.
    private readonly bool _isSimple;
    private readonly double _power;
    private readonly int _factor;
    private readonly int _digits;

    public Rounding(Rational scale)
    {
        _scale = scale;
        if (typeof(TSum) == typeof(double))
        {
            long exponent = scale.Numerator.GetBitLength() - scale.Denominator.GetBitLength();
            _isSimple = scale.Numerator.IsPowerOfTwo && scale.Denominator.IsPowerOfTwo
                && Math.Abs(exponent) <= SafeExponent;
            _power = Math.ScaleB(1, (int)exponent);
        }
        else if (typeof(TSum) == typeof(decimal))
        {
            for (; !scale.Denominator.IsOne && _digits < Decimals.MaxScale; _digits++)
                scale *= new BigInteger(10);

            _isSimple = scale.Denominator.IsOne && scale.Numerator <= int.MaxValue;
            _factor = _isSimple ? (int)scale.Numerator : 0;
        }
        else
        {
            _isSimple = scale.Numerator.IsOne && scale.Denominator.IsOne;
        }
    }

    public static bool IsInteger => typeof(TSum) == typeof(long) || typeof(TSum) == typeof(Int128);

    /// <summary>Whether a one-word integer is its own result.</summary>
    public bool IsIdentity => _isSimple && typeof(TSum) == typeof(long);

    /// <summary>Whether integers of this many words are rounded without big integers, as a rule.</summary>
    public bool IsFast(int words) => _isSimple && words <= 2;

    public static OverflowException Overflow(string subject)
    {
        string type =
            typeof(TSum) == typeof(Int128) ? "an Int128" : typeof(TSum) == typeof(double) ? "a double" : "a decimal";
        return new(typeof(TSum) == typeof(long)
            ? $"{subject} does not fit in a long. Make the function return Int128, "
                + "or use shorter ranges or smaller values."
            : $"{subject} does not fit in {type}. Use shorter ranges or smaller values.");
    }

    public static bool TryRound(BigInteger numerator, BigInteger denominator, out TSum sum)
    {
        if (typeof(TSum) == typeof(double))
        {
            double real = numerator.IsZero ? 0 : numerator.Sign * ToDouble(BigInteger.Abs(numerator), denominator);
            return Return(real, double.IsFinite(real), out sum);
        }

        if (typeof(TSum) == typeof(decimal))
        {
            for (int digits = Decimals.MaxScale; digits >= 0; digits--)
            {
                BigInteger mantissa = Nearest(BigInteger.Abs(numerator) * BigInteger.Pow(10, digits), denominator);
                if (mantissa.GetBitLength() <= Decimals.MantissaBits)
                    return Return(Decimals.Create(numerator.Sign * (Int128)mantissa, digits), true, out sum);
            }

            return Return(0m, false, out sum);
        }

        BigInteger integer = numerator / denominator;
        return typeof(TSum) == typeof(long)
            ? Return(long.CreateTruncating(integer), integer.GetBitLength() < 64, out sum)
            : Return(Int128.CreateTruncating(integer), integer.GetBitLength() < 128, out sum);
    }

    /// <summary>Rounds the scale times an integer, whose lowest word comes first.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TryRound(ReadOnlySpan<long> words, out TSum sum)
    {
        if (IsFast(words.Length))
        {
            bool isLong = words.Length == 1 || words[1] == words[0] >> 63;
            Int128 value = isLong ? words[0] : new Int128((ulong)words[1], (ulong)words[0]);
            if (typeof(TSum) != typeof(decimal) || isLong)
            {
                return typeof(TSum) == typeof(long) ? Return(words[0], isLong, out sum)
                    : typeof(TSum) == typeof(Int128) ? Return(value, true, out sum)
                    : typeof(TSum) == typeof(double) ? Return(
                        (isLong ? words[0] : ToDouble(value)) * _power, true, out sum)
                    : Return(Decimals.Create(value * _factor, _digits), true, out sum);
            }
        }

        if (typeof(TSum) == typeof(double) && _isSimple && TryRoundWide(words, out double real))
            return Return(real, true, out sum);

        return TryRound(ToInteger(words) * _scale.Numerator, _scale.Denominator, out sum);
    }

    /// <summary>
    /// The highest two words that matter hold enough bits, and the lower ones count only by being zero or not.
    /// </summary>
    private bool TryRoundWide(ReadOnlySpan<long> words, out double sum)
    {
        int top = words.Length - 1;
        while (top > 1 && words[top] == words[top - 1] >> 63)
            top--;

        ulong sticky = words[..(top - 1)].ContainsAnyExcept(0) ? 1UL : 0;
        var value = new Int128((ulong)words[top], (ulong)words[top - 1] | sticky);
        double leading = words[top] == words[top - 1] >> 63 ? words[top - 1] : ToDouble(value);
        sum = Math.ScaleB(leading * _power, 64 * (top - 1));
        return double.IsFinite(sum);
    }

    private static BigInteger ToInteger(ReadOnlySpan<long> words)
    {
        Span<byte> bytes = words.Length <= 64 ? stackalloc byte[8 * words.Length] : new byte[8 * words.Length];
        for (int word = 0; word < words.Length; word++)
            BinaryPrimitives.WriteInt64LittleEndian(bytes[(8 * word)..], words[word]);

        return new BigInteger(bytes);
    }

    [MethodImpl(Jit.Inline)]
    private static bool Return<TSame>(TSame value, bool fits, out TSum sum)
    {
        sum = Unsafe.As<TSame, TSum>(ref value);
        return fits;
    }

    /// <summary>
    /// For values past 64 bits. The last bit kept records whether any was dropped, so the processor's rounding is the
    /// only one.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static double ToDouble(Int128 value)
    {
        int dropped = 65 - (int)Int128.LeadingZeroCount(value ^ (value >> 127));
        long kept = (long)(value >> dropped) | (value << (128 - dropped) == 0 ? 0L : 1L);
        return kept * 2.0 * (1UL << (dropped - 1));
    }

    private static double ToDouble(BigInteger numerator, BigInteger denominator)
    {
        int exponent = (int)(numerator.GetBitLength() - denominator.GetBitLength());
        exponent += (numerator << Math.Max(-exponent, 0)) >= (denominator << Math.Max(exponent, 0)) ? 1 : 0;
        int last = Math.Max(exponent - Doubles.FractionBits - 1, Doubles.LeastExponent);
        return Math.ScaleB((long)Nearest(numerator << Math.Max(-last, 0), denominator << Math.Max(last, 0)), last);
    }

    private static BigInteger Nearest(BigInteger numerator, BigInteger denominator)
    {
        BigInteger quotient = BigInteger.DivRem(numerator, denominator, out BigInteger rest);
        int side = (rest << 1).CompareTo(denominator);
        return side > 0 || (side == 0 && !quotient.IsEven) ? quotient + 1 : quotient;
    }
}
