using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>E-divisive (Matteson and James): finds changes in distribution by splitting where the energy distance is greatest.</summary>
public static class EDivisive
{
    private static readonly EDivisiveOptions Defaults = new();

    /// <summary>Splits the series again and again while a permutation test finds the best split significant.</summary>
    /// <returns>The changes, in the order found. A series too short for two segments has none.</returns>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or there are too few permutations to reach the level.</exception>
    public static ChangePoint[] FindChanges(ReadOnlySpan<double> values, EDivisiveOptions? settings = null, QueryOptions? options = null) =>
        FindChangesWithin(values, [Range.All], settings, options)[0];

    /// <summary>Finds the changes of each range on its own. Their indexes count from the start of <paramref name="values"/>.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or a range is reversed or out of bounds.</exception>
    public static ChangePoint[][] FindChangesWithin(
        ReadOnlySpan<double> values, ReadOnlySpan<Range> ranges, EDivisiveOptions? settings = null, QueryOptions? options = null)
    {
        settings ??= Defaults;
        if (settings.DecisiveCount == 0)
        {
            throw new ArgumentException(
                Invariant($"{settings.PermutationCount} permutations cannot give p <= {settings.Alpha}. Use more, or leave Permutations unset."),
                nameof(settings));
        }

        Require.Finite(values);
        Interval[] intervals = Require.Ranges(ranges, values.Length, 0);
        options = options.Reserve((long)sizeof(double) * values.Length);
        double[] series = values.ToArray();
        long bytesEach = Segment.Bytes(Interval.Longest(intervals));
        return options.Map(intervals.Length, bytesEach, (i, step) => Division.FindChanges(series, intervals[i], settings, step));
    }

    /// <summary>Finds the one best split, with no test. Of equally good splits it gives the first.</summary>
    /// <exception cref="ArgumentException">The series is too short for two segments, or a value is NaN or infinite.</exception>
    public static EDivisiveSplit BestSplit(ReadOnlySpan<double> values, EDivisiveOptions? settings = null, QueryOptions? options = null)
    {
        settings ??= Defaults;
        Require.Length(values.Length, (int)Math.Min(int.MaxValue, 2L * settings.MinSize), nameof(values));
        Require.Finite(values);
        options = options.Reserve(Segment.Bytes(values.Length));
        var segment = new Segment(values.ToArray(), new(0, values.Length), settings);
        EDivisiveSplit split = segment.FindSplit(double.NegativeInfinity, options)!.Value;
        options.Report(1);
        return split;
    }
}

/// <summary>A split that compares the values before <see cref="Index"/> with those from there to <see cref="End"/>.</summary>
public readonly record struct EDivisiveSplit
{
    /// <summary>The number of values before the split.</summary>
    public int Index { get; init; }

    /// <summary>Where the part after the split ends. With <see cref="EDivisiveMethod.MongoDb"/> this is the end of the series.</summary>
    public int End { get; init; }

    /// <summary>q: the energy distance between parts of a and b values, times ab / (a + b).</summary>
    public double Statistic { get; init; }
}
