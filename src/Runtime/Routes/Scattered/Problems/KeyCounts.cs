using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>The number of left and of right items with each key.</summary>
internal readonly unsafe record struct KeyCounts(Buffer<int> Left, Buffer<int> Right)
{
    public static KeyCounts Of(SmallKeys keys, Arena arena, Work work)
    {
        var counts = new KeyCounts(arena.Zeros<int>(keys.Count, work), arena.Zeros<int>(keys.Count, work));
        (work with { Threads = work.RunsFor(keys.Left.Length) }).For(2, side =>
            Count(side == 0 ? keys.Left : keys.Right, side == 0 ? counts.Left : counts.Right, work));
        return counts;
    }

    /// <summary>The pairs whose keys are equal.</summary>
    [MethodImpl(Jit.Hot)]
    public long Pairs()
    {
        long pairs = 0;
        for (int key = 0; key < Left.Length; key++)
            pairs += (long)Left.Start[key] * Right.Start[key];

        return pairs;
    }

    /// <summary>
    /// For each key and one past the last, the right items with smaller keys. A key counts only if it has left items
    /// too, and fewer than <paramref name="limit"/> on some side.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Buffer<int> RightStarts(long limit, Arena arena)
    {
        Buffer<int> starts = arena.Take<int>(Left.Length + 1);
        int total = 0;
        for (int key = 0; key < Left.Length; key++)
        {
            starts.Start[key] = total;
            int left = Left.Start[key], right = Right.Start[key];
            total += right * (left > 0 & Branchless.Min(left, right) < limit ? 1 : 0);
        }

        starts[Left.Length] = total;
        return starts;
    }

    [MethodImpl(Jit.Hot)]
    private static void Count(Buffer<int> keys, Buffer<int> counts, Work work)
    {
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (int i = from; i < to; i++)
                counts[keys.Start[i]]++;
        }
    }
}
