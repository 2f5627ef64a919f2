using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles.Intervals;

/// <summary>
/// 2RangeEqPairs → EdgeTriangleCounting. A query is the sum over pairs of its ranges' base intervals, each a link of a
/// <see cref="Multigraph"/> of O(n log n + q log² n) edges. A graph that would be too large is cut into pieces: by
/// levels of intervals, down to one level a side, and by runs of queries.
/// </summary>
internal sealed class TripartiteReduction(IntervalPart left, IntervalPart right, EdgeCounter counter)
{
    private readonly Multigraph _graph = new(left, right);

    /// <summary>The links that a piece has room for at the least, so that it repays its pass over the arrays.</summary>
    public static long LeastLinks(long items) => items / 4 + 64;

    /// <summary>
    /// Adds each pair's answer to its sum. The ranges count from the start. A graph has at most
    /// <paramref name="mostEdges"/> edges, or else one for each item and <see cref="LeastLinks"/>.
    /// </summary>
    public void Add(ReadOnlySpan<(Range Left, Range Right)> pairs, Span<long> sums, long mostEdges, Work work)
    {
        long items = (long)left.Length + right.Length;
        int levels = BaseIntervals.Levels(Math.Max(left.Length, right.Length));
        int groupLevels = (int)Math.Clamp(mostEdges / 2 / (items + 1), 1, levels);
        int groups = (levels + groupLevels - 1) / groupLevels;
        long mostLinks = Math.Max(LeastLinks(items), mostEdges - groupLevels * items);
        for (int l = 0; l < groups; l++)
        {
            for (int r = 0; r < groups; r++)
            {
                var piece = new Piece(Group(l), Group(r), mostLinks);
                for (int first = 0; first < pairs.Length;)
                {
                    int count = Walk(pairs[first..], piece, null, [], work);
                    long[] triangles = _graph.CountTriangles(counter, work);
                    Walk(pairs.Slice(first, count), piece, triangles, sums[first..], work);
                    _graph.Clear();
                    first += count;
                }
            }
        }

        (int, int) Group(int index) => (index * groupLevels, Math.Min(levels, (index + 1) * groupLevels));
    }

    /// <summary>
    /// Without <paramref name="triangles"/>, adds the links of as many queries as fit, and returns their number.
    /// With them, adds up each query's links. Finding the links twice spares a list of them for each query.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int Walk(
        ReadOnlySpan<(Range Left, Range Right)> pairs, Piece piece, long[]? triangles, Span<long> sums, Work work)
    {
        Span<int> leftBuffer = stackalloc int[BaseIntervals.MostParts];
        Span<int> rightBuffer = stackalloc int[BaseIntervals.MostParts];
        for (int k = 0; k < pairs.Length; k++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Span<int> vs = left.Cover(pairs[k].Left, piece.LeftLevels, leftBuffer, work);
            Span<int> ws = right.Cover(pairs[k].Right, piece.RightLevels, rightBuffer, work);
            if (triangles is null && k > 0 && _graph.LinkCount + vs.Length * ws.Length > piece.MostLinks)
                return k;

            foreach (int v in vs)
            {
                foreach (int w in ws)
                {
                    int link = _graph.Link(v, w);
                    if (triangles is not null)
                        sums[k] += triangles[link];
                }
            }
        }

        return pairs.Length;
    }

    private readonly record struct Piece((int From, int To) LeftLevels, (int From, int To) RightLevels, long MostLinks);
}
