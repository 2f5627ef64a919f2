using System.Runtime.CompilerServices;
using RangeF.Simd;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>An axis-orthogonal summand wᵢ · w′ⱼ, by prefix sums: O(n) to build and O(1) for a query.</summary>
internal sealed class Products
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 8;

    // Null where the weights are all ones, as their prefix sums are the positions.
    private readonly long[]? _left;
    private readonly long[]? _right;

    // Σ over j < r of w′ⱼ times the left weights before j.
    private readonly long[]? _ordered;

    [MethodImpl(Jit.Hot)]
    public Products(long[]? leftWeights, long[]? rightWeights, bool needsWithin, Work work)
    {
        (_left, _right) = (Prefixes(leftWeights, work.Part(0.25)), Prefixes(rightWeights, work.Part(0.25)));
        if (needsWithin && (leftWeights ?? rightWeights) is { Length: int length })
        {
            _ordered = work.Uninitialized<long>(length + 1);
            long sum = _ordered[0] = 0;
            foreach ((int from, int to) in work.Part(0.5).Strides(length))
            {
                for (int j = from; j < to; j++)
                {
                    _ordered[j + 1] = sum += (rightWeights?[j] ?? 1) * (_left?[j] ?? j);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public long Sum(Query query, bool isWithin)
    {
        long right = Between(_right, query.RightStart, query.RightEnd);
        return !isWithin ? Between(_left, query.LeftStart, query.LeftEnd) * right
            : _ordered is null ? query.Pairs(isWithin)
            : Between(_ordered, query.RightStart, query.RightEnd) - Between(_left, 0, query.LeftStart) * right;
    }

    public static long[] Sum(Summand summand, Batch batch, Work work)
    {
        long[] sums = work.Uninitialized<long>(batch.Count);
        work.Part(0.5).Step(half =>
        {
            var products = new Products(summand.Left, summand.Right, batch.IsWithin, half);
            half.ForStrides(sums.Length, (from, to) => products.Sum(batch, from, to, sums));
        });
        return sums;
    }

    [MethodImpl(Jit.Hot)]
    private void Sum(Batch batch, int from, int to, long[] sums)
    {
        bool prefetches = Lanes.OutgrowsCache(16L * batch.Length);
        for (int k = from; k < to; k++)
        {
            if (prefetches && k + PrefetchDistance < to)
            {
                Query coming = batch[k + PrefetchDistance];
                Prefetch(_left, coming.LeftStart, batch.IsWithin ? coming.LeftStart : coming.LeftEnd);
                Prefetch(_right, coming.RightStart, coming.RightEnd);
                Prefetch(_ordered, coming.RightStart, coming.RightEnd);
            }

            sums[k] = Sum(batch[k], batch.IsWithin);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Prefetch(long[]? prefixes, int start, int end)
    {
        if (prefixes is not null)
        {
            Lanes.Prefetch(ref prefixes.At(start));
            Lanes.Prefetch(ref prefixes.At(end));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static long Between(long[]? prefixes, int start, int end) => prefixes is null ? end - start : prefixes[end] - prefixes[start];

    [MethodImpl(Jit.Hot)]
    private static long[]? Prefixes(long[]? weights, Work work)
    {
        if (weights is null)
        {
            return null;
        }

        long[] prefixes = work.Uninitialized<long>(weights.Length + 1);
        long sum = prefixes[0] = 0;
        foreach ((int from, int to) in work.Strides(weights.Length))
        {
            for (int i = from; i < to; i++)
            {
                prefixes[i + 1] = sum += weights[i];
            }
        }

        return prefixes;
    }
}
