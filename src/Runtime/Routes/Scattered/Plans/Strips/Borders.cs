using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// F(p₀, r) where p₀ ends a block. A strip has one block for each lane. Row k of a table holds, in lane a, the weight
/// of the strip's blocks up to a that matches local rank k. So one vector addition for each right item advances the
/// borders of all blocks.
/// </summary>
internal abstract unsafe class Borders<TVector, T>(Strip strip, int blockBits, int lanes) : StripKernel
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>In points, and in right items: far enough ahead to hide a miss to the last-level cache.</summary>
    protected const int PointsAhead = 4, RowsAhead = 32;

    protected Strip Strip { get; } = strip;

    protected int BlockBits { get; } = blockBits;

    protected T* Rows { get; } = strip.Arena.Take<T>(strip.MostRanks * TVector.Count).Start;

    /// <summary>For each block, a row with a one in its lane and in all later ones.</summary>
    protected T* Steps { get; } = strip.Arena.Take<T>(lanes * TVector.Count).Start;

    public sealed override void Process(Carried[] channels, Buffer<Point> points, int first, int nextExtent, Work work)
    {
        FillRows(channels[0].Channel.Left.Start);
        foreach (Carried carried in channels)
            Pass(carried.Channel, points, carried.Carry.Start, nextExtent, work);
    }

    /// <summary>Passes the right items once the rows are filled.</summary>
    protected abstract void Pass(Channel channel, Buffer<Point> points, long* carry, int nextExtent, Work work);

    [MethodImpl(Jit.Hot)]
    private void FillRows(long* weights)
    {
        T* rows = Rows, steps = Steps;
        new Span<byte>(rows, Strip.RankCount * TVector.Count * sizeof(T)).Clear();
        ushort* ranks = Strip.LeftRanks, floors = Strip.FloorRanks;
        int start = Strip.Start, count = Strip.Count, blockBits = BlockBits;
        for (int i = 0; i < count; i++)
        {
            TVector step = TVector.Load(ref *steps, (i >> blockBits) * TVector.Count);
            step = weights is null ? step : step * TVector.Create(T.CreateTruncating(weights[start + i]));
            nint row = ranks[i] * TVector.Count;
            (TVector.Load(ref *rows, row) + step).Store(ref *rows, row);
            if (floors is not null)
            {
                row = floors[i] * TVector.Count;
                (TVector.Load(ref *rows, row) - step).Store(ref *rows, row);
            }
        }

        if (Strip.Problem.Relation == Relation.Greater)
        {
            TVector above = default;
            for (nint row = (Strip.RankCount - 1) * TVector.Count; row >= 0; row -= TVector.Count)
            {
                TVector here = TVector.Load(ref *rows, row);
                above.Store(ref *rows, row);
                above += here;
            }
        }
    }
}
