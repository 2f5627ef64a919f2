using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>Borders with weights, in 64-bit lanes that wrap.</summary>
internal sealed unsafe class WeightBorders<TVector> : Borders<TVector, long>
    where TVector : struct, IVector<TVector, long>
{
    private readonly long* _lanes;

    public WeightBorders(Strip strip, int blockBits)
        : base(strip, blockBits, TVector.Count)
    {
        _lanes = strip.Arena.Take<long>(TVector.Count).Start;
        for (int cell = 0; cell < TVector.Count * TVector.Count; cell++)
        {
            int block = cell / TVector.Count, lane = cell % TVector.Count;
            Steps[cell] = lane >= block ? 1 : 0;
        }
    }

    protected override void Pass(Channel channel, Buffer<Point> points, long* carry, int nextExtent, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (channel.Right.IsMissing)
            Advance<No>(channel, points.Start, points.Start + points.Length, carry, nextExtent);
        else
            Advance<Yes>(channel, points.Start, points.Start + points.Length, carry, nextExtent);
    }

    [MethodImpl(Jit.Hot)]
    private void Advance<TWeighted>(Channel channel, Point* point, Point* end, long* carry, int nextExtent)
        where TWeighted : struct, IFlag
    {
        long* rows = Rows, weights = channel.Right.Start, sums = channel.Sums.Start;
        ushort* ranks = Strip.RightRanks;
        TVector borders = default;
        long whole = 0;
        for (nint j = 0; ; point++)
        {
            // Past the end these are no points, but a prefetch may miss.
            Lanes.Prefetch(ref sums[point[PointsAhead].Owner]);
            for (nint stop = point < end ? point->R : nextExtent; j < stop; j++)
            {
                long* row = rows + (nint)ranks[j] * TVector.Count;
                TVector matching = TVector.Load(ref *row, 0);
                borders += TWeighted.IsSet ? matching * TVector.Create(weights[j]) : matching;
                whole += row[TVector.Count - 1] * (TWeighted.IsSet ? weights[j] : 1);
                carry[j + 1] += whole;
            }

            if (point == end)
                return;

            borders.Store(ref *_lanes, 0);
            sums[point->Owner] += carry[j] - whole + _lanes[((point->P - Strip.Start) >> BlockBits) - 1];
        }
    }
}
