using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Routes.Windows;

/// <summary>
/// Takes batches whose ranges only move forward: windows, groups and splits. Each item enters the sums once and leaves
/// them once, so the work is near-linear.
/// </summary>
internal sealed class WindowRoute : IRoute
{
    // A batch that jumps back starts anew each time. Up to so many visits to each item and query, that still beats the
    // plans for arbitrary ranges, which need several passes to start. Those are many more with a second comparison.
    private const int MostVisits = 4;
    private const int MostVisitsWithLevels = 32;

    // Shorter segments would spend too much on starting. A single count keeps so little for each item that more of them
    // fit the cache, which it uses if that leaves every thread several segments, and memory is plentiful.
    private const int LeastItems = 4096;
    private const int LeastLightItems = 16_000;

    // Starting on a segment costs about as much as those plans spend on this many items of short ranges.
    private const int StartItems = 2000;

    // With so many items to a query, a plan's one pass beats the four moves between overlapping windows.
    private const int LeastItemsPerSparseQuery = 50;

    public string Name => "windows";

    public ISolver? Take(in Call call)
    {
        if (call.Queries.Count == 0 || SegmentsOf(call) is not { } segments)
            return null;

        var solver = new WindowSolver(call.Data, call.Pinned, segments, call.Work);
        return !CountsBetweenSparseWindows(call, solver.Largest) && solver.TryFitMemory() ? solver : null;
    }

    /// <summary>Null if the batch jumps back too often.</summary>
    private static List<Segment>? SegmentsOf(in Call call)
    {
        Dataset data = call.Data;
        Work work = call.Work;
        int visits = data.Function.MostComparisons > 1 ? MostVisitsWithLevels : MostVisits;
        double mostItems = call.Queries.NeverFalls || work.Tuning.Route is not null
            ? double.PositiveInfinity
            : visits * ((double)data.Length + call.Queries.Count) + StartItems;
        bool isLight = data.Function.OnlyComparison is not null
            && Math.Min(data.Length, work.MemoryBytes >> 10) >= 4L * work.Threads * LeastLightItems;
        int leastItems = isLight ? LeastLightItems : LeastItems;
        return Segment.Cut(call.Pinned, call.Queries.NeverFalls, leastItems, mostItems, StartItems, work);
    }

    private static bool CountsBetweenSparseWindows(in Call call, Segment largest)
    {
        bool isSparse = largest.Count > 1 && largest.Items >= (long)LeastItemsPerSparseQuery * largest.Count;
        if (call.Queries.IsWithin || !isSparse || call.Work.Tuning.Route is not null)
            return false;

        Query first = call.Pinned[largest.First];
        Query next = call.Pinned[largest.First + 1];
        bool overlap = next.LeftStart < first.LeftEnd && next.RightStart < first.RightEnd;
        bool startsMove = next.LeftStart > first.LeftStart && next.RightStart > first.RightStart;
        return overlap && startsMove && call.Data.Function.OnlyComparison is not null;
    }
}
