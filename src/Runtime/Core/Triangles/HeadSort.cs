using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>The edges, oriented and sorted by head. Until a <see cref="TailSort"/>, a slot holds the head.</summary>
/// <param name="InEdges">The sorted edges.</param>
/// <param name="Places">The index in <paramref name="InEdges"/> of each edge given.</param>
/// <param name="Starts">Where each head's edges start, and where the last one's end.</param>
internal readonly unsafe record struct HeadSort(InEdge[] InEdges, int[] Places, int[] Starts)
{
    public static HeadSort Of(VertexIds ids, DegreeOrder order, int parts, Arena arena, Work work)
    {
        int count = ids.Edges.Length;
        InEdge[] inEdges = Lanes.Uninitialized<InEdge>(count);
        int[] places = Lanes.Uninitialized<int>(count);
        Buffer<int>[] cursors = PartTables.Zeros(parts, order.Ids.Length, arena, work);

        Passes.Run(count, parts, work, (part, from, to) =>
            Count(ids.Edges.AsSpan(from..to), order, cursors[part].Start, places.AsSpan(from..to)));
        int[] starts = PartTables.Accumulate(cursors, width: 1, firstPlace: 0, work);
        Passes.Run(count, parts, work, (part, from, to) =>
            Place(ids.Edges.AsSpan(from..to), order, cursors[part].Start, inEdges, places.AsSpan(from..to)));
        return new HeadSort(inEdges, places, starts);
    }

    [MethodImpl(Jit.Hot)]
    private static void Count(ReadOnlySpan<(int U, int V)> edges, DegreeOrder order, int* counts, Span<int> heads)
    {
        for (int e = 0; e < edges.Length; e++)
        {
            int head = Branchless.Min(order.NumberOf(edges[e].U), order.NumberOf(edges[e].V));
            heads[e] = head;
            counts[head]++;
        }
    }

    /// <summary>Replaces each edge's head in <paramref name="places"/> with its place.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Place(
        ReadOnlySpan<(int U, int V)> edges, DegreeOrder order, int* cursors, InEdge[] inEdges, Span<int> places)
    {
        for (int e = 0; e < edges.Length; e++)
        {
            if (e + PartTables.Lookahead < places.Length)
                Lanes.Prefetch(ref inEdges.At(cursors[places[e + PartTables.Lookahead]]));

            int head = places[e];
            int tail = order.NumberOf(edges[e].U) + order.NumberOf(edges[e].V) - head;
            int place = cursors[head]++;
            inEdges.At(place) = new InEdge(tail, head);
            places[e] = place;
        }
    }
}
