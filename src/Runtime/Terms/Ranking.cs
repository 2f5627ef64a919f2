using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Simd;

namespace RangeF.Terms;

/// <summary>Each key's rank among the distinct keys, in O(n): from a bitmap when the keys are close together, and else by radix sort.</summary>
internal sealed class Ranking
{
    // Up to this many possible keys for each value, the bitmap is no larger than the sort's buffers.
    private const ulong BitmapSpanPerValue = 64;

    // Below this, the radix sort's histograms cost more than comparisons do.
    private const int LeastRadixLength = 192;
    private const int MaxDigitBits = 11;

    // Bits sorted beyond log₂ n. Few keys then agree on all of them, even doubles, whose top 12 bits hardly vary.
    private const int SpareBits = 13;

    private readonly long[] _keys;
    private readonly Work _work;

    public Ranking(long[] keys, long minKey, ulong span, Work work)
    {
        (_keys, _work) = (keys, work);
        Ranks = Lanes.Uninitialized<int>(keys.Length);
        if (span / BitmapSpanPerValue <= (ulong)keys.Length)
        {
            RankByBitmap(minKey, (int)(span >> 6) + 1);
        }
        else
        {
            ulong[] items = Lanes.Uninitialized<ulong>(keys.Length);
            for (int i = 0; i < items.Length; i++)
            {
                items[i] = (ulong)i;
            }

            RankBySort(items, Lanes.Uninitialized<ulong>(keys.Length), minKey, span);
        }
    }

    public int[] Ranks { get; }

    public int Count { get; private set; }

    /// <summary>The key of each rank.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] DistinctKeys()
    {
        long[] distinct = Lanes.Uninitialized<long>(Count);
        for (int i = 0; i < _keys.Length; i++)
        {
            distinct[Ranks[i]] = _keys[i];
        }

        return distinct;
    }

    [MethodImpl(Jit.Hot)]
    private void RankByBitmap(long minKey, int words)
    {
        (long[] keys, int[] ranks) = (_keys, Ranks);
        var bitmap = new (ulong Present, int Before)[words];
        foreach (long key in keys)
        {
            bitmap[(key - minKey) >> 6].Present |= 1UL << (int)(key - minKey);
        }

        _work.Advance(0.5);
        int count = 0;
        foreach (ref (ulong Present, int Before) word in bitmap.AsSpan())
        {
            word.Before = count;
            count += BitOperations.PopCount(word.Present);
        }

        for (int i = 0; i < keys.Length; i++)
        {
            long offset = keys[i] - minKey;
            ref (ulong Present, int Before) word = ref bitmap[offset >> 6];
            ranks[i] = word.Before + BitOperations.PopCount(word.Present & ((1UL << (int)offset) - 1));
        }

        Count = count;
        _work.Advance(0.5);
    }

    /// <summary>Sorts items, whose low bits are positions, by their keys' leading bits. Runs that agree on those are then sorted in turn.</summary>
    [MethodImpl(Jit.Hot)]
    private void RankBySort(Span<ulong> items, Span<ulong> spare, long minKey, ulong span)
    {
        (long[] keys, int[] ranks) = (_keys, Ranks);
        Work work = _work.Part(items.Length == keys.Length ? 1 : 0);
        int positionBits = BitOperations.Log2((uint)keys.Length) + 1, spanBits = BitOperations.Log2(span) + 1;
        int sortedBits = Math.Min(Math.Min(spanBits, 64 - positionBits), BitOperations.Log2((uint)items.Length) + 1 + SpareBits);
        int droppedBits = spanBits - sortedBits;
        ulong positionMask = (1UL << positionBits) - 1;
        foreach (ref ulong item in items)
        {
            item = (ulong)(keys[item & positionMask] - minKey) >> droppedBits << positionBits | (item & positionMask);
        }

        if (items.Length < LeastRadixLength)
        {
            items.Sort();
        }
        else
        {
            int passes = (sortedBits + MaxDigitBits - 1) / MaxDigitBits, digitBits = (sortedBits + passes - 1) / passes;
            for (int pass = 0; pass < passes; pass++)
            {
                Distribute(items, spare, positionBits + pass * digitBits, digitBits, work.Part(0.8 / passes));
                Span<ulong> sorted = spare;
                spare = items;
                items = sorted;
            }
        }

        for (int start = 0, end, reported = 0; start < items.Length; start = end)
        {
            for (end = start + 1; end < items.Length && (items[end] ^ items[start]) <= positionMask; end++)
            {
            }

            if (droppedBits > 0 && end - start > 1 && Spread(items[start..end], positionMask) is (long least, > 0 and ulong spread))
            {
                RankBySort(items[start..end], spare[start..end], least, spread);
                continue;
            }

            for (int k = start; k < end; k++)
            {
                ranks[items[k] & positionMask] = Count;
            }

            Count++;
            if (end - reported > Work.Stride)
            {
                work.Advance(0.2 * (end - reported) / items.Length);
                reported = end;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private (long Least, ulong Spread) Spread(Span<ulong> items, ulong positionMask)
    {
        (long least, long most) = (long.MaxValue, long.MinValue);
        foreach (ulong item in items)
        {
            (least, most) = (Math.Min(least, _keys[item & positionMask]), Math.Max(most, _keys[item & positionMask]));
        }

        return (least, (ulong)(most - least));
    }

    [MethodImpl(Jit.Hot)]
    private static void Distribute(ReadOnlySpan<ulong> items, Span<ulong> sorted, int shift, int bits, Work work)
    {
        Span<int> starts = stackalloc int[1 << bits];
        starts.Clear();
        int mask = starts.Length - 1, total = 0;
        foreach (ulong item in items)
        {
            starts[(int)(item >> shift) & mask]++;
        }

        foreach (ref int start in starts)
        {
            (start, total) = (total, total + start);
        }

        foreach ((int from, int to) in work.Strides(items.Length))
        {
            foreach (ulong item in items[from..to])
            {
                sorted[starts[(int)(item >> shift) & mask]++] = item;
            }
        }
    }
}
