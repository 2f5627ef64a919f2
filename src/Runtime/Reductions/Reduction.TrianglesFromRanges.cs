namespace RangeF.Reductions;

// An edge's triangles are the common neighbours of its ends: the equal pairs between two ranges of the lists of neighbours, laid end to end.
public static partial class Reduction
{
    /// <summary>EdgeTriangleCounting from 2RangeEqPairs, by one call with m pairs on 2m values.</summary>
    public static EdgeSolver<int> TriangleCountsFromEqualPairs(BetweenSolver<int, long> equalPairs) =>
        ByNeighbours(NotNull(equalPairs), count => checked((int)count));

    /// <summary>EdgeTriangleDetection from 2RangeDisjoint, by one call with m pairs on 2m values.</summary>
    public static EdgeSolver<bool> DetectionFromDisjoint(BetweenSolver<int, bool> disjoint) =>
        ByNeighbours(NotNull(disjoint), isDisjoint => !isDisjoint);

    /// <summary>EdgeTriangleDetection from EdgeTriangleCounting, by one call on m edges.</summary>
    public static EdgeSolver<bool> DetectionFromTriangleCounts(EdgeSolver<int> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        return edges =>
        {
            var graph = new SimpleGraph(edges);
            return graph.AsGiven(Array.ConvertAll(counts.Ask(graph.Edges), count => count > 0));
        };
    }

    private static EdgeSolver<TAnswer> ByNeighbours<TOverlap, TAnswer>(BetweenSolver<int, TOverlap> solver, Converter<TOverlap, TAnswer> answer)
        where TAnswer : struct => edges =>
    {
        var graph = new SimpleGraph(edges);
        (int[] neighbours, Range[] lists) = graph.Adjacency();
        TOverlap[] overlaps = solver.Ask(neighbours, Array.ConvertAll(graph.Edges, edge => (lists[edge.U], lists[edge.V])));
        return graph.AsGiven(Array.ConvertAll(overlaps, answer));
    };
}
