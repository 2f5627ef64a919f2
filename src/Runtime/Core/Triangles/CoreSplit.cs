using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// The threshold of Alon, Yuster and Zwick, from the graph's own lists. Costs are in nanoseconds on one thread.
/// </summary>
/// <param name="Size">The number of heavy vertices.</param>
/// <param name="HeavyCost">The matrix product.</param>
/// <param name="LightCost">The wedges of all other tails.</param>
internal readonly record struct CoreSplit(int Size, double HeavyCost, double LightCost)
{
    /// <summary>Allocating and clearing a byte of a matrix.</summary>
    public const double MatrixByteCost = 0.15;

    // A matrix of 512 MB, whose words an int counts.
    private const int MaxSize = 1 << 16;

    // The sizes that are tried differ by this much.
    private const int SizeStep = BitRows.LineBits / 4;

    // Measured on Kronecker, social and uniform random graphs.
    private const double WedgeCost = 0.55;
    private const double LightEdgeCost = 6;
    private const double HeavyEdgeCost = 3;
    private const double MatrixStartCost = 500;

    // The total alone writes no counts, and reads the first part of each row.
    private const double TotalWedgeShare = 0.6;
    private const double TotalRowShare = 0.3;

    public double Cost => HeavyCost + LightCost;

    [MethodImpl(Jit.Hot)]
    public static CoreSplit Choose(OrientedGraph graph, bool isPerEdge, long spareBytes, Work work)
    {
        int[] starts = graph.Starts;
        long wedges = 0;
        foreach ((int from, int to) in work.Strides(graph.VertexCount))
            wedges += WedgesOf(starts, from, to);

        int most = Math.Min(Math.Min(graph.VertexCount, MaxSize), work.Tuning.CoreSize ?? MaxSize);
        CoreSplit best = At(0, wedges, starts, isPerEdge);
        for (int smaller = 0; smaller < most; smaller += SizeStep)
        {
            int size = Math.Min(most, smaller + SizeStep);
            if (BitMatrix.Bytes(size) > spareBytes)
                break;

            wedges -= WedgesOf(starts, smaller, size);
            CoreSplit split = At(size, wedges, starts, isPerEdge);
            if (split.Cost < best.Cost || work.Tuning.CoreSize is not null)
                best = split;
        }

        return best;
    }

    [MethodImpl(Jit.Inline)]
    private static CoreSplit At(int size, long lightWedges, int[] starts, bool isPerEdge)
    {
        double wedgeCost = WedgeCost * (isPerEdge ? 1 : TotalWedgeShare);
        double rowCost = BitRows.LineCost * BitMatrix.LinesFor(size) * (isPerEdge ? 1 : TotalRowShare);
        double matrix = size == 0 ? 0 : MatrixStartCost + MatrixByteCost * BitMatrix.Bytes(size);
        double product = (HeavyEdgeCost + rowCost) * (starts[size] - starts[0]);
        double light = wedgeCost * lightWedges + LightEdgeCost * (starts[^1] - starts[size]);
        return new CoreSplit(size, matrix + product, light);
    }

    [MethodImpl(Jit.Hot)]
    private static long WedgesOf(int[] starts, int from, int to)
    {
        long twice = 0;
        for (int tail = from; tail < to; tail++)
        {
            long heads = starts[tail + 1] - starts[tail];
            twice += heads * (heads - 1);
        }

        return twice / 2;
    }
}
