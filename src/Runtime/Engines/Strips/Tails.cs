using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Simd;

namespace RangeF.Engines.Strips;

/// <summary>
/// F(p, r) − F(p, r₀) for [u > v]. Earlier strips' share is a difference of the carry. This strip's items before p are kept in a
/// two-level table of the weight above each local rank: two loads for each item of a tail, and a few masked vector additions for each p.
/// </summary>
internal sealed class Tails(Strip strip, int blockBits) : StripKernel
{
    // Without weights on the left the table holds counts, which fit 16 bits.
    private StripKernel? _counts;
    private StripKernel? _weights;

    public override void Process(Channel channel, ReadOnlySpan<Point> points, int first, long[] carry, int nextExtent, Work work) =>
        (channel.Left is null ? _counts ??= Create<ushort>(work) : _weights ??= Create<long>(work)).Process(channel, points, first, carry, nextExtent, work);

    private StripKernel Create<T>(Work work)
        where T : unmanaged, IBinaryInteger<T> => Lanes.Width switch
        {
            512 => new Kernel<V512<T>, T>(strip, blockBits, work),
            256 => new Kernel<V256<T>, T>(strip, blockBits, work),
            128 => new Kernel<V128<T>, T>(strip, blockBits, work),
            _ => new Kernel<Scalar<T>, T>(strip, blockBits, work),
        };

    private sealed class Kernel<TVector, T>(Strip strip, int blockBits, Work setup) : StripKernel
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
    {
        private const int GroupBits = 7;
        private const int Group = 1 << GroupBits;
        private const int MaxGroups = (1 << (Strip.MaxBits - GroupBits)) + 32;

        // Far enough ahead to hide a miss to the last-level cache.
        private const int PrefetchDistance = 2;

        // The weight above a rank within its group, and the weight of the later groups.
        private readonly ArraySegment<T> _fine = setup.Aligned<T>((strip.MaxRankCount + Group - 1) & -Group);
        private readonly ArraySegment<T> _coarse = setup.Aligned<T>(MaxGroups);
        private readonly ArraySegment<T> _places = Places(setup);

        public override void Process(Channel channel, ReadOnlySpan<Point> points, int first, long[] carry, int nextExtent, Work work)
        {
            if (channel.Right is null)
            {
                Process<No>(channel, points, first, carry, nextExtent, work);
            }
            else
            {
                Process<Yes>(channel, points, first, carry, nextExtent, work);
            }
        }

        private static ArraySegment<T> Places(Work work)
        {
            ArraySegment<T> places = work.Aligned<T>(MaxGroups);
            for (int place = 0; place < MaxGroups; place++)
            {
                places[place] = T.CreateTruncating(place);
            }

            return places;
        }

        /// <summary>Adds to the cells before a place. The length is a multiple of the vector's.</summary>
        [MethodImpl(Jit.Inline)]
        private static void AddBefore(ref T cells, ref T places, int place, nint length, TVector weight)
        {
            TVector limit = TVector.Create(T.CreateTruncating(place));
            for (nint k = 0; k < length; k += TVector.Count)
            {
                TVector.AddIfGreater(TVector.Load(ref cells, k), weight, limit, TVector.Load(ref places, k)).Store(ref cells, k);
            }
        }

        [MethodImpl(Jit.Hot)]
        private static long LookUp<TWeighted>(ref T fine, ref T coarse, ref ushort ranks, ref long weights, nint count)
            where TWeighted : struct, IFlag
        {
            (long even, long odd, nint j) = (0, 0, 0);
            for (; j + 4 <= count; j += 4)
            {
                even += Item(ref fine, ref coarse, ref ranks, ref weights, j) + Item(ref fine, ref coarse, ref ranks, ref weights, j + 2);
                odd += Item(ref fine, ref coarse, ref ranks, ref weights, j + 1) + Item(ref fine, ref coarse, ref ranks, ref weights, j + 3);
            }

            for (; j < count; j++)
            {
                even += Item(ref fine, ref coarse, ref ranks, ref weights, j);
            }

            return even + odd;

            [MethodImpl(Jit.Inline)]
            static long Item(ref T fine, ref T coarse, ref ushort ranks, ref long weights, nint j)
            {
                nuint rank = Unsafe.Add(ref ranks, j);
                long above = long.CreateTruncating(Unsafe.Add(ref fine, rank)) + long.CreateTruncating(Unsafe.Add(ref coarse, rank >> GroupBits));
                return TWeighted.IsSet ? above * Unsafe.Add(ref weights, j) : above;
            }
        }

        [MethodImpl(Jit.Hot)]
        private void Process<TWeighted>(Channel channel, ReadOnlySpan<Point> points, int first, long[] carry, int nextExtent, Work work)
            where TWeighted : struct, IFlag
        {
            _fine.AsSpan().Clear();
            _coarse.AsSpan().Clear();
            (ushort[] ranks, long[] weights, long[] sums) = (strip.RightRanks, channel.Right ?? carry, channel.Sums);
            int added = 0, length = strip.RightLength;
            bool prefetches = Lanes.OutgrowsCache((TWeighted.IsSet ? 18L : 10L) * length);
            foreach ((int from, int to) in work.Strides(points.Length, StripRuns.PointStride))
            {
                for (int k = from; k < to; k++)
                {
                    if (prefetches && k + PrefetchDistance < points.Length)
                    {
                        var coming = new Tail(points[k + PrefetchDistance].R, blockBits, length);
                        Lanes.Prefetch(ranks, coming.Start, coming.End);
                        Lanes.Prefetch(ref carry.At(coming.Start));
                        Lanes.Prefetch(ref carry.At(coming.End));
                        if (TWeighted.IsSet)
                        {
                            Lanes.Prefetch(weights, coming.Start, coming.End);
                        }
                    }

                    added = AddItems(channel.Left, added, points[k].P - strip.Start);
                    var tail = new Tail(points[k].R, blockBits, length);
                    long inStrip = LookUp<TWeighted>(ref _fine.First(), ref _coarse.First(), ref ranks.At(tail.Start), ref weights.At(tail.Start), tail.End - tail.Start);
                    sums[first + k] += tail.Sign * (inStrip + carry[tail.End] - carry[tail.Start]);
                }
            }

            if (nextExtent > 0)
            {
                AddToCarry<TWeighted>(channel.Left, weights, carry, nextExtent);
            }
        }

        [MethodImpl(Jit.Hot)]
        private int AddItems(long[]? weights, int from, int to)
        {
            int groups = ((strip.RankCount - 1) >> GroupBits) + TVector.Count - 1 & -TVector.Count;
            ReadOnlySpan<ushort> ranks = strip.LeftRanks;
            ref T fine = ref _fine.First();
            ref T coarse = ref _coarse.First();
            ref T places = ref _places.First();
            for (int i = from; i < to; i++)
            {
                int rank = ranks[i];
                TVector weight = TVector.Create(T.CreateTruncating(weights?[strip.Start + i] ?? 1));
                AddBefore(ref Unsafe.Add(ref fine, rank & -Group), ref places, rank & (Group - 1), Group, weight);
                AddBefore(ref coarse, ref places, rank >> GroupBits, groups, weight);
            }

            return to;
        }

        /// <summary>Reuses the fine table as a flat one, of the whole strip's weight above each rank.</summary>
        [MethodImpl(Jit.Hot)]
        private void AddToCarry<TWeighted>(long[]? leftWeights, long[] rightWeights, long[] carry, int extent)
            where TWeighted : struct, IFlag
        {
            Span<T> table = _fine.AsSpan(0, strip.RankCount);
            table.Clear();
            for (int i = 0; i < strip.Count; i++)
            {
                table[strip.LeftRanks[i]] += T.CreateTruncating(leftWeights?[strip.Start + i] ?? 1);
            }

            T above = T.Zero;
            for (int rank = table.Length - 1; rank >= 0; rank--)
            {
                (table[rank], above) = (above, above + table[rank]);
            }

            ref T weightAbove = ref table[0];
            ref ushort ranks = ref strip.RightRanks.At(0);
            ref long weights = ref rightWeights.At(0);
            ref long carried = ref carry.At(1);
            long sum = 0;
            for (nint j = 0; j < extent; j++)
            {
                long matching = long.CreateTruncating(Unsafe.Add(ref weightAbove, (nint)Unsafe.Add(ref ranks, j)));
                Unsafe.Add(ref carried, j) += sum += TWeighted.IsSet ? matching * Unsafe.Add(ref weights, j) : matching;
            }
        }
    }
}
