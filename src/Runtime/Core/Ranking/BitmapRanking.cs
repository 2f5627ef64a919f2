using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>Ranks keys that lie close together. Each sets its bit, and its rank is the number of bits before.</summary>
internal static unsafe class BitmapRanking
{
    // A larger bitmap misses the cache so often that it pays to cut the keys into buckets first.
    private const int MostWords = 1 << 18;

    public static bool Fits(int length, KeyBounds bounds) => bounds.Span >> 6 < (ulong)Math.Min(length, MostWords);

    public static int Rank(Buffer<long> keys, KeyBounds bounds, Buffer<int> ranks, Arena scratch, in Work work)
    {
        int words = (int)(bounds.Span >> 6) + 1;
        if (keys.Length > Work.Stride || work.RunsFor(keys.Length) > 1)
            return RankInStrides(keys, bounds.Min, words, ranks, scratch, work);

        Buffer<ulong> bitmap = scratch.Zeros<ulong>(words);
        Buffer<int> before = scratch.Take<int>(words);
        Mark(keys.Span, bounds.Min, bitmap.Start);
        int count = CountBits(bitmap.Span, before.Start);
        LookUp(keys.Span, bounds.Min, bitmap.Start, before.Start, ranks.Start);
        work.Done(2 * keys.Length);
        return count;
    }

    /// <summary>Each thread marks a bitmap of its own, on cache lines of its own.</summary>
    private static int RankInStrides(
        Buffer<long> keys, long min, int words, Buffer<int> ranks, Arena scratch, Work work)
    {
        int runs = Math.Clamp(keys.Length / words, 1, work.RunsFor(keys.Length));
        int pitch = (words + 15) & -16;
        Buffer<ulong> bitmaps = scratch.Zeros<ulong>(runs * pitch);
        Passes.Run(keys.Length, runs, work, (run, from, to) =>
            Mark(keys.Span[from..to], min, bitmaps.Start + run * pitch));
        for (int run = 1; run < runs; run++)
            Merge(bitmaps.Slice(run * pitch, words).Span, bitmaps.Start);

        Buffer<int> before = scratch.Take<int>(words);
        int count = CountBits(bitmaps.Span[..words], before.Start);
        work.ForStrides(
            keys.Length,
            (from, to) => LookUp(keys.Span[from..to], min, bitmaps.Start, before.Start, ranks.Start + from));
        return count;
    }

    [MethodImpl(Jit.Hot)]
    private static void Mark(ReadOnlySpan<long> keys, long min, ulong* bitmap)
    {
        foreach (long key in keys)
        {
            long offset = key - min;
            bitmap[offset >> 6] |= 1UL << (int)offset;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Merge(ReadOnlySpan<ulong> other, ulong* bitmap)
    {
        for (int word = 0; word < other.Length; word++)
            bitmap[word] |= other[word];
    }

    [MethodImpl(Jit.Hot)]
    private static int CountBits(ReadOnlySpan<ulong> bitmap, int* before)
    {
        int count = 0;
        for (int word = 0; word < bitmap.Length; word++)
        {
            before[word] = count;
            count += BitOperations.PopCount(bitmap[word]);
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private static void LookUp(ReadOnlySpan<long> keys, long min, ulong* bitmap, int* before, int* ranks)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            long offset = keys[i] - min;
            ranks[i] = before[offset >> 6] + BitOperations.PopCount(bitmap[offset >> 6] & ((1UL << (int)offset) - 1));
        }
    }
}
