using RangeF.Core.Execution;
using RangeF.Core.Triangles;
using RangeF.Core.Triangles.Intervals;

namespace RangeF.Reductions;

// Values, left base intervals and right base intervals are the three parts of a graph. A triangle is a value that two
// intervals share.
public static partial class Reduction
{
    /// <summary>
    /// 2RangeEqPairs from EdgeTriangleCounting, by at most (log n + 1)² calls on O(n log n + q log² n) edges:
    /// one for each pair of bits of the number of times that a value occurs in a left and in a right interval.
    /// </summary>
    public static BetweenSolver<int, long> EqualPairsFromTriangleCounts(EdgeSolver<int> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        return (values, pairs) =>
            ByIntervals(values, pairs, ignoresRepeats: false, (edges, _) => counts.AskTriangleCounts(edges));
    }

    /// <summary>2RangeDisjoint from EdgeTriangleDetection, by one call on O(n log n + q log² n) edges.</summary>
    public static BetweenSolver<int, bool> DisjointFromDetection(EdgeSolver<bool> detection)
    {
        ArgumentNullException.ThrowIfNull(detection);
        return (values, pairs) =>
            Array.ConvertAll(ByIntervals(values, pairs, ignoresRepeats: true, Detect), shared => shared == 0);

        int[] Detect((int, int)[] edges, Work _) =>
            Array.ConvertAll(detection.AskDetection(edges), found => found ? 1 : 0);
    }

    private static long[] ByIntervals(
        int[] values, (Range Left, Range Right)[] pairs, bool ignoresRepeats, EdgeCounter counter)
    {
        pairs = Checked(values, pairs);
        (int[] keys, int keyCount) = Numbering.Of<int>(values);
        long[] sums = new long[pairs.Length];
        new TripartiteReduction(Part(), Part(), counter).Add(pairs, sums, OrientedGraph.MaxEdges, new Work(null));
        return sums;

        IntervalPart Part() => new(keys, null, keyCount, ignoresRepeats);
    }
}
