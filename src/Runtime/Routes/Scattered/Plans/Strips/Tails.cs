using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// F(p, r) − F(p, r₀) for [u > v]. Earlier strips' share is a difference of the carry. This strip's items before p are
/// in a table, where each item of a tail is looked up. Channels with the same left weights share the table and the
/// lookups.
/// </summary>
internal sealed unsafe class Tails(Strip strip, int blockBits) : StripKernel
{
    // Without weights on the left the table holds counts, which fit 16 bits.
    private StripKernel? _counts;
    private StripKernel? _weights;

    public override void Process(Carried[] channels, Buffer<Point> points, int first, int nextExtent, Work work)
    {
        if (channels[0].Channel.Left.IsMissing)
        {
            _counts ??= Create<ushort>();
            _counts.Process(channels, points, first, nextExtent, work);
        }
        else
        {
            _weights ??= Create<long>();
            _weights.Process(channels, points, first, nextExtent, work);
        }
    }

    private StripKernel Create<T>()
        where T : unmanaged, IBinaryInteger<T> => Lanes.Width switch
        {
            512 => new Kernel<V512<T>, T>(strip, blockBits),
            256 => new Kernel<V256<T>, T>(strip, blockBits),
            128 => new Kernel<V128<T>, T>(strip, blockBits),
            _ => new Kernel<Scalar<T>, T>(strip, blockBits),
        };

    private sealed class Kernel<TVector, T>(Strip strip, int blockBits) : StripKernel
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
    {
        // Far enough ahead to hide a miss to main memory.
        private const int PrefetchDistance = 3;

        private readonly AboveTable<TVector, T> _table = new(strip);

        // The weight above each item of a tail.
        private readonly long* _above = strip.Arena.Take<long>((1 << blockBits) / 2 + 1).Start;

        public override void Process(Carried[] channels, Buffer<Point> points, int first, int nextExtent, Work work)
        {
            _table.Clear();
            foreach ((int from, int to) in work.Strides(points.Length, Tail.PointStride))
                AddTails(channels, points.Start, first, from, to);

            if (nextExtent == 0)
                return;

            T* whole = _table.Flatten(channels[0].Channel.Left.Start);
            foreach ((Channel channel, Buffer<long> carry) in channels)
            {
                if (channel.Right.IsMissing)
                    AddToCarry<No>(whole, strip.RightRanks, null, carry.Start + 1, nextExtent);
                else
                    AddToCarry<Yes>(whole, strip.RightRanks, channel.Right.Start, carry.Start + 1, nextExtent);
            }
        }

        [MethodImpl(Jit.Hot)]
        private static void AddToCarry<TWeighted>(T* above, ushort* ranks, long* weights, long* carry, nint extent)
            where TWeighted : struct, IFlag
        {
            long sum = 0;
            nint j = 0;
            for (; j + 2 <= extent; j += 2)
            {
                sum += Matching(above, ranks, weights, j);
                carry[j] += sum;
                sum += Matching(above, ranks, weights, j + 1);
                carry[j + 1] += sum;
            }

            if (j < extent)
                carry[j] += sum + Matching(above, ranks, weights, j);

            [MethodImpl(Jit.Inline)]
            static long Matching(T* above, ushort* ranks, long* weights, nint j) =>
                long.CreateTruncating(above[ranks[j]]) * (TWeighted.IsSet ? weights[j] : 1);
        }

        [MethodImpl(Jit.Inline)]
        private static void Fetch(ushort* ranks, Carried[] channels, Tail tail, int longest)
        {
            Prefetch.Between(ranks + tail.Start, ranks + tail.End, longest * sizeof(ushort));
            foreach (ref Carried carried in channels.AsSpan())
            {
                Lanes.Prefetch(ref carried.Carry.Start[tail.Start]);
                Lanes.Prefetch(ref carried.Carry.Start[tail.End]);
                long* weights = carried.Channel.Right.Start;
                if (weights is not null)
                    Prefetch.Between(weights + tail.Start, weights + tail.End);
            }
        }

        [MethodImpl(Jit.Hot)]
        private void AddTails(Carried[] channels, Point* points, int first, int from, int to)
        {
            ushort* ranks = strip.RightRanks;
            long* leftWeights = channels[0].Channel.Left.Start;
            int length = strip.Problem.Right.Length;
            bool gathers = channels.Length > 1 || !channels[0].Channel.Right.IsMissing;
            bool prefetches = Lanes.OutgrowsCache((gathers ? 18L : 10L) * length);
            int added = from == 0 ? 0 : points[from - 1].P - strip.Start;
            for (int k = from; k < to; k++)
            {
                if (prefetches && k + PrefetchDistance < to)
                {
                    Fetch(
                        ranks,
                        channels,
                        new Tail(points[k + PrefetchDistance].R, blockBits, length),
                        1 << blockBits >> 1);
                }

                _table.Add(leftWeights, added, points[k].P - strip.Start);
                added = points[k].P - strip.Start;
                var tail = new Tail(points[k].R, blockBits, length);
                int count = tail.End - tail.Start;
                if (gathers)
                    _table.Gather(ranks + tail.Start, count, _above);

                foreach (ref Carried carried in channels.AsSpan())
                {
                    long* weights = carried.Channel.Right.Start, carry = carried.Carry.Start;
                    long inStrip = weights is null
                        ? _table.Sum(ranks + tail.Start, count)
                        : DotProduct.Of(ref *_above, ref weights[tail.Start], count);
                    long earlier = carry[tail.End] - carry[tail.Start];
                    carried.Channel.Sums.Start[first + k] += tail.Sign * (earlier + inStrip);
                }
            }
        }
    }
}
