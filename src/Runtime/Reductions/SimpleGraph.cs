using RangeF.Core.Triangles;
using static System.FormattableString;

namespace RangeF.Reductions;

/// <summary>
/// A graph without loops, repeats or isolated vertices, whose vertices are numbered from 0 in order of first
/// appearance.
/// </summary>
internal sealed class SimpleGraph
{
    private readonly Dictionary<long, int> _indices = [];

    // The index in Edges of each edge given, or −1 for a loop.
    private readonly int[] _places;

    public SimpleGraph((int U, int V)[] edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        OrientedGraph.CheckSize(edges.Length);
        Dictionary<int, int> numbers = [];
        List<(int, int)> distinct = [];
        _places = Array.ConvertAll(
            edges, edge => edge.U == edge.V ? -1 : Add(numbers.NumberOf(edge.U), numbers.NumberOf(edge.V)));
        Edges = [.. distinct];
        Ids = new int[numbers.Count];
        foreach ((int id, int number) in numbers)
            Ids[number] = id;

        int Add(int u, int v)
        {
            int index = _indices.NumberOf(Key(u, v));
            if (index == distinct.Count)
                distinct.Add((Math.Min(u, v), Math.Max(u, v)));

            return index;
        }
    }

    /// <summary>Each has U &lt; V.</summary>
    public (int U, int V)[] Edges { get; }

    /// <summary>The id that each vertex was given as.</summary>
    public int[] Ids { get; }

    public int VertexCount => Ids.Length;

    /// <summary>A limit for <see cref="List"/>: so many triangles, or as many as a graph can be padded to.</summary>
    public static int Capacity(double triangles) => (int)Math.Min(Math.Ceiling(triangles), OrientedGraph.MaxEdges);

    /// <summary>The index of an edge in <see cref="Edges"/>, or −1.</summary>
    public int IndexOf(int u, int v) => _indices.GetValueOrDefault(Key(u, v), -1);

    public bool IsTriangle(int a, int b, int c) => IndexOf(a, b) >= 0 && IndexOf(b, c) >= 0 && IndexOf(a, c) >= 0;

    /// <summary>Turns answers for <see cref="Edges"/> into answers for the edges given.</summary>
    public TAnswer[] AsGiven<TAnswer>(TAnswer[] answers)
        where TAnswer : struct => Array.ConvertAll(_places, place => place < 0 ? default : answers[place]);

    public (int U, int V) AsGiven((int U, int V) edge) => (Ids[edge.U], Ids[edge.V]);

    public (int A, int B, int C) AsGiven((int A, int B, int C) triangle) =>
        Triangle.Sorted(Ids[triangle.A], Ids[triangle.B], Ids[triangle.C]);

    /// <summary>All lists of neighbours end to end, and where each vertex's list lies.</summary>
    public (int[] Neighbours, Range[] Lists) Adjacency()
    {
        int[] degrees = new int[VertexCount];
        foreach ((int u, int v) in Edges)
        {
            degrees[u]++;
            degrees[v]++;
        }

        var lists = new Range[VertexCount];
        for (int vertex = 0, start = 0; vertex < VertexCount; vertex++)
        {
            lists[vertex] = start..(start + degrees[vertex]);
            start += degrees[vertex];
        }

        int[] next = Array.ConvertAll(lists, list => list.Start.Value);
        int[] neighbours = new int[2 * Edges.Length];
        foreach ((int u, int v) in Edges)
        {
            neighbours[next[u]++] = v;
            neighbours[next[v]++] = u;
        }

        return (neighbours, lists);
    }

    /// <summary>
    /// Lists triangles, in the ids given, with a solver that lists no more than there are edges. If that many are not
    /// enough, it asks again with a path added, which has the edges that it lacks and no triangle.
    /// </summary>
    public (int A, int B, int C)[] List(ListingSolver solver, int limit)
    {
        if (Edges.Length < 3 || limit == 0)
            return [];

        (int A, int B, int C)[] triangles = Ask(solver, Edges, Math.Min(limit, Edges.Length));
        if (triangles.Length < Edges.Length || triangles.Length == limit)
            return triangles;

        OrientedGraph.CheckSize(limit);
        IEnumerable<int> path = Enumerable.Range(VertexCount, limit - Edges.Length);
        return Ask(solver, [.. Edges, .. path.Select(vertex => (vertex, vertex + 1))], limit);
    }

    // An odd multiplier keeps the pairs distinct, and spreads them: a long's hash is only the XOR of its halves.
    private static long Key(int u, int v) =>
        (((long)Math.Min(u, v) << 32) | (uint)Math.Max(u, v)) * 0x1E37_79B9_7F4A_7C15;

    /// <summary>A false triangle could keep a reduction from ever ending, so each is checked.</summary>
    private (int A, int B, int C)[] Ask(ListingSolver solver, (int U, int V)[] edges, int limit)
    {
        (int A, int B, int C)[] listed = solver(edges, limit)
            ?? throw new InvalidOperationException("The solver returned null for a list of triangles.");
        HashSet<(int, int, int)> seen = [];
        foreach ((int a, int b, int c) in listed)
        {
            string? fault = !IsTriangle(a, b, c) ? "which is not a triangle of its graph"
                : !seen.Add(Triangle.Sorted(a, b, c)) ? "which it had listed before"
                : seen.Count > limit ? "past its limit"
                : null;
            if (fault is not null)
                throw new InvalidOperationException(Invariant($"The solver listed ({a}, {b}, {c}), {fault}."));
        }

        return Array.ConvertAll(listed, AsGiven);
    }
}
