namespace RangeF.Statistics;

/// <summary>Gini's measure of spread.</summary>
public static class Gini
{
    /// <summary>The mean of |x[i] − x[j]| over all i &lt; j.</summary>
    /// <exception cref="ArgumentException">There are fewer than two values, or one is NaN or infinite.</exception>
    public static double MeanDifference(ReadOnlySpan<double> values, QueryOptions? options = null)
    {
        Require.Length(values.Length, 2, nameof(values));
        return MeanDifference(values, [Range.All], options)[0];
    }

    /// <summary>The mean difference of each range.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or a range is reversed, out of bounds or shorter than two.</exception>
    public static double[] MeanDifference(ReadOnlySpan<double> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        Interval[] intervals = Require.Ranges(ranges, values.Length, 2);
        double[] means = Kernels.DistancePairs.SumWithin(values, ranges, options);
        for (int i = 0; i < means.Length; i++)
            means[i] /= intervals[i].Pairs;
        return means;
    }
}
