using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Routes.Tables;

/// <summary>Adds up the sums of all left items.</summary>
internal sealed unsafe class Total(BigInteger divisor) : Results
{
    private readonly object _gate = new();
    private Rational _sum = Rational.Zero;

    public static Rational Of(in Digits numbers, int count)
    {
        BigInteger total = 0;
        for (int place = numbers.High - 1; place >= numbers.Low; place--)
            total = (total << Digits.Bits) + SumOf(new ReadOnlySpan<long>(numbers.Place(place), count));

        return total * Rational.PowerOfTwo(Digits.Bits * numbers.Low);
    }

    public bool TryRound<TSum>(out TSum sum) =>
        Rounding<TSum>.TryRound(_sum.Numerator, _sum.Denominator * divisor, out sum);

    public override bool TryAdd(Targets run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch)
    {
        for (int plane = 0; plane < planes.Length; plane++)
            Add(SumOf(planes[plane].Span) * Rational.PowerOfTwo(precisions[plane].Low), run);

        return true;
    }

    public override void Add(Targets run, in Digits sums, Precision precision, Arena scratch) =>
        Add(Of(sums, run.Items.Length), run);

    /// <summary>In two halves, which cannot wrap.</summary>
    [MethodImpl(Jit.Hot)]
    private static BigInteger SumOf(ReadOnlySpan<long> values)
    {
        long highs = 0;
        long lows = 0;
        foreach (long value in values)
        {
            highs += value >> 32;
            lows += (uint)value;
        }

        return ((Int128)highs << 32) + lows;
    }

    private void Add(Rational amount, Targets run)
    {
        lock (_gate)
            _sum += run.CountsTwice ? amount / new BigInteger(2) : amount;
    }
}
