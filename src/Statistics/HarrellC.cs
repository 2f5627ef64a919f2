using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Harrell's concordance index: how often a risk score tells which of two subjects fails first.</summary>
public static class HarrellC
{
    // A ranked row, and a column while it is ranked.
    private const long BytesPerCase = 16 + 12 + Ranking.BytesPerValue;

    // A range in three forms, and its counts and sums.
    private const long BytesPerRange = 144;

    /// <summary>C, its counts and its variance for a whole table.</summary>
    /// <exception cref="ArgumentException">A time or a risk is NaN or infinite.</exception>
    public static ConcordanceResult Of(ReadOnlySpan<SurvivalCase> cases, QueryOptions? options = null) =>
        Of(cases, [Range.All], options)[0];

    /// <summary>The same for each range of rows. The cost follows the ranges' total length.</summary>
    /// <exception cref="ArgumentException">
    /// A time or a risk is NaN or infinite, or a range is reversed or out of bounds.
    /// </exception>
    public static ConcordanceResult[] Of(
        ReadOnlySpan<SurvivalCase> cases, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        options = options.Reserve(Bytes(cases.Length, ranges.Length));
        Interval[] intervals = Require.Ranges(ranges, cases.Length, 0);
        Followed[] rows = Rank(cases);
        ConcordanceCounts[] ties = CountTies(rows, Interval.ToRanges(intervals), options.Part(0.1, 0.3));
        Jackknife[] sums = RangeTable<Followed>.Solve(rows, intervals, Jackknife.Of, options.Part(0.3, 1));

        var results = new ConcordanceResult[ranges.Length];
        for (int i = 0; i < results.Length; i++)
        {
            long concordant = (sums[i].Comparable - ties[i].TiedInRisk + sums[i].Margin) / 2;
            ConcordanceCounts counts = Complete(ties[i], concordant, sums[i].Comparable);
            results[i] = new() { Counts = counts, Variance = sums[i].Variance };
        }

        return results;
    }

    /// <summary>C and its counts for each range of rows, with no variance. The ranges share their work.</summary>
    /// <exception cref="ArgumentException">
    /// A time or a risk is NaN or infinite, or a range is reversed or out of bounds.
    /// </exception>
    public static ConcordanceCounts[] Count(
        ReadOnlySpan<SurvivalCase> cases, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        options = options.Reserve(Bytes(cases.Length, ranges.Length));
        (Range, Range)[] bothWays = BothWays(Interval.ToRanges(Require.Ranges(ranges, cases.Length, 0)));
        Followed[] rows = Rank(cases);
        ConcordanceCounts[] ties = CountTies(rows, ranges, options.Part(0.2, 0.5));
        long[] comparable = Followed.PrecedesPairs.SumBetween(rows, bothWays, options.Part(0.5, 0.7));
        long[] concordant = Followed.ConcordantPairs.SumBetween(rows, bothWays, options.Part(0.7, 1));
        return [.. ties.Select((counts, i) => Complete(counts, concordant[i], comparable[i]))];
    }

    private static ConcordanceCounts[] CountTies(Followed[] rows, ReadOnlySpan<Range> ranges, QueryOptions options)
    {
        long[] inRisk = Followed.TiedInRiskPairs.SumBetween(rows, BothWays(ranges), options.Part(0, 0.4));
        long[] inTime = Followed.TiedInTimePairs.SumWithin(rows, ranges, options.Part(0.4, 0.7));
        long[] inBoth = Followed.TiedInBothPairs.SumWithin(rows, ranges, options.Part(0.7, 1));
        var counts = new ConcordanceCounts[ranges.Length];
        for (int i = 0; i < counts.Length; i++)
            counts[i] = new() { TiedInRisk = inRisk[i], TiedInTime = inTime[i] - inBoth[i], TiedInBoth = inBoth[i] };
        return counts;
    }

    private static ConcordanceCounts Complete(ConcordanceCounts ties, long concordant, long comparable) =>
        ties with { Concordant = concordant, Discordant = comparable - concordant - ties.TiedInRisk };

    /// <summary>A sum between a range and itself meets each pair in both orders.</summary>
    private static (Range, Range)[] BothWays(ReadOnlySpan<Range> ranges) =>
        Array.ConvertAll(ranges.ToArray(), range => (range, range));

    private static long Bytes(int cases, int ranges) => (BytesPerCase * cases) + (BytesPerRange * ranges);

    private static Followed[] Rank(ReadOnlySpan<SurvivalCase> cases)
    {
        int[] times = Rank(cases, nameof(SurvivalCase.Time), subject => subject.Time);
        int[] risks = Rank(cases, nameof(SurvivalCase.Risk), subject => subject.Risk);
        var rows = new Followed[cases.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int exit = checked(2 * times[i]) + (cases[i].Failed ? 0 : 1);
            rows[i] = new(exit, cases[i].Failed, risks[i], cases[i].Stratum);
        }

        return rows;
    }

    private static int[] Rank(ReadOnlySpan<SurvivalCase> cases, string name, Func<SurvivalCase, double> read)
    {
        var column = new double[cases.Length];
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = read(cases[i]);
            if (!double.IsFinite(column[i]))
                throw Require.NotFinite(Invariant($"cases[{i}].{name}"), column[i], nameof(cases));
        }

        return Ranking.Of(column).Ranks;
    }
}
