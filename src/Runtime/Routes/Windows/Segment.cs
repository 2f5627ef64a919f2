using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Routes.Windows;

/// <summary>
/// Consecutive queries whose starts and ends never fall, on few enough items that their keys and weights stay in the
/// cache. <paramref name="Span"/> runs from the first query's starts to the last one's ends.
/// </summary>
internal sealed record Segment(int First, int Count, Query Span)
{
    // Each segment builds up its first window anew. This many windows make that a small part of its work.
    private const int Windows = 6;

    /// <summary>Whether the two sides overlap so much that one stretch of items should serve both.</summary>
    public bool SharesItems =>
        UnionEnd - UnionStart <= 0.75 * ((double)Span.LeftEnd - Span.LeftStart + Span.RightEnd - Span.RightStart);

    public int UnionStart => Math.Min(Span.LeftStart, Span.RightStart);

    public int UnionEnd => Math.Max(Span.LeftEnd, Span.RightEnd);

    public int Items =>
        SharesItems ? UnionEnd - UnionStart : Span.LeftEnd - Span.LeftStart + Span.RightEnd - Span.RightStart;

    /// <summary>
    /// Cuts a batch into segments. It gives up, with null, once they have more than <paramref name="mostItems"/> items.
    /// </summary>
    /// <param name="queries">The batch.</param>
    /// <param name="neverFalls">Whether it is known that no start or end falls.</param>
    /// <param name="leastItems">Segments of narrow ranges are this long.</param>
    /// <param name="mostItems">A start counts as <paramref name="startItems"/> items.</param>
    /// <param name="startItems">What starting on a segment costs.</param>
    /// <param name="work">The threads.</param>
    public static List<Segment>? Cut(
        PinnedQueries queries, bool neverFalls, int leastItems, double mostItems, int startItems, Work work)
    {
        List<Segment> segments = [];
        int runEnd = 0;
        for (int first = 0; first < queries.Count; first += segments[^1].Count)
        {
            if (first == runEnd)
                runEnd = neverFalls ? queries.Count : NextFall(queries, first);

            segments.Add(StartingAt(queries, first, runEnd, leastItems, work));
            mostItems -= (double)segments[^1].Items + startItems;
            if (mostItems < 0)
                return null;
        }

        return segments;
    }

    [MethodImpl(Jit.Hot)]
    private static int NextFall(PinnedQueries queries, int first)
    {
        int next = first + 1;
        while (next < queries.Count && !queries[next].FallsFrom(queries[next - 1]))
            next++;

        return next;
    }

    private static Segment StartingAt(PinnedQueries queries, int first, int runEnd, int leastItems, Work work)
    {
        Query start = queries[first];
        int last = first;
        if (runEnd - first > 1)
        {
            long reach = work.Tuning.SegmentItems
                ?? Math.Max(leastItems, ReachFrom(start, queries[first + 1], queries[runEnd - 1], work.Threads));
            for (int past = runEnd; past - last > 1;)
            {
                int middle = last + (past - last) / 2;
                bool fits = Reach(start, queries[middle]) <= reach;
                last = fits ? middle : last;
                past = fits ? past : middle;
            }
        }

        Query end = queries[last];
        var span = new Query(start.LeftStart, end.LeftEnd, start.RightStart, end.RightEnd);
        return new Segment(first, last + 1 - first, span);
    }

    /// <summary>How many items of one side a segment may cover.</summary>
    private static long ReachFrom(Query start, Query next, Query last, int threads)
    {
        long width = Reach(start, start);
        if (next.LeftStart >= start.LeftEnd && next.RightStart >= start.RightEnd)
        {
            // Groups share no work, and a large one is best on its own.
            return width;
        }

        // What remains of the run should keep all threads busy, even if the segments then overlap more.
        long share = width + (Reach(start, last) - width) / threads + 1;
        long reach = Math.Clamp(share, Windows * width / 2, Windows * width);

        // Twice the lanes are worth more overlap.
        return 2 * width <= RankPass.MostInShortLanes ? Math.Min(reach, RankPass.MostInShortLanes) : reach;
    }

    private static int Reach(Query first, Query last) =>
        Math.Max(last.LeftEnd - first.LeftStart, last.RightEnd - first.RightStart);
}
