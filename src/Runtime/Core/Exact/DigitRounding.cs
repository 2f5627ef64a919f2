using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// Rounds exact sums that are held as <see cref="Digits"/>: with vectors for most doubles and longs, else one at a
/// time.
/// </summary>
internal static unsafe class DigitRounding
{
    private const int LimbBits = 62;

    /// <summary>
    /// Writes each number over 2^<paramref name="halvings"/> and an odd <paramref name="divisor"/>. Returns the index
    /// of the first that does not fit, if there is one.
    /// </summary>
    public static int? Round<TSum>(
        in Digits numbers,
        Precision precision,
        int halvings,
        BigInteger divisor,
        Span<TSum> sums,
        Arena scratch,
        Work work)
    {
        bool isLong = typeof(TSum) == typeof(long) && precision.High - halvings < 64;
        bool isDouble = typeof(TSum) == typeof(double) && DoubleDigits.AreSafe(numbers.Low, numbers.High, -halvings);
        if (!divisor.IsOne || !(isLong || isDouble))
            return RoundEach(numbers, precision, halvings, divisor, sums, scratch, work);

        Buffer<long> block = scratch.Take<long>(Digits.BlockLength);
        for (int from = 0; from < sums.Length; from += Digits.BlockLength)
        {
            Buffer<long> rounded = block.Slice(0, Math.Min(Digits.BlockLength, sums.Length - from));
            if (isLong)
                numbers.From(from).WriteLimbs(Limb.From(halvings), rounded);
            else
                DoubleDigits.WriteNearest(numbers.From(from), -halvings, rounded);

            new ReadOnlySpan<TSum>(rounded.Start, rounded.Length).CopyTo(sums[from..]);
        }

        return null;
    }

    [MethodImpl(Jit.Hot)]
    private static int? RoundEach<TSum>(
        in Digits numbers,
        Precision precision,
        int halvings,
        BigInteger divisor,
        Span<TSum> sums,
        Arena scratch,
        Work work)
    {
        // In units of 1, integers need no division.
        int low = Rounding<TSum>.IsInteger && divisor.IsOne ? halvings : Math.Min(precision.Low, halvings);
        precision = precision with { Low = low };
        var rounding = new Rounding<TSum>(Rational.PowerOfTwo(low - halvings) / divisor);
        int width = Math.Max(precision.Bits, 0) / 64 + 1;
        Buffer<long> parts = scratch.Take<long>(Digits.BlockLength);
        Buffer<long> words = scratch.Take<long>(Digits.BlockLength * width);
        var multipliers = new long[Math.Max(Limb.CountFor(precision, LimbBits), 0)][];
        for (int from = 0; from < sums.Length; from += Digits.BlockLength)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Buffer<long> some = parts.Slice(0, Math.Min(Digits.BlockLength, sums.Length - from));
            words.Span[..(some.Length * width)].Clear();
            for (int index = 0; index < multipliers.Length; index++)
            {
                Limb limb = Limb.Cut(precision, LimbBits, index);
                if (numbers.From(from).WriteLimbs(limb, some))
                {
                    multipliers[index] ??= ExactSums.ToWords(BigInteger.One << (limb.Shift - low), width);
                    ExactSums.AddProducts(words.Span, some.Span, multipliers[index]);
                }
            }

            for (int k = 0; k < some.Length; k++)
            {
                if (!rounding.TryRound(words.Span.Slice(k * width, width), out sums[from + k]))
                    return from + k;
            }
        }

        return null;
    }
}
