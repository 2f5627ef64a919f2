using RangeF.Core.Execution;
using RangeF.Core.Simd;
using RangeF.Core.Triangles;

namespace RangeF.Graphs;

/// <summary>
/// An undirected graph that counts and lists its triangles. Vertex ids are any integers. A loop lies in no triangle,
/// and a repeated or reversed edge is one edge. It is safe to share between threads.
/// </summary>
/// <remarks>
/// A query that has to sort the edges leaves them sorted for later ones. <see cref="QueryOptions.Engine"/> does not
/// apply.
/// </remarks>
public sealed class Graph
{
    // A megabyte, which takes about a millisecond on fresh pages.
    private const int EdgesPerCopy = 1 << 17;

    // The edges as given, until a query replaces them with their OrientedGraph. One volatile word, so that a thread
    // on any processor sees either of them whole.
    private volatile object _state;

    private Graph((int U, int V)[] edges) => _state = edges;

    /// <summary>A graph of a copy of these edges.</summary>
    public static Graph FromEdges(ReadOnlySpan<(int U, int V)> edges) => FromEdges(edges, CancellationToken.None);

    /// <summary>A graph of a copy of these edges. The token stops the copying alone, and no later query.</summary>
    public static Graph FromEdges(ReadOnlySpan<(int U, int V)> edges, CancellationToken cancellationToken)
    {
        OrientedGraph.CheckSize(edges.Length);
        cancellationToken.ThrowIfCancellationRequested();
        (int U, int V)[] copy = Lanes.Uninitialized<(int, int)>(edges.Length);
        for (int first = 0; first < edges.Length; first += EdgesPerCopy)
        {
            edges.Slice(first, Math.Min(EdgesPerCopy, edges.Length - first)).CopyTo(copy.AsSpan(first));
            cancellationToken.ThrowIfCancellationRequested();
        }

        return new Graph(copy);
    }

    /// <summary>The number of triangles.</summary>
    public long CountTriangles(QueryOptions? options = null)
    {
        var work = new Work(options);
        return Finished(TriangleCounter.Total(Sorted(work), work), work);
    }

    /// <summary>For each edge given, in the order given, the number of triangles that contain it.</summary>
    public int[] CountTrianglesPerEdge(QueryOptions? options = null)
    {
        var work = new Work(options);
        return Finished(ByWholeMatrix(work) ?? TriangleCounter.PerEdge<int>(Sorted(work), work), work);
    }

    /// <summary>For each edge given, in the order given, whether a triangle contains it.</summary>
    public bool[] DetectTrianglesPerEdge(QueryOptions? options = null)
    {
        var work = new Work(options);
        bool[] answers = ByWholeMatrix(work) is { } counts
            ? Array.ConvertAll(counts, count => count > 0)
            : TriangleCounter.PerEdge<bool>(Sorted(work), work);
        return Finished(answers, work);
    }

    /// <summary>
    /// <paramref name="limit"/> distinct triangles, or all if there are fewer, each with A &lt; B &lt; C. The search
    /// stops at the limit. The same edges always give the same list, and a lower limit gives a prefix of it.
    /// </summary>
    public (int A, int B, int C)[] ListTriangles(int limit, QueryOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        var work = new Work(options);
        return Finished(TriangleLister.List(Sorted(work), limit, work), work);
    }

    private static TResult Finished<TResult>(TResult result, Work work)
    {
        work.Finish();
        return result;
    }

    private int[]? ByWholeMatrix(Work work) => _state is (int, int)[] edges ? WholeMatrix.TryCount(edges, work) : null;

    private OrientedGraph Sorted(Work work)
    {
        // Threads that race here each build the same graph, so none waits on another's cancellation token.
        object state = _state;
        OrientedGraph graph = state as OrientedGraph ?? TriangleCounter.Sort(((int, int)[])state, work);
        _state = graph;
        return graph;
    }
}
