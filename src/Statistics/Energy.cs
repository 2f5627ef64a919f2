namespace RangeF.Statistics;

/// <summary>Székely's energy distance between the distributions of two samples.</summary>
public static class Energy
{
    // Two ranges, resolved and not, and three sums.
    private const long BytesPerPair = 56;

    /// <summary>
    /// 2·E|X − Y| − E|X − X′| − E|Y − Y′| over the samples' own distributions, which is 0 when they are the same.
    /// SciPy's <c>energy_distance</c> is the square root of this.
    /// </summary>
    /// <exception cref="ArgumentException">A sample is empty, or a value is NaN or infinite.</exception>
    public static double Distance(ReadOnlySpan<double> left, ReadOnlySpan<double> right, QueryOptions? options = null)
    {
        var (values, pair) = Require.Samples(left, right);
        return Distance(values, pair, options)[0];
    }

    /// <summary>The distance between the two ranges of each pair, which may overlap or come in either order.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or a range is empty, reversed or out of bounds.</exception>
    public static double[] Distance(ReadOnlySpan<double> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null)
    {
        options = options.Reserve(BytesPerPair * pairs.Length);
        var (left, right) = Require.Pairs(pairs, values.Length);
        double[] distances = Kernels.DistancePairs.SumBetween(values, pairs, options.Part(0, 0.6));
        double[] within = Kernels.DistancePairs.SumWithin(values, [.. left.Concat(right).Select(side => side.Range)], options.Part(0.6, 1));
        for (int i = 0; i < distances.Length; i++)
        {
            double a = left[i].Length, b = right[i].Length;
            // Rounding can take a distance of nearly 0 below it.
            distances[i] = Math.Max(0, 2 * ((distances[i] / (a * b)) - (within[i] / (a * a)) - (within[pairs.Length + i] / (b * b))));
        }

        return distances;
    }
}
