using System.Collections.Concurrent;

namespace RangeF.Statistics;

/// <summary>
/// A stretch of the series with no change found in it yet. The search for its best split, and its permutations, run in floating point
/// on centred and scaled values. The statistic of the split that is found comes from exact sums.
/// </summary>
internal sealed class Segment
{
    // The series, and this segment's sorted values and ranks beside those of the segment that it was cut from.
    private const long BytesPerValue = 40;

    private readonly double[] _series;
    private readonly EDivisiveOptions _settings;
    private readonly double _least;
    private readonly double _most;
    private readonly SortedValues _sorted;
    private readonly int[] _ranks;

    public Segment(double[] series, Interval range, EDivisiveOptions settings)
    {
        (_series, Range, _settings) = (series, range, settings);
        double[] sorted = series[range.Range];
        int[] order = Ranking.Sort(sorted);
        _ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
            _ranks[order[rank]] = rank;

        // In ecp's statistic, how far the one largest or smallest value lies beyond the next cancels out, if both sides have pairs.
        // Left in, a fill value such as 1e20 would drown the statistic in rounding error.
        int trim = settings is { Method: EDivisiveMethod.Ecp, MinSize: > 1 } ? 1 : 0;
        (_least, _most) = (sorted[0], sorted[^1]) = (sorted[trim], sorted[^(trim + 1)]);
        _sorted = new(sorted);
    }

    public Interval Range { get; }

    /// <summary>The best statistic of each permutation so far.</summary>
    public List<double> Permuted { get; } = [];

    /// <summary>Statistics that differ by less than this are equal but for rounding.</summary>
    public double Tolerance => _sorted.Unscale(_sorted.Tolerance);

    /// <summary>The memory of the segments of a series, with one search.</summary>
    public static long Bytes(int length) => (BytesPerValue + SplitSearch.BytesPerValue) * length;

    /// <summary>The best split, if its statistic reaches <paramref name="floor"/>.</summary>
    public EDivisiveSplit? FindSplit(double floor, QueryOptions options)
    {
        var (index, end, _) = new SplitSearch(_sorted, _settings).Run(_ranks, _sorted.Scale(floor), options.Part(0, 0.8));
        if (index == 0)
            return null;

        double[] values = Array.ConvertAll(_series[Range.Start..(Range.Start + end)], value => Math.Clamp(value, _least, _most));
        double[] within = Kernels.DistancePairs.SumWithin(values, [0..index, index..end, 0..end], options.Part(0.8, 1));
        double q = SplitSearch.Statistic(_settings.Method, index, end - index, within[0], within[1], within[2]);
        return new() { Index = Range.Start + index, End = Range.Start + end, Statistic = q };
    }

    /// <summary>Extends <see cref="Permuted"/> to at least <paramref name="count"/> permutations.</summary>
    public void Permute(int count, QueryOptions options)
    {
        int first = Permuted.Count;

        // One search is already reserved.
        long searchBytes = SplitSearch.BytesPerValue * Range.Length;
        options = options with { MaxMemoryBytes = options.MaxMemoryBytes + searchBytes };
        ConcurrentStack<(SplitSearch Search, int[] Ranks)> idle = [];
        Permuted.AddRange(options.Map(count - first, searchBytes, (i, step) =>
        {
            var (search, ranks) = idle.TryPop(out var worker) ? worker : (new(_sorted, _settings), new int[Range.Length]);
            for (int rank = 0; rank < ranks.Length; rank++)
                ranks[rank] = rank;
            new SplitMix(_settings.Seed, Range.Start, Range.End, first + i).Shuffle(ranks);
            double statistic = search.Run(ranks, double.NegativeInfinity, step).Statistic;
            idle.Push((search, ranks));
            return _sorted.Unscale(statistic);
        }));
    }
}
