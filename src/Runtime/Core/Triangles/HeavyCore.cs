using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// The triangles among the first k vertices, which have the highest degrees. With A their adjacency matrix, packed in
/// bits, an edge (u, v) lies in (A·A)[u, v] of them. The product is taken tile by tile, and only where A has an edge:
/// k / 512 steps for each.
/// </summary>
internal sealed unsafe class HeavyCore(OrientedGraph graph, CoreSplit split, BitMatrix matrix, Buffer<int> counts)
{
    // A tile of tails' rows and a tile of heads' rows stay in the L2 cache together.
    private const int TileBytes = 1 << 18;

    // Keeps a tile's time short, and gives a small core enough tiles to share between threads.
    private const int MostTailRows = 128;

    private int HeadRows => Math.Max(1, TileBytes / (matrix.Lines * Lanes.CacheLine));

    private int TailRows => Math.Min(HeadRows, MostTailRows);

    /// <summary>
    /// Adds each core edge's triangles to its slot of <paramref name="counts"/>. If those are missing, returns the
    /// number of triangles.
    /// </summary>
    public static long Count(OrientedGraph graph, CoreSplit split, Buffer<int> counts, Arena arena, Work work)
    {
        if (split.Size == 0)
            return 0;

        work = work with { Threads = work.RunsFor((long)split.HeavyCost) };
        var matrix = new BitMatrix(split.Size, arena, work);
        var core = new HeavyCore(graph, split, matrix, counts);
        work.For(matrix.Lines, block => core.Fill(block, work));

        // The last tiles have the most heads before them, so they go first.
        long total = 0;
        int tiles = (split.Size + core.TailRows - 1) / core.TailRows;
        work.For(tiles, tile => Interlocked.Add(ref total, core.Multiply((tiles - 1 - tile) * core.TailRows, work)));
        return total;
    }

    /// <summary>
    /// A block of 512 tails writes its own rows and its own line of the earlier rows, so blocks share no word. For the
    /// total, A is only the half below the diagonal, so that each triangle is met once and rows end early.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Fill(int block, Work work)
    {
        BitMatrix bits = matrix;
        bool isSymmetric = !counts.IsMissing;
        int endTail = Math.Min(split.Size, (block + 1) * BitRows.LineBits);
        for (int tail = block * BitRows.LineBits; tail < endTail; tail++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (int head in graph.Heads.AsSpan(graph.Starts[tail]..graph.Starts[tail + 1]))
            {
                bits.Set(tail, head);
                if (isSymmetric)
                    bits.Set(head, tail);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private long Multiply(int firstTail, Work work)
    {
        int[] starts = graph.Starts;
        int endTail = Math.Min(split.Size, firstTail + TailRows);
        Span<int> cursors = stackalloc int[MostTailRows];
        starts.AsSpan(firstTail..endTail).CopyTo(cursors);
        long total = 0;
        for (int firstHead = 0, rows = HeadRows; firstHead < endTail; firstHead += rows)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            for (int tail = firstTail; tail < endTail; tail++)
            {
                ref int cursor = ref cursors[tail - firstTail];
                total += counts.IsMissing
                    ? MultiplyRow<No>(tail, ref cursor, firstHead + rows)
                    : MultiplyRow<Yes>(tail, ref cursor, firstHead + rows);
            }
        }

        work.Done(split.HeavyCost * (starts[endTail] - starts[firstTail]) / starts[split.Size]);
        return total;
    }

    [MethodImpl(Jit.Hot)]
    private long MultiplyRow<TPerEdge>(int tail, ref int cursor, int endHead)
        where TPerEdge : struct, IFlag
    {
        BitMatrix bits = matrix;
        int[] heads = graph.Heads;
        int* bySlot = counts.Start;
        ref ulong row = ref bits.Row(tail);
        long total = 0;
        int slot = cursor;
        for (int end = graph.Starts[tail + 1]; slot < end && heads.At(slot) < endHead; slot++)
        {
            int head = heads.At(slot);
            if (TPerEdge.IsSet)
                bySlot[slot] += BitRows.Dot(ref row, ref bits.Row(head), bits.Lines);
            else
                total += BitRows.Dot(ref row, ref bits.Row(head), (int)((uint)head / BitRows.LineBits) + 1);
        }

        cursor = slot;
        return total;
    }
}
