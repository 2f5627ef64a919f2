namespace RangeF.Reductions;

/// <summary>
/// Lists a graph of at most t triangles by giving its vertices r = t/m random colours. A triple of colours is expected
/// to keep O(q) edges and O(q) triangles, for q = m/r², so the solver can list it whole. A round finds each triangle
/// with probability 1/2 or more.
/// </summary>
internal sealed class InnerListing(ListingSolver listing, Random random, int zeta, int limit)
{
    // A triple is expected to hold up to 16q triangles, and a triangle needs three distinct colours.
    // With less room or fewer colours than this, a small ζ would lose most triangles in every round.
    private const int LeastRoom = 16;
    private const int LeastColours = 8;

    public HashSet<(int A, int B, int C)> Found { get; } = [];

    public Random Random => random;

    public int Zeta => zeta;

    public int Limit => limit;

    public bool IsFull => Found.Count >= limit;

    /// <summary>
    /// Adds to <see cref="Found"/>, for a graph that is taken to have at most <paramref name="bound"/> triangles.
    /// Returns whether every part was listed whole, so that sampling the graph has nothing to add.
    /// </summary>
    public bool List(SimpleGraph graph, double bound)
    {
        // No graph has more triangles than a clique with as many edges.
        double m = graph.Edges.Length;
        double t = Math.Min(bound, Math.Sqrt(2 * m) * m / 3);
        if (t <= zeta * m)
        {
            Add(graph.List(listing, (int)Math.Min(Math.Ceiling(t), limit)));
            return true;
        }

        int colours = Math.Max((int)Math.Ceiling(t / m), LeastColours);
        int room = SimpleGraph.Capacity(Math.Max(zeta, LeastRoom) * Math.Max(3, m / colours / colours));
        (int U, int V)[] light = RemoveHeavy(graph, m / colours);
        bool isWhole = true;

        // Fewer than m^1.5 triangles, each missed with probability 2^−rounds, leave a chance below 1/m of missing any.
        for (int round = 0; round < 2.5 * Math.Log2(m) && !IsFull; round++)
            isWhole &= ListColoured(graph, light, colours, room);

        return isWhole;
    }

    /// <summary>Lists each heavy vertex's triangles by a pass over the edges. Returns the others' edges.</summary>
    private (int U, int V)[] RemoveHeavy(SimpleGraph graph, double mostDegree)
    {
        (int U, int V)[] edges = graph.Edges;
        Range[] lists = graph.Adjacency().Lists;
        for (int vertex = 0; vertex < graph.VertexCount && !IsFull; vertex++)
        {
            int heavy = vertex;
            if (lists[heavy].Size() > mostDegree)
            {
                edges = Array.FindAll(edges, edge => edge.U != heavy && edge.V != heavy);
                Add(edges.Where(edge => graph.IndexOf(heavy, edge.U) >= 0 && graph.IndexOf(heavy, edge.V) >= 0)
                    .Select(edge => graph.AsGiven((heavy, edge.U, edge.V))));
            }
        }

        return edges;
    }

    /// <summary>One colouring. Returns whether every triple's edges and triangles fitted the room.</summary>
    private bool ListColoured(SimpleGraph graph, (int U, int V)[] edges, int colours, int room)
    {
        int[] colour = Array.ConvertAll(graph.Ids, _ => random.Next(colours));
        ILookup<(int Low, int High), (int, int)> byColours = edges.ToLookup(
            edge => (Math.Min(colour[edge.U], colour[edge.V]), Math.Max(colour[edge.U], colour[edge.V])),
            graph.AsGiven);
        bool isWhole = true;
        foreach ((int a, int b) in byColours.Select(group => group.Key).Where(key => key.Low < key.High))
        {
            for (int c = b + 1; c < colours && !IsFull; c++)
            {
                if (byColours.Contains((a, c)) && byColours.Contains((b, c)))
                {
                    (int, int)[] part = [.. byColours[(a, b)], .. byColours[(a, c)], .. byColours[(b, c)]];
                    bool fits = part.Length <= room;
                    (int, int, int)[] triangles = fits ? new SimpleGraph(part).List(listing, room) : [];
                    isWhole &= fits && triangles.Length < room;
                    Add(triangles);
                }
            }
        }

        return isWhole;
    }

    private void Add(IEnumerable<(int, int, int)> triangles) => Found.UnionWith(triangles.TakeWhile(_ => !IsFull));
}
