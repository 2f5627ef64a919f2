using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Degree-ordered intersection. A triangle w &lt; v &lt; u is found at its middle vertex v, the pivot: mark the heads
/// of v, and for each edge u → v, look among the heads of u before v. A tail with d heads costs d² / 2 steps, however
/// heavy those heads are.
/// </summary>
internal static unsafe class Wedges
{
    // The in-edges whose fans are picked together, so that a fan's memory can be fetched well before its turn.
    private const int BatchEdges = 512;

    // Many short tasks even out the threads, and let a listing stop early.
    private const int TaskEdges = 1 << 12;
    private const int TestTaskEdges = 7;

    private const int Mark = int.MinValue;

    public static int TaskCount(OrientedGraph graph, Work work) =>
        (graph.InEdges.Length + TaskSize(work) - 1) / TaskSize(work);

    /// <summary>
    /// Searches one task's in-edges, but for tails before <paramref name="firstTail"/>. There is a cell for each
    /// vertex, and all are zeros before and after.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Search<TVisitor>(
        OrientedGraph graph, int task, int firstTail, Buffer<int> cells, ref TVisitor visitor, Work work)
        where TVisitor : struct, IWedgeVisitor
    {
        int first = task * TaskSize(work);
        int end = Math.Min(graph.InEdges.Length, first + TaskSize(work));
        Fan* fans = stackalloc Fan[BatchEdges + PartTables.Lookahead];
        for (int next = first; next < end && !visitor.IsDone; next += BatchEdges)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int count = Pick(graph.InEdges.AsSpan(next, Math.Min(BatchEdges, end - next)), firstTail, graph, fans);
            new Span<Fan>(fans + count, PartTables.Lookahead).Clear();
            VisitAll(graph, fans, count, cells.Start, ref visitor);
        }
    }

    private static int TaskSize(Work work) => work.Tuning.SplitsAlways ? TestTaskEdges : TaskEdges;

    /// <summary>Keeps the in-edges that make a wedge, without a branch.</summary>
    [MethodImpl(Jit.Hot)]
    private static int Pick(ReadOnlySpan<InEdge> edges, int firstTail, OrientedGraph graph, Fan* fans)
    {
        // Loops and repeats have the tail 0.
        int lastSkipped = Math.Max(firstTail - 1, 0);
        int[] starts = graph.Starts;
        int count = 0;
        foreach (InEdge edge in edges)
        {
            int firstSlot = starts.At(edge.Tail);
            fans[count] = new Fan(edge.Tail, firstSlot, edge.Slot);
            count += ((lastSkipped - edge.Tail) & (firstSlot - edge.Slot)) >>> 31;
        }

        return count;
    }

    /// <summary>The fans come in order of pivot, and are followed by empty ones to look ahead to.</summary>
    [MethodImpl(Jit.Hot)]
    private static void VisitAll<TVisitor>(OrientedGraph graph, Fan* fans, int count, int* cells, ref TVisitor visitor)
        where TVisitor : struct, IWedgeVisitor
    {
        int[] heads = graph.Heads;
        for (int k = 0; k < PartTables.Lookahead; k++)
            Prefetch(fans[k], heads, ref visitor);

        for (int k = 0; k < count && !visitor.IsDone;)
        {
            int pivot = heads.At(fans[k].Slot);
            int firstSlot = graph.Starts.At(pivot);
            int endSlot = graph.Starts.At(pivot + 1);
            for (int slot = firstSlot; slot < endSlot; slot++)
                cells[heads.At(slot)] = Mark;

            for (; k < count && heads.At(fans[k].Slot) == pivot; k++)
            {
                Prefetch(fans[k + PartTables.Lookahead], heads, ref visitor);
                if (firstSlot < endSlot)
                    visitor.Visit(fans[k], heads, cells);
            }

            for (int slot = firstSlot; slot < endSlot; slot++)
            {
                int* cell = cells + heads.At(slot);
                visitor.Leave(slot, *cell & ~Mark);
                *cell = 0;
            }
        }
    }

    /// <summary>A fan's two ends. The processor finds the lines between those of a long one by itself.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Prefetch<TVisitor>(in Fan fan, int[] heads, ref TVisitor visitor)
        where TVisitor : struct, IWedgeVisitor
    {
        Lanes.Prefetch(ref heads.At(fan.FirstSlot));
        Lanes.Prefetch(ref heads.At(fan.Slot));
        visitor.Prefetch(fan.FirstSlot);
        visitor.Prefetch(fan.Slot);
    }
}
