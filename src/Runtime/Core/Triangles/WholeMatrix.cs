using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// The case in which every vertex is heavy. The edges go straight into a matrix of bits, where repeats merge by
/// themselves, and each edge's count is a dot product of two rows. Nothing is sorted, which is most of the time for a
/// small or a dense graph.
/// </summary>
internal static class WholeMatrix
{
    // Rows are read in the order of the edges, so the matrix must stay in the cache: 8 MB here.
    private const int MaxVertices = 1 << 13;

    // Nanoseconds for each edge: through the matrix beside its lines, and through an OrientedGraph at the least.
    private const double EdgeCost = 4;
    private const double OrientedEdgeCost = 24;

    // Without tiles, a line comes from a slower cache than the heavy core's.
    private const double UntiledFactor = 2;

    // The product must take this many times as long as light work before it gains from another thread.
    private const int SharingPenalty = 8;

    /// <summary>The triangles on each edge, or null if an <see cref="OrientedGraph"/> would do better.</summary>
    public static int[]? TryCount((int U, int V)[] edges, Work work)
    {
        VertexIds? dense = work.Tuning.CoreSize is null ? VertexIds.Dense(edges, work) : null;
        if (dense is not { Count: > 0 and <= MaxVertices } ids)
            return null;

        long bytes = BitMatrix.Bytes(ids.Count);
        double product = edges.Length * (EdgeCost + UntiledFactor * BitRows.LineCost * BitMatrix.LinesFor(ids.Count));
        bool isFaster = CoreSplit.MatrixByteCost * bytes + product <= OrientedEdgeCost * edges.Length;
        bool fits = bytes + sizeof(int) * (long)edges.Length <= work.MemoryBytes;
        if (!isFaster || !fits)
            return null;

        // Another thread must first fetch the matrix from this one's cache, at about a nanosecond a byte.
        int threads = work.RunsFor(product > bytes ? (long)product / SharingPenalty : 0);
        return Count(ids, work with { Threads = threads });
    }

    private static int[] Count(VertexIds ids, Work work)
    {
        using var arena = new Arena();
        (int U, int V)[] edges = ids.Edges;
        var matrix = new BitMatrix(ids.Count, arena, work with { Threads = 1 });
        work.Expect(2.0 * edges.Length);
        foreach ((int from, int to) in work.Strides(edges.Length))
            Fill(edges.AsSpan(from..to), ids.Least, matrix);

        int[] counts = Lanes.Uninitialized<int>(edges.Length);
        work.ForStrides(edges.Length, (from, to) =>
            Multiply(edges.AsSpan(from..to), ids.Least, matrix, counts.AsSpan(from..to)));
        return counts;
    }

    [MethodImpl(Jit.Hot)]
    private static void Fill(ReadOnlySpan<(int U, int V)> edges, int least, BitMatrix matrix)
    {
        foreach ((int u, int v) in edges)
        {
            if (u != v)
            {
                matrix.Set(u - least, v - least);
                matrix.Set(v - least, u - least);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Multiply(ReadOnlySpan<(int U, int V)> edges, int least, BitMatrix matrix, Span<int> counts)
    {
        for (int e = 0; e < edges.Length; e++)
        {
            (int u, int v) = edges[e];
            counts[e] = u == v ? 0 : BitRows.Dot(ref matrix.Row(u - least), ref matrix.Row(v - least), matrix.Lines);
        }
    }
}
