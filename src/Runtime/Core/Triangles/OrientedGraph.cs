using RangeF.Core.Execution;
using static System.FormattableString;

namespace RangeF.Core.Triangles;

/// <summary>
/// Vertices numbered by falling degree, with each edge pointing from its tail to a head of lower number. No vertex then
/// has more than √(2m) heads. Two counting sorts, by head and then by tail, leave each tail's heads sorted and free of
/// repeats. A slot is an index into all those lists, laid end to end.
/// </summary>
internal sealed class OrientedGraph
{
    /// <summary>Keeps four cells for each edge within an array's length.</summary>
    public const int MaxEdges = 500_000_000;

    /// <summary>An in-edge, a place and a head.</summary>
    private const int BytesPerEdge = 16;

    /// <summary>An id, a rank and two starts.</summary>
    private const int BytesPerVertex = 16;

    /// <summary>For each thread: a degree, a cursor by head, and a cursor and a stamp by tail.</summary>
    private const int PartBytesPerVertex = 16;

    /// <summary>The least that a query adds, for each edge and for each vertex.</summary>
    private const int QueryBytes = 4;

    private const int FixedBytes = 1 << 13;

    // The passes that report their steps.
    private const int PassesOverEdges = 5;
    private const int PassesOverVertices = 4;

    // The memory with which the graph can be built and then asked anything, on one thread.
    private readonly long _leastBytes;

    private OrientedGraph(VertexIds ids, int parts, long leastBytes, Work work)
    {
        using var arena = new Arena();
        var order = DegreeOrder.Of(ids, parts, arena, work);
        var byHead = HeadSort.Of(ids, order, parts, arena, work);
        var byTail = TailSort.Of(byHead, parts, arena, work);
        Ids = order.Ids;
        InEdges = byHead.InEdges;
        Places = byHead.Places;
        Starts = byTail.Starts;
        Heads = byTail.Heads;
        _leastBytes = leastBytes;
    }

    /// <summary>The caller's id of each vertex.</summary>
    public int[] Ids { get; }

    /// <summary>Where each vertex's slots start, and where the last one's end.</summary>
    public int[] Starts { get; }

    /// <summary>The head in each slot, rising within a tail's slots.</summary>
    public int[] Heads { get; }

    /// <summary>The edges given, in order of head.</summary>
    public InEdge[] InEdges { get; }

    /// <summary>The index in <see cref="InEdges"/> of each edge given.</summary>
    public int[] Places { get; }

    public int VertexCount => Ids.Length;

    /// <summary>Bounds what <see cref="Build"/> asks for, when the ids are below the number of ends.</summary>
    public static long MostBytes(long edges) => Bytes(edges, 2 * edges + VertexIds.FreeCells);

    public static void CheckSize(long edges)
    {
        if (edges > MaxEdges)
        {
            throw new ArgumentException(
                Invariant($"There are {edges} edges, and a graph takes at most {MaxEdges}."), nameof(edges));
        }
    }

    public static OrientedGraph Build((int U, int V)[] edges, Work work)
    {
        CheckSize(edges.Length);
        VertexIds? dense = VertexIds.Dense(edges, work);
        long least = dense is null
            ? MostBytes(edges.Length) + (long)VertexIds.RenumberingBytesPerEdge * edges.Length
            : Bytes(edges.Length, dense.Value.Count);
        Require(least, edges.Length, work);

        double renumbering = dense is null ? edges.Length : 0;
        work.Expect(renumbering + (double)PassesOverEdges * edges.Length + PassesOverVertices * (dense?.Count ?? 0.0));
        VertexIds ids = dense ?? VertexIds.Renumber(edges, work);
        return new OrientedGraph(ids, Parts(ids, work.MemoryBytes - least, work), least, work);
    }

    /// <summary>The memory that a query may spend on further threads and on the heavy core.</summary>
    public long SpareBytes(Work work)
    {
        Require(_leastBytes, Places.Length, work);
        return work.MemoryBytes - _leastBytes;
    }

    /// <summary>Each thread has tables by vertex, which must not outweigh its share of the edges.</summary>
    internal static int Parts(VertexIds ids, long spareBytes, Work work)
    {
        long cells = ids.Count + 1L;
        long repaid = work.Tuning.SplitsAlways ? work.Threads : ids.Edges.Length / cells;
        long fitting = 1 + spareBytes / (PartBytesPerVertex * cells);
        return (int)Math.Clamp(Math.Min(repaid, work.RunsFor(ids.Edges.Length)), 1, fitting);
    }

    private static long Bytes(long edges, long vertices) =>
        FixedBytes
        + (BytesPerEdge + QueryBytes) * edges
        + (BytesPerVertex + PartBytesPerVertex + QueryBytes) * vertices;

    private static void Require(long bytes, int edges, Work work)
    {
        // Formatting the message would take as long as a small graph does.
        if (bytes > work.MemoryBytes)
            work.Require(bytes, Invariant($"A graph of {edges} edges"));
    }
}
