using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>Numbers the vertices from 0 by falling degree. Repeats and loops count towards a degree.</summary>
/// <param name="Numbers">The number of each cell of the id table.</param>
/// <param name="Least">The id of the table's first cell.</param>
/// <param name="Ids">The caller's id of each number. Cells that no edge touches have none.</param>
internal readonly unsafe record struct DegreeOrder(Buffer<int> Numbers, int Least, int[] Ids)
{
    public static DegreeOrder Of(VertexIds ids, int parts, Arena arena, Work work)
    {
        Buffer<int>[] degrees = PartTables.Zeros(parts, ids.Count, arena, work);
        Passes.Run(ids.Edges.Length, parts, work, (part, from, to) =>
            CountEnds(ids.Edges.AsSpan(from..to), ids.Least, degrees[part].Start));

        // At most √(2m) vertices pass this degree, so their order among themselves cannot lengthen a list beyond that.
        int top = (int)Math.Min(ids.Count, 16 * Math.Sqrt(2.0 * ids.Edges.Length));
        int[] next = AddUp(degrees, top, work);
        int[] originals = Lanes.Uninitialized<int>(ids.Count - next[0]);
        for (int degree = top, before = 0; degree >= 0; degree--)
        {
            int vertices = next[degree];
            next[degree] = before;
            before += vertices;
        }

        Number(ids, degrees[0].Span, next, originals, work);
        return new DegreeOrder(degrees[0], ids.Least, originals);
    }

    [MethodImpl(Jit.Inline)]
    public int NumberOf(int id) => Numbers.Start[id - Least];

    [MethodImpl(Jit.Hot)]
    private static void CountEnds(ReadOnlySpan<(int U, int V)> edges, int least, int* degrees)
    {
        foreach ((int u, int v) in edges)
        {
            degrees[u - least]++;
            degrees[v - least]++;
        }
    }

    /// <summary>Leaves each degree, cut to the top one, in the first table. Returns how many cells have each.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] AddUp(Buffer<int>[] degrees, int top, Work work)
    {
        int[] cellsOfDegree = new int[top + 1];
        Span<int> sums = degrees[0].Span;
        foreach ((int from, int to) in work.Strides(sums.Length))
        {
            for (int cell = from; cell < to; cell++)
            {
                int degree = 0;
                foreach (Buffer<int> part in degrees)
                    degree += part[cell];

                sums[cell] = Math.Min(degree, top);
                cellsOfDegree[sums[cell]]++;
            }
        }

        return cellsOfDegree;
    }

    /// <summary>Replaces each cell's degree with the next number for that degree.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Number(VertexIds ids, Span<int> cells, int[] next, int[] originals, Work work)
    {
        foreach ((int from, int to) in work.Strides(cells.Length))
        {
            for (int cell = from; cell < to; cell++)
            {
                int number = next[cells[cell]]++;
                cells[cell] = number;
                if (number < originals.Length)
                    originals[number] = ids.Original(cell);
            }
        }
    }
}
