namespace RangeF.Statistics;

/// <summary>
/// The infinitesimal jackknife of Harrell's C. Let row i be in mᵢ of the M comparable pairs, with hᵢ more concordant
/// than discordant. With D = 2C − 1, the variance of C is Σ ((hᵢ − D·mᵢ) / 2M)².
/// </summary>
/// <param name="Comparable">M.</param>
/// <param name="Margin">The concordant pairs less the discordant ones, which is D·M.</param>
/// <param name="Variance">The variance of C.</param>
internal readonly record struct Jackknife(long Comparable, long Margin, double Variance)
{
    public static Jackknife[] Of(RangeTable<Followed> table, QueryOptions options)
    {
        long[] margins = table.SumForEach(Followed.MarginPairs, options.Part(0, 0.7));
        long[] pairs = table.SumForEach(Followed.ComparablePairs, options.Part(0.7, 1));
        return Array.ConvertAll(table.Parts, part => Of(margins.AsSpan(part.Range), pairs.AsSpan(part.Range)));
    }

    private static Jackknife Of(ReadOnlySpan<long> margins, ReadOnlySpan<long> pairs)
    {
        // Each pair is in the sums of both its rows.
        long twiceMargin = 0;
        long twicePairs = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            twiceMargin += margins[i];
            twicePairs += pairs[i];
        }

        double d = (double)twiceMargin / twicePairs;
        double squares = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            double influence = margins[i] - (d * pairs[i]);
            squares += influence * influence;
        }

        return new(twicePairs / 2, twiceMargin / 2, squares / twicePairs / twicePairs);
    }
}
