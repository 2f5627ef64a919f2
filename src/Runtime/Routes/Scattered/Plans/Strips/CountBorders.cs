using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// Borders without weights. A count fits 16 bits, so each 32-bit word of a row holds two lanes, the later blocks in the
/// high halves. The halves are summed apart without widening: the low halves' sum is that of the words, less 2¹⁶ times
/// that of the high halves.
/// </summary>
internal sealed unsafe class CountBorders<TVector> : Borders<TVector, uint>
    where TVector : struct, IVector<TVector, uint>
{
    // A 32-bit lane holds this many counts below 2¹⁶.
    private const int FlushSteps = 1 << 16;

    // The lanes' sums up to the last flush, and since then.
    private readonly Buffer<long> _flushed;
    private readonly uint* _halves;

    public CountBorders(Strip strip, int blockBits)
        : base(strip, blockBits, 2 * TVector.Count)
    {
        _flushed = strip.Arena.Take<long>(2 * TVector.Count);
        _halves = strip.Arena.Take<uint>(2 * TVector.Count).Start;
        for (int cell = 0; cell < 2 * TVector.Count * TVector.Count; cell++)
        {
            int block = cell / TVector.Count, lane = cell % TVector.Count;
            Steps[cell] = (lane >= block ? 1u : 0) | (lane + TVector.Count >= block ? 1u << 16 : 0);
        }
    }

    protected override void Pass(Channel channel, Buffer<Point> points, long* carry, int nextExtent, Work work)
    {
        _flushed.Span.Clear();
        int extent = Math.Max(nextExtent, points.Length == 0 ? 0 : points[points.Length - 1].R);
        Point* point = points.Start;
        foreach ((int from, int to) in work.Strides(extent, FlushSteps))
            point = Advance(channel.Sums.Start, point, points.Start + points.Length, carry, from, to);
    }

    /// <summary>Passes the right items from .. to, and returns the first point that is still open.</summary>
    [MethodImpl(Jit.Hot)]
    private Point* Advance(long* sums, Point* point, Point* end, long* carry, nint from, nint to)
    {
        uint* rows = Rows, halves = _halves;
        ushort* ranks = Strip.RightRanks;
        long* flushed = _flushed.Start;
        TVector words = default, highs = default;
        long whole = flushed[2 * TVector.Count - 1];
        for (nint j = from; ; point++)
        {
            // Past the ends these are no points and no ranks, but a prefetch may miss.
            Lanes.Prefetch(ref sums[point[PointsAhead].Owner]);
            bool isPoint = point < end && point->R <= to;
            for (nint stop = isPoint ? point->R : to; j < stop; j++)
            {
                Lanes.Prefetch(ref rows[(nint)ranks[j + RowsAhead] * TVector.Count]);
                uint* row = rows + (nint)ranks[j] * TVector.Count;
                TVector counts = TVector.Load(ref *row, 0);
                words += counts;
                highs += counts >>> 16;
                whole += ((ushort*)row)[2 * TVector.Count - 1];
                carry[j + 1] += whole;
            }

            (words + highs * TVector.Create(0xFFFF0000)).Store(ref *halves, 0);
            highs.Store(ref *halves, TVector.Count);
            if (!isPoint)
            {
                for (int lane = 0; lane < 2 * TVector.Count; lane++)
                    flushed[lane] += halves[lane];

                return point;
            }

            int block = ((point->P - Strip.Start) >> BlockBits) - 1;
            sums[point->Owner] += carry[j] - whole + flushed[block] + halves[block];
        }
    }
}
