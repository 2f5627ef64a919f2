using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>A table of integers for each thread of a pass, so that no two threads write to one cell.</summary>
internal static class PartTables
{
    /// <summary>How many edges ahead a pass fetches what it will touch. Memory's delay is most of its time.</summary>
    public const int Lookahead = 16;

    public static Buffer<int>[] Zeros(int parts, int length, Arena arena, Work work)
    {
        var tables = new Buffer<int>[parts];
        for (int part = 0; part < parts; part++)
            tables[part] = arena.Zeros<int>(length, work);

        return tables;
    }

    /// <summary>
    /// Turns each part's count for a vertex into the place of its first item there. Returns where each vertex's items
    /// start, and where the last one's end. A vertex has <paramref name="width"/> cells, and the count is the first.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static int[] Accumulate(Buffer<int>[] tables, int width, int firstPlace, Work work)
    {
        int vertices = tables[0].Length / width;
        int[] starts = Lanes.Uninitialized<int>(vertices + 1);
        int place = firstPlace;
        foreach ((int from, int to) in work.Strides(vertices))
        {
            for (int vertex = from; vertex < to; vertex++)
            {
                starts[vertex] = place;
                foreach (Buffer<int> table in tables)
                {
                    int count = table[width * vertex];
                    table[width * vertex] = place;
                    place += count;
                }
            }
        }

        starts[vertices] = place;
        return starts;
    }
}
