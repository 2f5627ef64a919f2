namespace RangeF.Statistics;

/// <summary>
/// The recursion of E-divisive. Each round takes the best split of any segment, and tests it against permutations of the values within
/// every segment. A segment keeps its permutations' statistics between rounds, so a round pays only for the two new segments.
/// </summary>
internal static class Division
{
    // The number of rounds is unknown, so a round over the whole series takes this share of the progress that is left.
    private const double ProgressPerRound = 0.4;

    // The share of a round that goes to its first permutations and its search.
    private const double ProgressOfSearch = 0.05;

    public static ChangePoint[] FindChanges(double[] series, Interval range, EDivisiveOptions settings, QueryOptions options)
    {
        options = options.Reserve(Segment.Bytes(range.Length));
        List<ChangePoint> changes = [];
        List<(Segment Segment, EDivisiveSplit? Split)> segments = [];
        Interval[] parts = [range];
        for (double progress = 0; ;)
        {
            double before = progress;
            progress += (1 - progress) * ProgressPerRound * (parts[^1].End - parts[0].Start) / Math.Max(1, range.Length);
            QueryOptions round = options.Part(before, progress), silent = options with { Progress = null };
            Segment[] fresh = [.. parts.Where(part => part.Length / 2 >= settings.MinSize).Select(part => new Segment(series, part, settings))];

            // A split that the first permutations all beat cannot be significant, so the search may skip such splits.
            Permute(fresh, settings.DecisiveCount, round.Part(0, ProgressOfSearch));
            segments.AddRange(fresh.Select(segment => (segment, segment.FindSplit(segment.Permuted.Min(), silent))));

            var best = segments.DefaultIfEmpty().MaxBy(candidate => candidate.Split?.Statistic ?? double.NegativeInfinity);
            Segment[] tested = [.. segments.Select(candidate => candidate.Segment)];
            if (best.Split is not { } split || Test(split.Statistic, tested, settings, round.Part(ProgressOfSearch, 1)) is not { } p)
                break;

            changes.Add(new() { Index = split.Index, Statistic = split.Statistic, PValue = p });
            segments.Remove(best);
            parts = [best.Segment.Range with { End = split.Index }, best.Segment.Range with { Start = split.Index }];
        }

        options.Report(1);
        return [.. changes];
    }

    /// <summary>
    /// The p-value of a significant statistic, or null. It stops once the permutations that are left cannot change the verdict.
    /// (1 + extreme) / (1 + done) is still an exact p-value under that rule.
    /// </summary>
    private static double? Test(double statistic, Segment[] segments, EDivisiveOptions settings, QueryOptions options)
    {
        int done = 0, extreme = 0, decisive = settings.DecisiveCount, all = settings.PermutationCount;
        while (extreme + (all - done) >= decisive)
        {
            // Threads work ahead, but the verdict takes their results in order, so that it does not depend on their number.
            if (segments.Any(segment => segment.Permuted.Count <= done))
            {
                // The rarer extreme permutations have been, the more can be drawn at once without overshooting the verdict.
                int batch = Math.Max(Math.Max(decisive - extreme, done / (extreme + 1)), options.MaxDegreeOfParallelism);
                int ahead = (int)Math.Min(all - decisive + extreme + 1, (long)done + batch);
                Permute(segments, ahead, options.Part((double)done / all, (double)ahead / all));
            }

            if (segments.Any(segment => segment.Permuted[done] >= statistic - segment.Tolerance) && ++extreme == decisive)
                return null;
            done++;
        }

        return (1.0 + extreme) / (1.0 + done);
    }

    private static void Permute(Segment[] segments, int count, QueryOptions options)
    {
        Segment[] behind = Array.FindAll(segments, segment => segment.Permuted.Count < count);
        double total = behind.Sum(segment => (double)segment.Range.Length), done = 0;
        foreach (Segment segment in behind)
            segment.Permute(count, options.Part(done / total, (done += segment.Range.Length) / total));
    }
}
