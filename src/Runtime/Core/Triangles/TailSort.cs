using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Each tail's list of heads. The edges come in order of head, so a list is sorted, and an edge is a repeat if its
/// tail's latest head is its own. The sort also gives each in-edge its slot.
/// </summary>
/// <param name="Starts">Where each tail's slots start, and where the last one's end.</param>
/// <param name="Heads">The head in each slot.</param>
internal readonly unsafe record struct TailSort(int[] Starts, int[] Heads)
{
    // A tail has two cells: its count, which becomes its cursor, and its latest head plus one.
    private const int Width = 2;

    public static TailSort Of(HeadSort byHead, int parts, Arena arena, Work work)
    {
        InEdge[] inEdges = byHead.InEdges;
        int[] bounds = Bounds(byHead, parts);
        Buffer<int>[] cells = PartTables.Zeros(parts, Width * (byHead.Starts.Length - 1), arena, work);

        Passes.Run(part => bounds[part], parts, work, (part, from, to) =>
            Count(inEdges.AsSpan(from..to), cells[part].Start));
        int[] starts = PartTables.Accumulate(cells, Width, InEdge.LoopSlot + 1, work);
        int[] heads = Lanes.Uninitialized<int>(starts[^1]);
        Passes.Run(part => bounds[part], parts, work, (part, from, to) =>
            Place(inEdges.AsSpan(from..to), cells[part].Start, heads));
        return new TailSort(starts, heads);
    }

    /// <summary>All copies of an edge must fall in one part, so a part starts where a head's in-edges do.</summary>
    private static int[] Bounds(HeadSort byHead, int parts)
    {
        int count = byHead.InEdges.Length;
        int[] bounds = new int[parts + 1];
        for (int part = 1; part <= parts; part++)
        {
            int even = (int)((long)count * part / parts);
            bounds[part] = even == count ? count : byHead.Starts[byHead.InEdges[even].Slot];
        }

        return bounds;
    }

    /// <summary>Complements the tail of a repeat or a loop.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Count(Span<InEdge> inEdges, int* cells)
    {
        foreach (ref InEdge edge in inEdges)
        {
            (int tail, int head) = edge;
            int* own = cells + Width * (nint)tail;
            int isNew = ((own[1] - head - 1) & (head - tail)) >>> 31;
            own[0] += isNew;
            own[1] = head + 1;
            edge.Tail = tail ^ (isNew - 1);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Place(Span<InEdge> inEdges, int* cells, int[] heads)
    {
        for (int k = 0; k < inEdges.Length; k++)
        {
            if (k + PartTables.Lookahead < inEdges.Length)
            {
                int later = inEdges[k + PartTables.Lookahead].Tail;
                Lanes.Prefetch(ref heads.At(cells[Width * (nint)(later & ~(later >> 31))]));
            }

            (int marked, int head) = inEdges[k];
            int repeatMask = marked >> 31;
            int tail = marked ^ repeatMask;
            int slot = InEdge.LoopSlot;
            if (tail != head)
            {
                // A repeat takes the slot before the cursor, and leaves the cursor there.
                int* cursor = cells + Width * (nint)tail;
                slot = *cursor + repeatMask;
                *cursor = slot + 1;
                heads.At(slot) = head;
            }

            inEdges[k] = new InEdge(tail & ~repeatMask, slot);
        }
    }
}
