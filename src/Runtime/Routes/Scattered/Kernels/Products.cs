using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// An axis-orthogonal summand wᵢ · w′ⱼ, by prefix sums: O(n) to build and O(1) for a query. Sums wrap at the width of
/// <typeparamref name="T"/>.
/// </summary>
internal sealed unsafe class Products<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 8;

    // Null where the weights are all ones, as their prefix sums are the positions.
    private readonly T* _left;
    private readonly T* _right;

    // Σ over j < r of w′ⱼ times the left weights before j.
    private readonly T* _ordered;

    /// <summary>It is valid for as long as the arena, and needs the weights no further.</summary>
    public Products(Buffer<T> leftWeights, Buffer<T> rightWeights, bool needsWithin, Arena arena, Work work)
    {
        _left = Prefixes(leftWeights, arena, work);
        _right = Prefixes(rightWeights, arena, work);
        if (needsWithin && (_left is not null || _right is not null))
            _ordered = Ordered(rightWeights.Start, Math.Max(leftWeights.Length, rightWeights.Length), arena, work);
    }

    [MethodImpl(Jit.Inline)]
    public T Sum(Query query, bool isWithin)
    {
        T right = Between(_right, query.RightStart, query.RightEnd);
        return !isWithin ? Between(_left, query.LeftStart, query.LeftEnd) * right
            : _ordered is null ? T.CreateTruncating(query.Pairs(isWithin))
            : Between(_ordered, query.RightStart, query.RightEnd) - Between(_left, 0, query.LeftStart) * right;
    }

    /// <summary>Adds a factor times each query's sum.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddTo(T* sums, Batch batch, int from, int to, T factor)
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

            sums[k] += factor * Sum(batch[k], batch.IsWithin);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Prefetch(T* prefixes, int start, int end)
    {
        if (prefixes is not null)
        {
            Lanes.Prefetch(ref prefixes[start]);
            Lanes.Prefetch(ref prefixes[end]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Between(T* prefixes, int start, int end) =>
        prefixes is null ? T.CreateTruncating(end - start) : prefixes[end] - prefixes[start];

    [MethodImpl(Jit.Hot)]
    private static T* Prefixes(Buffer<T> weights, Arena arena, Work work)
    {
        if (weights.IsMissing)
            return null;

        T* prefixes = arena.Take<T>(weights.Length + 1).Start;
        T sum = T.Zero;
        prefixes[0] = sum;
        foreach ((int from, int to) in work.Strides(weights.Length))
        {
            for (int i = from; i < to; i++)
            {
                sum += weights.Start[i];
                prefixes[i + 1] = sum;
            }
        }

        return prefixes;
    }

    [MethodImpl(Jit.Hot)]
    private T* Ordered(T* rightWeights, int length, Arena arena, Work work)
    {
        T* ordered = arena.Take<T>(length + 1).Start;
        T sum = T.Zero;
        ordered[0] = sum;
        foreach ((int from, int to) in work.Strides(length))
        {
            for (int j = from; j < to; j++)
            {
                T before = _left is null ? T.CreateTruncating(j) : _left[j];
                sum += rightWeights is null ? before : rightWeights[j] * before;
                ordered[j + 1] = sum;
            }
        }

        return ordered;
    }
}
