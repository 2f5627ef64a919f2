namespace RangeF.Statistics;

/// <summary>
/// Counts the ties in each sample of a batch, where a sample pools one or two ranges. Triples are no sum over pairs, so no pair function
/// gives them. Values that occur once are dropped first, and then the cheaper of <see cref="TieWalk"/> and <see cref="TieTable"/> answers.
/// </summary>
internal static class TieCounter
{
    // Small enough for steady progress, and large enough to repay the first sample of a chunk, which is counted from nothing.
    private const long StepsPerChunk = 1 << 25;

    /// <summary>
    /// The memory of a rank test: a ranking, the groups and a table for the values; two sets of ranges, an order and sums for the samples.
    /// </summary>
    public static long Bytes(int values, int samples) => ((Ranking.BytesPerValue + 20L) * values) + (88L * samples);

    /// <summary>Sample i pools <paramref name="first"/>[i] with <paramref name="second"/>[i], if given. What lies in both counts twice.</summary>
    public static Ties[] Count(Ranking ranking, Interval[] first, Interval[]? second, QueryOptions options)
    {
        var (groups, groupCount, repeatedBefore) = DropSingles(ranking);
        Interval Map(Interval range) => new(repeatedBefore[range.Start], repeatedBefore[range.End]);

        var ties = new Ties[first.Length];
        var samples = new (Interval First, Interval Second)[first.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = (Map(first[i]), second is null ? default : Map(second[i]));
            Interval shared = second is null ? default : first[i].Intersect(second[i]);
            ties[i] = new(shared.Length - Map(shared).Length, 0);
        }

        var (order, walkSteps) = TieWalk.Plan(samples, groups.Length);
        long tableSteps = TieTable.Steps(groups.Length, groupCount, samples.Length);
        TieTable? table = tableSteps < walkSteps ? new(groups, groupCount) : null;
        int chunks = (int)Math.Min(samples.Length, (Math.Min(tableSteps, walkSteps) / Math.Max(StepsPerChunk, 8L * groups.Length)) + 1);
        options.Map(chunks, sizeof(int) * (long)groupCount, (chunk, step) =>
        {
            var walk = new TieWalk(groups, groupCount);
            var counts = new int[table is null ? 0 : groupCount];
            foreach (int i in order.AsSpan((int)((long)order.Length * chunk / chunks)..(int)((long)order.Length * (chunk + 1) / chunks)))
            {
                step.CancellationToken.ThrowIfCancellationRequested();
                ties[i] += table?.Count(samples[i], counts) ?? walk.MoveTo(samples[i]);
            }

            return chunk;
        });
        return ties;
    }

    private static (int[] Groups, int GroupCount, int[] RepeatedBefore) DropSingles(Ranking ranking)
    {
        var groupOfRank = new int[ranking.Distinct];
        foreach (int rank in ranking.Ranks)
            groupOfRank[rank]++;

        int groupCount = 0, repeated = 0;
        foreach (ref int slot in groupOfRank.AsSpan())
        {
            repeated += slot > 1 ? slot : 0;
            slot = slot > 1 ? groupCount++ : -1;
        }

        var groups = new int[repeated];
        var repeatedBefore = new int[ranking.Ranks.Length + 1];
        for (int i = 0, kept = 0; i < ranking.Ranks.Length; i++)
        {
            if (groupOfRank[ranking.Ranks[i]] is >= 0 and int group)
                groups[kept++] = group;
            repeatedBefore[i + 1] = kept;
        }

        return (groups, groupCount, repeatedBefore);
    }
}
