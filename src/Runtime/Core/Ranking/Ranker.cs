using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>Replaces 64-bit keys by small integers that compare as they do, in linear time.</summary>
internal static class Ranker
{
    /// <summary>Up to so many keys, comparing all pairs costs less than setting up any table.</summary>
    public const int MostFewKeys = 16;

    /// <summary>Writes each key's rank among the distinct keys, and returns their number.</summary>
    /// <remarks>No key may be outside the bounds.</remarks>
    public static int Rank(Buffer<long> keys, KeyBounds bounds, Buffer<int> ranks, Work work)
    {
        using var scratch = new Arena();
        return Rank(keys, bounds, ranks, scratch, work);
    }

    /// <summary>The same, with temporaries from an arena that the caller resets.</summary>
    public static int Rank(Buffer<long> keys, KeyBounds bounds, Buffer<int> ranks, Arena scratch, in Work work)
    {
        if (keys.Length <= MostFewKeys)
            return RankFew(keys.Span, ranks.Span);

        if (BitmapRanking.Fits(keys.Length, bounds))
            return BitmapRanking.Rank(keys, bounds, ranks, scratch, work);

        return keys.Length <= RadixRanking.MostKeys && work.RunsFor(keys.Length) == 1
            ? RadixRanking.Rank(keys, bounds, ranks, scratch, work)
            : new BucketRanking(keys, bounds, ranks, scratch, work).Rank();
    }

    /// <summary>Counts the smaller keys of each key, and then closes the gaps that ties leave.</summary>
    [MethodImpl(Jit.Hot)]
    public static int RankFew(ReadOnlySpan<long> keys, Span<int> ranks)
    {
        uint taken = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            long key = keys[i];
            int smaller = 0;
            foreach (long other in keys)
                smaller += other < key ? 1 : 0;

            ranks[i] = smaller;
            taken |= 1u << smaller;
        }

        foreach (ref int rank in ranks[..keys.Length])
            rank = BitOperations.PopCount(taken & ((1u << rank) - 1));

        return BitOperations.PopCount(taken);
    }
}
