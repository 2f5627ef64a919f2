namespace RangeF.Reductions;

// A parallel binary search for the third vertex. A candidate is an edge u < v with a block of vertices that holds some w > v to close it.
// Each round halves every block, and one detection tells which halves are still candidates.
public static partial class Reduction
{
    /// <summary>
    /// TriangleListing from EdgeTriangleDetection, by ⌈log n⌉ calls on at most 2m + 2·max(m, limit) edges: 4m when it lists m triangles.
    /// </summary>
    public static ListingSolver ListingFromDetection(EdgeSolver<bool> detection)
    {
        ArgumentNullException.ThrowIfNull(detection);
        return (edges, limit) =>
        {
            ArgumentOutOfRangeException.ThrowIfNegative(limit);
            var graph = new SimpleGraph(edges);
            (int U, int V, int Block)[] candidates = Array.ConvertAll(graph.Edges, edge => (edge.U, edge.V, 0));
            for (int level = Log(graph.VertexCount) - 1; level >= 0 && candidates.Length > 0; level--)
            {
                candidates =
                    [.. candidates.SelectMany(whole => new[] { whole with { Block = 2 * whole.Block }, whole with { Block = 2 * whole.Block + 1 } })];
                bool[] isClosed = detection.Ask(SearchGraph(graph, candidates, level));

                // Each candidate that is left has a triangle of its own, so no more than the limit are needed.
                candidates = [.. candidates.Where((_, k) => isClosed[k]).Take(limit)];
            }

            return Array.ConvertAll(candidates, graph.AsGiven);
        };
    }

    /// <summary>
    /// A tripartite graph that starts with the candidates' edges. Each block has its own copies of u and v, joined only to that block's w.
    /// As u &lt; v &lt; w, a triangle has one copy here, where it would have six without the order.
    /// </summary>
    private static (int U, int V)[] SearchGraph(SimpleGraph graph, (int U, int V, int Block)[] candidates, int level)
    {
        const int First = 0, Second = 1, Third = 2;
        Dictionary<(int Part, int Vertex, int Block), int> numbers = [];
        List<(int, int)> edges = [.. candidates.Select(edge => (NumberOf((First, edge.U, edge.Block)), NumberOf((Second, edge.V, edge.Block))))];
        foreach ((int lower, int w) in graph.Edges)
        {
            for (int part = First; part <= Second; part++)
            {
                if (numbers.TryGetValue((part, lower, w >> level), out int copy))
                {
                    edges.Add((copy, NumberOf((Third, w, 0))));
                }
            }
        }

        return [.. edges];

        int NumberOf((int, int, int) vertex) => numbers.TryGetValue(vertex, out int number) ? number : numbers[vertex] = numbers.Count;
    }
}
