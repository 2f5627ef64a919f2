using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Simd;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>Sums wᵢ · w′ⱼ · [uᵢ > vⱼ], or the same with =, pair by pair, with a vector of j against each i. O(pairs / lanes).</summary>
internal abstract class PairKernel
{
    // A vector of 32-bit counts over more left items than this could wrap when its lanes are added.
    public const int MaxNarrowLength = 1 << 26;

    /// <summary>Weights need 64-bit keys, as they share the lanes.</summary>
    public static PairKernel Create<T>(Relation relation, T[] left, T[] right, T[]? leftWeights, T[]? rightWeights)
        where T : unmanaged, IBinaryInteger<T> => relation == Relation.Equal
            ? Create<T, Yes>(left, right, leftWeights, rightWeights)
            : Create<T, No>(left, right, leftWeights, rightWeights);

    /// <summary>Over the query's left and right range, and only i &lt; j if it is within. The left range then starts no later than the right.</summary>
    public abstract long Sum(Query query, bool isWithin);

    public abstract void Prefetch(Query query);

    private static PairKernel Create<T, TEqual>(T[] left, T[] right, T[]? leftWeights, T[]? rightWeights)
        where T : unmanaged, IBinaryInteger<T>
        where TEqual : struct, IFlag => (right.Length < Lanes.Count<T>() ? 0 : Lanes.Width) switch
        {
            512 => new Kernel<V512<T>, T, TEqual>(left, right, leftWeights, rightWeights),
            256 => new Kernel<V256<T>, T, TEqual>(left, right, leftWeights, rightWeights),
            128 => new Kernel<V128<T>, T, TEqual>(left, right, leftWeights, rightWeights),
            _ => new Kernel<Scalar<T>, T, TEqual>(left, right, leftWeights, rightWeights),
        };

    private sealed class Kernel<TVector, T, TEqual>(T[] left, T[] right, T[]? leftWeights, T[]? rightWeights) : PairKernel
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
        where TEqual : struct, IFlag
    {
        // Past this many items a query is long enough for the processor's own prefetcher.
        private const int PrefetchedItems = 128;

        private static readonly T[] LaneNumbers = [.. Enumerable.Range(0, TVector.Count).Select(T.CreateTruncating)];

        private readonly TVector _laneNumbers = TVector.Load(ref LaneNumbers[0], 0);

        public override long Sum(Query query, bool isWithin) => leftWeights is null ? Sum<No>(query, isWithin) : Sum<Yes>(query, isWithin);

        [MethodImpl(Jit.Hot)]
        public override void Prefetch(Query query)
        {
            int leftEnd = Math.Min(query.LeftEnd, query.LeftStart + PrefetchedItems);
            int rightEnd = Math.Min(query.RightEnd, query.RightStart + PrefetchedItems);
            Lanes.Prefetch(left, query.LeftStart, leftEnd);
            if (left != right || query.LeftStart != query.RightStart)
            {
                Lanes.Prefetch(right, query.RightStart, rightEnd);
            }

            if (leftWeights is not null)
            {
                Lanes.Prefetch(leftWeights, query.LeftStart, leftEnd);
            }

            if (rightWeights is not null)
            {
                Lanes.Prefetch(rightWeights, query.RightStart, rightEnd);
            }
        }

        [MethodImpl(Jit.Inline)]
        private static TVector Add<TWeighted>(TVector sum, TVector ones, ref T keys, ref T weights, nint i, TVector others)
            where TWeighted : struct, IFlag
        {
            TVector key = TVector.Create(Unsafe.Add(ref keys, i)), weight = TWeighted.IsSet ? TVector.Create(Unsafe.Add(ref weights, i)) & ones : ones;
            return TEqual.IsSet ? TVector.AddIfEqual(sum, weight, key, others) : TVector.AddIfGreater(sum, weight, key, others);
        }

        [MethodImpl(Jit.Hot)]
        private long Sum<TWeighted>(Query query, bool isWithin)
            where TWeighted : struct, IFlag
        {
            ref T keys = ref left.At(0);
            ref T weights = ref (leftWeights ?? left).At(0);
            TVector unit = TVector.Create(TWeighted.IsSet ? T.AllBitsSet : T.One), laneNumbers = _laneNumbers;
            long total = 0;

            // Vectors are cut from the end, so the partial one is the first, which has the fewest left items before it.
            for (int end = query.RightEnd; end > query.RightStart; end -= TVector.Count)
            {
                int first = Math.Max(end - TVector.Count, 0), start = Math.Max(first, query.RightStart);
                TVector others = TVector.Load(ref right.At(0), first), positions = laneNumbers + TVector.Create(T.CreateTruncating(first));
                TVector sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                nint i = query.LeftStart, plainEnd = isWithin ? Math.Min(start, query.LeftEnd) : query.LeftEnd;
                for (; i + 4 <= plainEnd; i += 4)
                {
                    sum0 = Add<TWeighted>(sum0, unit, ref keys, ref weights, i, others);
                    sum1 = Add<TWeighted>(sum1, unit, ref keys, ref weights, i + 1, others);
                    sum2 = Add<TWeighted>(sum2, unit, ref keys, ref weights, i + 2, others);
                    sum3 = Add<TWeighted>(sum3, unit, ref keys, ref weights, i + 3, others);
                }

                // What is left, which in a query within includes the triangle where a lane counts only the items before it.
                TVector ahead = isWithin ? positions + TVector.Create(T.CreateTruncating(-i)) : TVector.Create(T.CreateTruncating(int.MaxValue));
                for (nint last = isWithin ? Math.Min(end - 1, query.LeftEnd) : query.LeftEnd; i < last; i++)
                {
                    sum0 += Add<TWeighted>(default, unit & TVector.Greater(ahead, default), ref keys, ref weights, i, others);
                    ahead += TVector.Create(T.AllBitsSet);
                }

                TVector sum = (sum0 + sum1 + (sum2 + sum3))
                    & TVector.Greater(positions, TVector.Create(T.CreateTruncating(start - 1)))
                    & TVector.Greater(TVector.Create(T.CreateTruncating(end)), positions);
                total += long.CreateTruncating((rightWeights is null ? sum : sum * TVector.Load(ref rightWeights.At(0), first)).Sum());
            }

            return total;
        }
    }
}
