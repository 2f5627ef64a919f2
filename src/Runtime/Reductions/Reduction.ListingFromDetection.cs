namespace RangeF.Reductions;

// A parallel binary search for the third vertex. A candidate is an edge u < v with a block of vertices that holds some
// w > v to close it. Each round halves every block, and one detection tells which halves are still candidates.
public static partial class Reduction
{
    /// <summary>
    /// TriangleListing from EdgeTriangleDetection, by ⌈log n⌉ calls on at most 2m + 2·max(m, limit) edges: 4m when it
    /// lists m triangles.
    /// </summary>
    public static ListingSolver ListingFromDetection(EdgeSolver<bool> detection)
    {
        ArgumentNullException.ThrowIfNull(detection);
        return (edges, limit) =>
        {
            ArgumentOutOfRangeException.ThrowIfNegative(limit);
            var graph = new SimpleGraph(edges);
            Candidate[] candidates = Array.ConvertAll(graph.Edges, edge => new Candidate(edge.U, edge.V, 0));
            int top = Log(graph.VertexCount) - 1;
            for (int level = top; level >= 0 && candidates.Length > 0; level--)
            {
                Candidate[] halves = [.. candidates.SelectMany(whole => whole.Halves)];
                bool[] isClosed = detection.AskDetection(SearchGraph(graph, halves, level));
                if (level < top)
                    RequireOneHalf(graph, candidates, isClosed);

                // Each candidate that is left has a triangle of its own, so no more than the limit are needed.
                candidates = [.. halves.Where((_, k) => isClosed[k]).Take(limit)];
            }

            return Array.ConvertAll(candidates, found => CheckedTriangle(graph, found));
        };
    }

    /// <summary>
    /// A tripartite graph that starts with the candidates' edges. Each block has its own copies of u and v, joined only
    /// to that block's w. As u &lt; v &lt; w, a triangle has one copy here, where it would have six without the order.
    /// </summary>
    private static (int U, int V)[] SearchGraph(SimpleGraph graph, Candidate[] candidates, int level)
    {
        const int First = 0, Second = 1, Third = 2;
        Dictionary<(int Part, int Vertex, int Block), int> numbers = [];
        List<(int, int)> edges = [];
        foreach ((int u, int v, int block) in candidates)
            edges.Add((numbers.NumberOf((First, u, block)), numbers.NumberOf((Second, v, block))));

        foreach ((int lower, int w) in graph.Edges)
        {
            for (int part = First; part <= Second; part++)
            {
                if (numbers.TryGetValue((part, lower, w >> level), out int copy))
                    edges.Add((copy, numbers.NumberOf((Third, w, 0))));
            }
        }

        return [.. edges];
    }

    private static void RequireOneHalf(SimpleGraph graph, Candidate[] wholes, bool[] isHalfClosed)
    {
        for (int k = 0; k < wholes.Length; k++)
        {
            if (!isHalfClosed[2 * k] && !isHalfClosed[2 * k + 1])
            {
                (int u, int v) = graph.AsGiven((wholes[k].U, wholes[k].V));
                throw SolverCalls.Impossible($"it found a triangle on the edge ({u}, {v}), and then denied it");
            }
        }
    }

    private static (int A, int B, int C) CheckedTriangle(SimpleGraph graph, Candidate found)
    {
        (int u, int v, int w) = found;
        return w > v && graph.IsTriangle(u, v, w)
            ? graph.AsGiven((u, v, w))
            : throw SolverCalls.Impossible(
                $"it led to a triangle on the edge ({graph.Ids[u]}, {graph.Ids[v]}) that is not there");
    }

    private readonly record struct Candidate(int U, int V, int Block)
    {
        public Candidate[] Halves => [this with { Block = 2 * Block }, this with { Block = 2 * Block + 1 }];
    }
}
