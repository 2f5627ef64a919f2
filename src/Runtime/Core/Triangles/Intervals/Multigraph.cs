using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles.Intervals;

/// <summary>
/// Counts the triangles on each edge of a simple graph, whose vertices are numbered from 0 without a gap.
/// </summary>
internal delegate int[] EdgeCounter((int U, int V)[] edges, Work work);

/// <summary>
/// The tripartite multigraph of keys U, left intervals V and right intervals W. A link is an edge from V to W, shared
/// by all queries that need it. Its triangles are the pairs of equal keys in its two intervals. With G(i, j) the simple
/// graph of the links, digit i of the edges from V to U, and digit j of those from W to U, their number is Σ 2ⁱ⁺ʲ ·
/// (the link's triangles in G(i, j)).
/// </summary>
internal sealed class Multigraph(IntervalPart left, IntervalPart right)
{
    private readonly Dictionary<long, int> _indices = [];
    private readonly List<(int V, int W)> _links = [];
    private readonly List<(int U, int V)> _edges = [];

    public int LinkCount => _links.Count;

    /// <summary>The index of a link, which is added if it is new.</summary>
    [MethodImpl(Jit.Inline)]
    public int Link(int v, int w)
    {
        // An odd multiplier keeps the pairs distinct, and spreads them: a long's hash is only the XOR of its halves.
        long key = (((long)v << 32) + w) * 0x1E37_79B9_7F4A_7C15;
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indices, key, out bool exists);
        if (!exists)
        {
            index = _links.Count;
            _links.Add((v, w));
        }

        return index;
    }

    /// <summary>The triangles on each link, modulo 2⁶⁴.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] CountTriangles(EdgeCounter counter, Work work)
    {
        long[] triangles = new long[_links.Count];
        ulong leftDigits = 0;
        foreach ((int v, _) in _links)
            leftDigits |= left.DigitsUsed(v);

        var numbers = new Renumbering(checked(left.KeyCount + left.VertexCount + right.VertexCount));
        List<int> withLeft = [];
        List<int> withBoth = [];
        for (; leftDigits != 0; leftDigits &= leftDigits - 1)
        {
            int i = BitOperations.TrailingZeroCount(leftDigits);
            ulong rightDigits = 0;
            withLeft.Clear();
            for (int link = 0; link < _links.Count; link++)
            {
                if ((left.DigitsUsed(_links[link].V) >> i & 1) == 1)
                {
                    withLeft.Add(link);
                    rightDigits |= right.DigitsUsed(_links[link].W);
                }
            }

            // Past i + j = 63, a triangle adds a multiple of 2⁶⁴.
            for (rightDigits &= ulong.MaxValue >> i; rightDigits != 0; rightDigits &= rightDigits - 1)
            {
                int j = BitOperations.TrailingZeroCount(rightDigits);
                int[] counts = counter(SimpleGraph(i, j, withLeft, withBoth, numbers, work), work);
                long worth = left.PlaceValue(i) * right.PlaceValue(j);
                for (int edge = 0; edge < withBoth.Count; edge++)
                    triangles[withBoth[edge]] += worth * counts[edge];
            }
        }

        return triangles;
    }

    public void Clear()
    {
        _indices.Clear();
        _links.Clear();
        left.Clear();
        right.Clear();
    }

    /// <summary>
    /// G(i, j), without the links and intervals that can be in no triangle. It starts with the links that it puts in
    /// <paramref name="kept"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private (int U, int V)[] SimpleGraph(int i, int j, List<int> links, List<int> kept, Renumbering numbers, Work work)
    {
        int firstLeft = left.KeyCount;
        int firstRight = firstLeft + left.VertexCount;
        kept.Clear();
        numbers.Clear();
        _edges.Clear();
        foreach (int link in links)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            (int v, int w) = _links[link];
            if ((right.DigitsUsed(w) >> j & 1) == 1)
            {
                kept.Add(link);
                _edges.Add((numbers.NumberOf(firstLeft + v), numbers.NumberOf(firstRight + w)));
            }
        }

        for (int number = 0, intervals = numbers.Count; number < intervals; number++)
        {
            int id = numbers.Ids[number];
            (IntervalPart part, int vertex, int digit) =
                id < firstRight ? (left, id - firstLeft, i) : (right, id - firstRight, j);
            part.AddEdges(vertex, digit, number, numbers, _edges, work);
        }

        return [.. _edges];
    }
}
