namespace RangeF.Reductions;

// A list of m triangles may all lie on a few edges. So phase s keeps each third vertex with probability 2⁻ˢ: an edge in
// 2ˢ triangles is then likely to be listed, and leaves the graph, before it can crowd the lists of the later phases.
public static partial class Reduction
{
    // A sample is expected to hold 2m triangles, so 49 in 50 fit a list of this many for each edge.
    private const int SampleTrianglesPerEdge = 100;

    /// <summary>
    /// EdgeTriangleDetection from TriangleListing of m triangles, by O(log² m) expected calls on at most 100m edges.
    /// It is Las Vegas: the <paramref name="seed"/> changes the calls, and never the answer.
    /// </summary>
    public static EdgeSolver<bool> DetectionFromListing(ListingSolver listing, int seed)
    {
        ArgumentNullException.ThrowIfNull(listing);
        return edges =>
        {
            var graph = new SimpleGraph(edges);
            var random = new Random(seed);
            bool[] isDetected = new bool[graph.Edges.Length];
            for (int phase = Log(graph.VertexCount); phase > 0; phase--)
            {
                for (int round = 0; round < 2 * Log(graph.Edges.Length); round++)
                    DetectThrough(Sample(graph.VertexCount, phase, random), graph, isDetected, listing);
            }

            // The last phase keeps every vertex, and ends only when no triangle is left. That also makes up for any bad
            // luck before it.
            bool[] all = Sample(graph.VertexCount, 0, random);
            while (DetectThrough(all, graph, isDetected, listing))
            {
            }

            return graph.AsGiven(isDetected);
        };
    }

    /// <summary>Keeps each vertex with probability 2 to the power −<paramref name="halvings"/>.</summary>
    private static bool[] Sample(int vertices, int halvings, Random random) =>
        [.. Enumerable.Range(0, vertices).Select(_ => random.NextInt64(1L << halvings) == 0)];

    /// <summary>
    /// Lists the triangles of a tripartite graph: the undetected edges join its first two copies of the vertices, and
    /// the sample is its third. Returns whether there were any.
    /// </summary>
    private static bool DetectThrough(bool[] isSampled, SimpleGraph graph, bool[] isDetected, ListingSolver listing)
    {
        // The copies of v are v, n + v and −1 − v, which all fit an int.
        int second = graph.VertexCount;
        IEnumerable<(int U, int V)> undetected = graph.Edges.Where((_, index) => !isDetected[index]);
        List<(int, int)> edges = [.. undetected.Select(edge => (edge.U, second + edge.V))];
        if (edges.Count == 0)
            return false;

        foreach ((int end, int w) in graph.Edges.Concat(graph.Edges.Select(edge => (edge.V, edge.U))))
        {
            if (isSampled[w])
            {
                edges.Add((end, ~w));
                edges.Add((second + end, ~w));
            }
        }

        int limit = SimpleGraph.Capacity((double)SampleTrianglesPerEdge * graph.Edges.Length);
        (int, int, int)[] triangles = new SimpleGraph([.. edges]).List(listing, limit);
        foreach ((_, int u, int v) in triangles)
            isDetected[graph.IndexOf(u, v - second)] = true;

        return triangles.Length > 0;
    }
}
