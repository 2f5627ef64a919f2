namespace RangeF.Reductions;

// An edge's triangles are the common neighbours of its ends: the equal pairs between two ranges of the lists of
// neighbours, laid end to end.
public static partial class Reduction
{
    /// <summary>EdgeTriangleCounting from 2RangeEqPairs, by one call with m pairs on 2m values.</summary>
    public static EdgeSolver<int> TriangleCountsFromEqualPairs(BetweenSolver<int, long> equalPairs)
    {
        ArgumentNullException.ThrowIfNull(equalPairs);
        return ByNeighbours(equalPairs.AskCounts, count => (int)count);
    }

    /// <summary>EdgeTriangleDetection from 2RangeDisjoint, by one call with m pairs on 2m values.</summary>
    public static EdgeSolver<bool> DetectionFromDisjoint(BetweenSolver<int, bool> disjoint)
    {
        ArgumentNullException.ThrowIfNull(disjoint);
        return ByNeighbours(
            (values, pairs) => Array.ConvertAll(disjoint.AskDisjoint(values, pairs), isApart => isApart ? 0L : 1),
            count => count > 0);
    }

    /// <summary>EdgeTriangleDetection from EdgeTriangleCounting, by one call on m edges.</summary>
    public static EdgeSolver<bool> DetectionFromTriangleCounts(EdgeSolver<int> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        return edges =>
        {
            var graph = new SimpleGraph(edges);
            return graph.AsGiven(Array.ConvertAll(counts.AskTriangleCounts(graph.Edges), count => count > 0));
        };
    }

    private static EdgeSolver<TAnswer> ByNeighbours<TAnswer>(
        BetweenSolver<int, long> sharedValues, Converter<long, TAnswer> answer)
        where TAnswer : struct => edges =>
    {
        var graph = new SimpleGraph(edges);
        (int[] neighbours, Range[] lists) = graph.Adjacency();
        (Range Left, Range Right)[] pairs = Array.ConvertAll(graph.Edges, edge => (lists[edge.U], lists[edge.V]));
        long[] shared = sharedValues(neighbours, pairs);
        for (int k = 0; k < pairs.Length; k++)
        {
            // A list has no repeats, and holds the edge's other end, which the other list lacks.
            (Range left, Range right) = pairs[k];
            if (shared[k] >= Math.Min(left.Size(), right.Size()))
                throw SolverCalls.Impossible($"it found more equal values in {left} and {right} than they can share");
        }

        return graph.AsGiven(Array.ConvertAll(shared, answer));
    };
}
