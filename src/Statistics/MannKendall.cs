namespace RangeF.Statistics;

/// <summary>The Mann–Kendall test for a monotonic trend in values that are in time order.</summary>
public static class MannKendall
{
    /// <summary>Tests a whole series. Fewer than two values, or a constant series, give S = 0 and p = 1.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite.</exception>
    public static MannKendallResult Test(ReadOnlySpan<double> values, QueryOptions? options = null) => Test(values, [Range.All], options)[0];

    /// <summary>Tests each range, with the tie correction of that range.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or a range is reversed or out of bounds.</exception>
    public static MannKendallResult[] Test(ReadOnlySpan<double> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        Require.Finite(values);
        options = options.Reserve(TieCounter.Bytes(values.Length, ranges.Length));
        Interval[] intervals = Require.Ranges(ranges, values.Length, 0);

        var ranking = Ranking.Of(values);
        long[] inversions = Kernels.InversionPairs.SumWithin(ranking.Ranks, ranges, options.Part(0.1, 0.7));
        Ties[] ties = TieCounter.Count(ranking, intervals, null, options.Part(0.7, 0.95));

        var results = new MannKendallResult[intervals.Length];
        for (int i = 0; i < results.Length; i++)
        {
            Ties untied = Ties.OfGroup(intervals[i].Length) - ties[i];
            long s = untied.Pairs - (2 * inversions[i]);
            double variance = (double)((3 * (Int128)untied.Pairs) + (2 * untied.Triples)) / 3;
            double z = NormalTest.Z(s, 1, variance);
            results[i] = new()
            {
                Count = intervals[i].Length,
                S = s,
                Variance = variance,
                Z = z,
                PValue = NormalTest.PValue(z),
                Tau = s / Math.Sqrt((double)untied.Pairs * intervals[i].Pairs),
            };
        }

        options.Report(1);
        return results;
    }
}

/// <summary>The result of a <see cref="MannKendall"/> test.</summary>
public readonly record struct MannKendallResult
{
    /// <summary>The number of values tested.</summary>
    public int Count { get; init; }

    /// <summary>Rising pairs minus falling pairs: the sum of sign(x[j] − x[i]) over i &lt; j.</summary>
    public long S { get; init; }

    /// <summary>The variance of <see cref="S"/> without a trend, corrected for ties.</summary>
    public double Variance { get; init; }

    /// <summary>(S − sign S) / √Variance, which is positive for a rising trend.</summary>
    public double Z { get; init; }

    /// <summary>The two-sided p-value, from the normal approximation.</summary>
    public double PValue { get; init; }

    /// <summary>Kendall's tau-b between the values and their order, from −1 to 1. It is NaN where no two values differ.</summary>
    public double Tau { get; init; }
}
