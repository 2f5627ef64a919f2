using System.Numerics;

namespace RangeF.Statistics;

/// <summary>
/// Points in order of time, then value. The slope from point i to a later point j is below θ exactly when
/// value − θ·time, the intercept of a line of slope θ, is greater at i than at j. So slopes are counted as inversions of intercepts.
/// </summary>
internal sealed class Points
{
    private readonly double[] _values;
    private readonly double[] _times;

    public Points(ReadOnlySpan<double> values, ReadOnlySpan<double> times)
    {
        (_values, _times) = (values.ToArray(), times.ToArray());
        Array.Sort(_times, _values);
        SlopeCount = new Interval(0, Count).Pairs;
        foreach (Interval moment in Runs(_times, new(0, Count)))
        {
            SlopeCount -= moment.Pairs;
            Array.Sort(_values, moment.Start, moment.Length);
            IdenticalPairs += Runs(_values, moment).Sum(run => run.Pairs);
        }
    }

    public int Count => _values.Length;

    /// <summary>The pairs whose times differ.</summary>
    public long SlopeCount { get; }

    private long IdenticalPairs { get; }

    public double Slope(int i, int j)
    {
        var (rise, run) = (_values[j] - _values[i], _times[j] - _times[i]);
        return double.IsFinite(rise) && double.IsFinite(run)
            ? rise / run
            : ((_values[j] / 2) - (_values[i] / 2)) / ((_times[j] / 2) - (_times[i] / 2));
    }

    /// <summary>Each point's intercept, rounded once.</summary>
    public double[] Intercepts(double slope) => [.. _values.Select((value, i) => Math.FusedMultiplyAdd(-slope, _times[i], value))];

    /// <summary>The exact ranks of the intercepts, and the number of slopes that equal <paramref name="slope"/>.</summary>
    public (int[] Ranks, long EqualSlopes) Rank(double slope)
    {
        // Rounding once keeps the order, so only intercepts that round alike need exact arithmetic.
        double[] rounded = Intercepts(slope);
        int[] order = Ranking.Sort(rounded);
        var ranks = new int[Count];
        for (int i = 0; i < order.Length; i++)
            ranks[order[i]] = i;

        long equalPairs = 0;
        foreach (Interval close in Runs(rounded, new(0, Count)))
        {
            int[] members = order[close.Range];
            IEnumerable<Interval> ties = slope == 0 ? [new(0, close.Length)] : ExactTies(members, slope);
            for (int i = 0; i < members.Length; i++)
                ranks[members[i]] = close.Start + i;
            foreach (Interval tie in ties)
            {
                equalPairs += tie.Pairs;
                foreach (int point in members.AsSpan(tie.Range))
                    ranks[point] = close.Start + tie.Start;
            }
        }

        return (ranks, equalPairs - IdenticalPairs);
    }

    /// <summary>The ranks that an infinite slope gives: later times come first, and points at one time keep their order.</summary>
    public int[] RankBackwards()
    {
        int[] ranks = [.. Enumerable.Range(0, Count).Reverse()];
        foreach (Interval moment in Runs(_times, new(0, Count)))
            Array.Reverse(ranks, moment.Start, moment.Length);
        return ranks;
    }

    /// <summary>The runs of two or more equal items.</summary>
    private static IEnumerable<Interval> Runs<T>(T[] sorted, Interval within)
        where T : IEquatable<T>
    {
        for (int start = within.Start, end; start < within.End; start = end)
        {
            for (end = start + 1; end < within.End && sorted[end].Equals(sorted[start]);)
                end++;
            if (end - start > 1)
                yield return new(start, end);
        }
    }

    /// <summary>The integer and the power of two whose product is <paramref name="value"/>.</summary>
    private static (long Mantissa, int Exponent) Split(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return ((long)Math.ScaleB(value, -exponent), exponent);
    }

    /// <summary>Sorts <paramref name="members"/> by their exact intercepts, and gives the runs that are still equal.</summary>
    private IEnumerable<Interval> ExactTies(int[] members, double slope)
    {
        var factor = Split(slope);
        int unit = members.Min(point => Math.Min(Split(_values[point]).Exponent, Split(_times[point]).Exponent + factor.Exponent));
        BigInteger[] exact = Array.ConvertAll(members, point =>
        {
            var (value, time) = (Split(_values[point]), Split(_times[point]));
            return ((BigInteger)value.Mantissa << (value.Exponent - unit))
                - ((BigInteger)((Int128)time.Mantissa * factor.Mantissa) << (time.Exponent + factor.Exponent - unit));
        });
        Array.Sort(exact, members);
        return Runs(exact, new(0, exact.Length));
    }
}
