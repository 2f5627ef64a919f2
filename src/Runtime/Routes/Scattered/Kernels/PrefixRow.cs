using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// What the first p left items hold for every right item, in O(n + keys). It lets a thread start at any p.
/// </summary>
internal static unsafe class PrefixRow
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 32;

    /// <summary>Fills a cleared table with the weight of the first p left items that match each key.</summary>
    [MethodImpl(Jit.Hot)]
    public static void WeighByKey<T>(Problem problem, Channel channel, int p, T* table, Work work)
        where T : unmanaged, IBinaryInteger<T>
    {
        int* left = problem.Left.Start, floors = problem.Groups.Floors.Start;
        long* weights = channel.Left.Start;
        foreach ((int from, int to) in work.Strides(p))
        {
            for (nint i = from; i < to; i++)
            {
                // Past the end this is no key, but a prefetch may miss.
                Lanes.Prefetch(ref table[left[i + PrefetchDistance]]);
                T weight = weights is null ? T.One : T.CreateTruncating(weights[i]);
                table[left[i]] += weight;
                if (floors is not null)
                    table[floors[i]] -= weight;
            }
        }

        if (problem.Relation == Relation.Greater)
            SumAbove(table, problem.KeyCount);
    }

    /// <summary>Replaces each cell by the sum of the later ones.</summary>
    [MethodImpl(Jit.Hot)]
    public static void SumAbove<T>(T* table, int length)
        where T : unmanaged, IBinaryInteger<T>
    {
        T above = T.Zero;
        for (nint key = length - 1; key >= 0; key--)
        {
            T here = table[key];
            table[key] = above;
            above += here;
        }
    }

    /// <summary>F(p, r) for r = 0 .. <paramref name="extent"/>.</summary>
    public static Buffer<long> Of(Problem problem, Channel channel, int p, int extent, Arena arena, Work work)
    {
        if (p == 0)
            return arena.Zeros<long>(extent + 1, work);

        // A count of items fits 32 bits, which halves the table.
        Buffer<long> row = arena.Take<long>(extent + 1);
        if (channel.Left.IsMissing)
            Fill<int>(problem, channel, p, row, work);
        else
            Fill<long>(problem, channel, p, row, work);

        return row;
    }

    [MethodImpl(Jit.Hot)]
    private static void Fill<T>(Problem problem, Channel channel, int p, Buffer<long> row, Work work)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var arena = new Arena();
        T* table = arena.Zeros<T>(problem.KeyCount, work).Start;
        WeighByKey(problem, channel, p, table, work);
        int* right = problem.Right.Start;
        long* weights = channel.Right.Start, sums = row.Start;
        long sum = 0;
        sums[0] = 0;
        foreach ((int from, int to) in work.Strides(row.Length - 1))
        {
            for (nint j = from; j < to; j++)
            {
                Lanes.Prefetch(ref table[right[j + PrefetchDistance]]);
                sum += long.CreateTruncating(table[right[j]]) * (weights is null ? 1 : weights[j]);
                sums[j + 1] = sum;
            }
        }
    }
}
