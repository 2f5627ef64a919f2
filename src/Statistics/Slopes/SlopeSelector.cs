namespace RangeF.Statistics;

/// <summary>
/// Finds the k-th smallest slope by randomised selection. The slopes between two bounds are the inversions between the bounds' orders of
/// the points. A sample of n of them gives bounds that are √n times closer, so after two or three rounds few enough are left to list.
/// </summary>
internal sealed class SlopeSelector(Points points, QueryOptions options)
{
    /// <summary>The points, three rankings and a sort, a merge, and the sampled slopes.</summary>
    public const long BytesPerPoint = 112;

    // Listing a slope costs a small part of what one more round costs for each point.
    private const int ListedSlopesPerPoint = 4;

    // Short series still need a sample that narrows the bounds.
    private const int LeastSample = 256;

    // Each count takes this share of the progress that is left, as about six are needed.
    private const double ProgressPerCount = 0.25;

    private Bound _low = new(double.NegativeInfinity, [.. Enumerable.Range(0, points.Count)], 0, 0);
    private Bound? _high;
    private double[]? _listed;
    private SplitMix _random = new(points.Count);
    private double _progress;

    /// <summary>The slope that has <paramref name="rank"/> slopes below it, to a few units in the last place. Ask in rising order.</summary>
    public double Select(long rank)
    {
        if (_high is not null && rank >= _high.Below)
            (_low, _high, _listed) = (_high, null, null);

        while (rank >= _low.Through)
        {
            _high ??= new(double.PositiveInfinity, points.RankBackwards(), points.SlopeCount, points.SlopeCount);
            long count = _high.Below - _low.Through, place = rank - _low.Through;
            int size = Math.Max(points.Count, LeastSample);
            if (count <= (long)ListedSlopesPerPoint * size)
                return (_listed ??= SortedSlopes(_high, null, (int)count))[place];

            double[] sample = SortedSlopes(_high, Picks(count, size), size);
            int centre = Math.Min(size - 1, (int)((double)place / count * size));
            if (Math.BitIncrement(_low.Slope) >= _high.Slope)
                return sample[centre];

            // Three standard deviations of the sample's rank, to each side.
            int margin = (int)(1.5 * Math.Sqrt(size));
            Narrow(sample[Math.Max(0, centre - margin)], rank);
            Narrow(sample[Math.Min(size - 1, centre + margin)], rank);
        }

        return _low.Slope;
    }

    private void Narrow(double slope, long rank)
    {
        var (least, most) = (Math.BitIncrement(_low.Slope), Math.BitDecrement(_high!.Slope));
        if (rank < _low.Through || least > most)
            return;

        slope = Math.Clamp(slope, least, most);
        var (ranks, equal) = points.Rank(slope);
        double before = _progress;
        _progress += (1 - _progress) * ProgressPerCount;
        long below = Kernels.InversionPairs.SumWithin(ranks, options.Part(before, _progress));
        if (rank < below)
            _high = new(slope, ranks, below, below + equal);
        else
            _low = new(slope, ranks, below, below + equal);
    }

    /// <summary>Rising numbers below <paramref name="count"/>, one from each of <paramref name="size"/> equal strata.</summary>
    private long[] Picks(long count, int size)
    {
        var picks = new long[size];
        var (width, wider) = Math.DivRem(count, size);
        for (int i = 0; i < size; i++)
            picks[i] = (i * width) + Math.Min(i, wider) + _random.Below(i < wider ? width + 1 : width);
        return picks;
    }

    /// <summary>Numbers the slopes between the bounds as a merge sort meets their inversions, and gives those picked, or all.</summary>
    private double[] SortedSlopes(Bound high, long[]? picks, int size)
    {
        long[] keys = [.. _low.Ranks.Select((low, point) => ((long)low << 32) + high.Ranks[point])];
        int[] order = Ranking.Sort(keys);
        for (int i = 0; i < keys.Length; i++)
            keys[i] = (keys[i] << 32) + order[i];

        var slopes = new double[size];
        var merged = new long[keys.Length];
        long passed = 0;
        int found = 0;
        for (long width = 1; width < keys.Length; width *= 2, (keys, merged) = (merged, keys))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            for (int start = 0, end; start < keys.Length; start = end)
            {
                int middle = (int)Math.Min(start + width, keys.Length);
                end = (int)Math.Min(middle + width, keys.Length);
                for (int left = start, right = middle, next = start; next < end; next++)
                {
                    if (right == end || (left < middle && keys[left] >> 32 <= keys[right] >> 32))
                    {
                        merged[next] = keys[left++];
                        continue;
                    }

                    for (long pick; found < size && (pick = (picks?[found] ?? found) - passed) < middle - left;)
                        slopes[found++] = Math.Clamp(points.Slope((int)keys[left + pick], (int)keys[right]), _low.Slope, high.Slope);
                    passed += middle - left;
                    merged[next] = keys[right++];
                }
            }
        }

        Array.Sort(slopes);
        return slopes;
    }

    /// <summary>A slope, the points' ranks under it, and how many slopes lie below it, and at or below it.</summary>
    private sealed record Bound(double Slope, int[] Ranks, long Below, long Through);
}
