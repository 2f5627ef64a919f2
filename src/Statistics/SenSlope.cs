using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Sen's (Theil–Sen) slope: the median of the slopes between all pairs of points, found in O(n log n) without listing them.</summary>
public static class SenSlope
{
    /// <summary>Fits a line to evenly spaced values, whose times are 0, 1, 2 and so on.</summary>
    /// <exception cref="ArgumentException">There are fewer than two values, or one is NaN or infinite.</exception>
    public static TrendLine Fit(ReadOnlySpan<double> values, QueryOptions? options = null) =>
        Fit(values, [.. Enumerable.Range(0, values.Length).Select(time => (double)time)], options);

    /// <summary>Fits a line to values at the given times, in any order. Two points at one time have no slope, and that pair is left out.</summary>
    /// <exception cref="ArgumentException">The lengths differ, there are fewer than two different times, or a number is NaN or infinite.</exception>
    /// <exception cref="OverflowException">The slope is too large for a double.</exception>
    public static TrendLine Fit(ReadOnlySpan<double> values, ReadOnlySpan<double> times, QueryOptions? options = null)
    {
        Require.Length(values.Length, 2, nameof(values));
        return Fit(values, times, [Range.All], options)[0];
    }

    /// <summary>Fits a line to each range. Ranges share no work, so the cost follows their total length.</summary>
    /// <exception cref="ArgumentException">The lengths differ, a number is NaN or infinite, or a range lacks two different times.</exception>
    /// <exception cref="OverflowException">A slope is too large for a double.</exception>
    public static TrendLine[] Fit(ReadOnlySpan<double> values, ReadOnlySpan<double> times, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        if (values.Length != times.Length)
            throw new ArgumentException(
                Invariant($"There are {values.Length} values and {times.Length} times. Give one time for each value."), nameof(times));
        Require.Finite(values);
        Require.Finite(times);
        Interval[] intervals = Require.Ranges(ranges, values.Length, 2);
        foreach (Interval range in intervals)
        {
            if (!times[range.Range].ContainsAnyExcept(times[range.Start]))
                throw new ArgumentException(Invariant($"All of the times in {range.Range} are equal, so there is no slope."), nameof(times));
        }

        options = options.Reserve(2L * sizeof(double) * values.Length);
        var (y, t) = (values.ToArray(), times.ToArray());
        long bytesEach = SlopeSelector.BytesPerPoint * Interval.Longest(intervals);
        return options.Map(intervals.Length, bytesEach, (i, step) => Fit(y, t, intervals[i], step));
    }

    private static TrendLine Fit(double[] values, double[] times, Interval range, QueryOptions options)
    {
        options = options.Reserve(SlopeSelector.BytesPerPoint * range.Length);
        var points = new Points(values.AsSpan(range.Range), times.AsSpan(range.Range));
        var selector = new SlopeSelector(points, options);
        double slope = Median(points.SlopeCount, selector.Select);
        if (!double.IsFinite(slope))
            throw new OverflowException("The slope is too large for a double. Scale the values down, or the times up.");

        double[] intercepts = points.Intercepts(slope);
        Array.Sort(intercepts);
        options.Report(1);
        return new() { Slope = slope, Intercept = Median(intercepts.Length, index => intercepts[index]) };
    }

    // Adding 0 turns −0.0 into 0.0.
    private static double Median(long count, Func<long, double> select) =>
        (count % 2 == 1 ? select(count / 2) : (select((count / 2) - 1) / 2) + (select(count / 2) / 2)) + 0.0;
}

/// <summary>The line value = Intercept + Slope · time.</summary>
public readonly record struct TrendLine
{
    /// <summary>The change in value for one unit of time.</summary>
    public double Slope { get; init; }

    /// <summary>The value at time 0, chosen so that half of the points lie on each side of the line.</summary>
    public double Intercept { get; init; }
}
