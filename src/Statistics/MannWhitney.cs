namespace RangeF.Statistics;

/// <summary>The Mann–Whitney (Wilcoxon rank-sum) test of whether one sample tends to be greater than another.</summary>
public static class MannWhitney
{
    /// <summary>Compares two samples.</summary>
    /// <exception cref="ArgumentException">A sample is empty, or a value is NaN or infinite.</exception>
    public static MannWhitneyResult Test(ReadOnlySpan<double> left, ReadOnlySpan<double> right, QueryOptions? options = null)
    {
        var (values, pair) = Require.Samples(left, right);
        return Test(values, pair, options)[0];
    }

    /// <summary>Compares the two ranges of each pair, which may overlap or come in either order.</summary>
    /// <exception cref="ArgumentException">A value is NaN or infinite, or a range is empty, reversed or out of bounds.</exception>
    public static MannWhitneyResult[] Test(ReadOnlySpan<double> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null)
    {
        Require.Finite(values);
        options = options.Reserve(TieCounter.Bytes(values.Length, pairs.Length));
        var (left, right) = Require.Pairs(pairs, values.Length);

        var ranking = Ranking.Of(values);
        long[] rises = Kernels.RisePairs.SumBetween(ranking.Ranks, pairs, options.Part(0.1, 0.7));
        Ties[] ties = TieCounter.Count(ranking, left, right, options.Part(0.7, 0.95));

        var results = new MannWhitneyResult[pairs.Length];
        for (int i = 0; i < results.Length; i++)
        {
            long comparisons = (long)left[i].Length * right[i].Length, excess = -rises[i];
            Ties all = Ties.OfGroup((long)left[i].Length + right[i].Length), untied = all - ties[i];
            double variance = comparisons * (double)(untied.Pairs + untied.Triples) / (4.0 * all.Pairs);
            double u = (comparisons + excess) / 2.0, z = NormalTest.Z(excess / 2.0, 0.5, variance);
            results[i] = new() { U = u, Auc = u / comparisons, CliffsDelta = (double)excess / comparisons, Z = z, PValue = NormalTest.PValue(z) };
        }

        options.Report(1);
        return results;
    }
}

/// <summary>The result of a <see cref="MannWhitney"/> test. Each figure is high when the left sample is the greater.</summary>
public readonly record struct MannWhitneyResult
{
    /// <summary>The pairs in which the left value is greater, plus half of the equal pairs.</summary>
    public double U { get; init; }

    /// <summary><see cref="U"/> as a share of all pairs: the area under the ROC curve, from 0 to 1.</summary>
    public double Auc { get; init; }

    /// <summary>P(left &gt; right) − P(left &lt; right), from −1 to 1.</summary>
    public double CliffsDelta { get; init; }

    /// <summary>The standardised <see cref="U"/>, corrected for ties and continuity.</summary>
    public double Z { get; init; }

    /// <summary>The two-sided p-value, from the normal approximation.</summary>
    public double PValue { get; init; }
}
