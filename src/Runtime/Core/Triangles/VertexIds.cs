using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Edges whose ends, less <paramref name="Least"/>, index a table of <paramref name="Count"/> cells. Ids that are too
/// sparse for that are renumbered, and <paramref name="Originals"/> then has the id behind each number.
/// </summary>
internal readonly record struct VertexIds((int U, int V)[] Edges, int Least, int Count, int[]? Originals)
{
    /// <summary>The renumbered edges, the originals, and the growing hash table, for two new ids an edge.</summary>
    public const int RenumberingBytesPerEdge = 8 + 8 + 32;

    /// <summary>The cells that a table may have beyond one for each end of an edge.</summary>
    public const int FreeCells = 64;

    /// <summary>The table of the ids as they are, or null if it would have too many cells.</summary>
    public static VertexIds? Dense((int U, int V)[] edges, Work work)
    {
        if (edges.Length == 0)
            return new VertexIds(edges, 0, 0, null);

        int least = int.MaxValue;
        int most = int.MinValue;
        foreach ((int from, int to) in work.Strides(edges.Length))
            Widen(MemoryMarshal.Cast<(int, int), int>(edges.AsSpan(from..to)), ref least, ref most);

        long count = (long)most - least + 1;
        return count <= 2L * edges.Length + FreeCells ? new VertexIds(edges, least, (int)count, null) : null;
    }

    /// <summary>Numbers the ids in order of first appearance.</summary>
    [MethodImpl(Jit.Hot)]
    public static VertexIds Renumber((int U, int V)[] edges, Work work)
    {
        var numbered = Lanes.Uninitialized<(int U, int V)>(edges.Length);
        var table = new IdTable(2 * edges.Length, work.Cancellation);
        foreach ((int from, int to) in work.Strides(edges.Length))
        {
            for (int e = from; e < to; e++)
                numbered[e] = (table.NumberOf(edges[e].U), table.NumberOf(edges[e].V));
        }

        return new VertexIds(numbered, 0, table.Count, table.Ids);
    }

    public int Original(int cell) => Originals?[cell] ?? cell + Least;

    [MethodImpl(Jit.Hot)]
    private static void Widen(ReadOnlySpan<int> ids, ref int least, ref int most)
    {
        var lows = new Vector<int>(least);
        var highs = new Vector<int>(most);
        ReadOnlySpan<Vector<int>> vectors =
            Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<int, Vector<int>>(ids) : [];
        foreach (Vector<int> vector in vectors)
        {
            lows = Vector.Min(lows, vector);
            highs = Vector.Max(highs, vector);
        }

        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            least = Math.Min(least, lows[lane]);
            most = Math.Max(most, highs[lane]);
        }

        foreach (int id in ids[(vectors.Length * Vector<int>.Count)..])
        {
            least = Math.Min(least, id);
            most = Math.Max(most, id);
        }
    }
}
