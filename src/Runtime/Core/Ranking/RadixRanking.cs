using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Ranks as many keys as fit the cache. Two passes of a radix sort order them by their <see cref="Quantiles"/>, of
/// which there are far more than keys. The few keys that share a code and stand in the wrong order are ranked again.
/// </summary>
internal static unsafe class RadixRanking
{
    public const int MostKeys = 1 << 17;

    // A digit and a position share 32 bits.
    private const int MostDigitBits = 12;
    private const int PositionBits = 32 - MostDigitBits;

    // Bits of a code beyond log₂ n. Each halves the keys that share a code, and two double the sort's tables.
    private const int SpareBits = 9;

    public static int Rank(Buffer<long> keys, KeyBounds bounds, Buffer<int> ranks, Arena scratch, in Work work)
    {
        int digitBits = Math.Min(MostDigitBits, (BitOperations.Log2((uint)keys.Length) + SpareBits) / 2);
        var quantiles = new Quantiles(keys, bounds, 2 * digitBits, scratch);
        Buffer<int> order = Sort(keys, quantiles, digitBits, (uint*)ranks.Start, scratch);
        work.Done(5 * keys.Length);

        int count = 0;
        int next = Number(keys.Start, order, 0, ranks.Start, ref count);
        while (next < keys.Length)
        {
            (int start, int end) = RunAround(next, keys, order, quantiles);
            int firstRank = start == 0 ? 0 : ranks[order[start - 1]] + 1;
            count = firstRank + RankAgain(keys, order.Slice(start, end - start), firstRank, ranks, scratch, work);
            next = Number(keys.Start, order, end, ranks.Start, ref count);
        }

        return count;
    }

    /// <summary>The keys' positions in order of their codes.</summary>
    private static Buffer<int> Sort(
        Buffer<long> keys, in Quantiles quantiles, int digitBits, uint* spare, Arena scratch)
    {
        Buffer<uint> codes = scratch.Take<uint>(keys.Length);
        uint* lows = scratch.Zeros<uint>(2 << digitBits).Start;
        uint* highs = lows + (1 << digitBits);
        quantiles.Encode(keys.Span, codes.Start);
        Count(codes.Span, digitBits, lows, highs);
        SortByLow(codes.Span, digitBits, lows, spare);

        // The order takes the place of the codes, which is still in the cache.
        SortByHigh(new ReadOnlySpan<uint>(spare, keys.Length), highs, codes.Start);
        return new Buffer<int>((int*)codes.Start, keys.Length);
    }

    /// <summary>Finds the first place of each low digit, and of each high one.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Count(ReadOnlySpan<uint> codes, int digitBits, uint* lows, uint* highs)
    {
        uint mask = (1u << digitBits) - 1;
        foreach (uint code in codes)
        {
            lows[code & mask]++;
            highs[code >> digitBits]++;
        }

        Accumulate(lows, highs, 1 << digitBits);
    }

    /// <summary>An item is a high digit above a position.</summary>
    [MethodImpl(Jit.Hot)]
    private static void SortByLow(ReadOnlySpan<uint> codes, int digitBits, uint* places, uint* items)
    {
        uint mask = (1u << digitBits) - 1;
        for (int i = 0; i < codes.Length; i++)
        {
            uint code = codes[i];
            items[places[code & mask]++] = code >> digitBits << PositionBits | (uint)i;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void SortByHigh(ReadOnlySpan<uint> items, uint* places, uint* positions)
    {
        foreach (uint item in items)
            positions[places[item >> PositionBits]++] = item & ((1 << PositionBits) - 1);
    }

    /// <summary>Turns the count of each digit into its first place.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Accumulate(uint* lows, uint* highs, int digits)
    {
        uint lowTotal = 0;
        uint highTotal = 0;
        for (nint digit = 0; digit < digits; digit++)
        {
            uint low = lows[digit];
            uint high = highs[digit];
            lows[digit] = lowTotal;
            highs[digit] = highTotal;
            lowTotal += low;
            highTotal += high;
        }
    }

    /// <summary>
    /// Hands out ranks from a new key on, until a key falls. Returns the place in the order where it stopped.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static int Number(long* keys, Buffer<int> order, int start, int* ranks, ref int count)
    {
        if (start == order.Length)
            return start;

        uint* positions = (uint*)order.Start;
        long previous = keys[positions[start]];
        int rank = count;
        nint place = start;
        for (nint length = order.Length; place < length; place++)
        {
            uint position = positions[place];
            long key = keys[position];
            if (key < previous)
                break;

            rank += key != previous ? 1 : 0;
            ranks[position] = rank;
            previous = key;
        }

        count = rank + 1;
        return (int)place;
    }

    /// <summary>The places in the order that have the same code as one of them.</summary>
    [MethodImpl(Jit.Hot)]
    private static (int Start, int End) RunAround(
        int place, Buffer<long> keys, Buffer<int> order, in Quantiles quantiles)
    {
        uint code = quantiles.Code(keys[order[place]]);
        int start = place - 1;
        while (start > 0 && quantiles.Code(keys[order[start - 1]]) == code)
            start--;

        int end = place + 1;
        while (end < order.Length && quantiles.Code(keys[order[end]]) == code)
            end++;

        return (start, end);
    }

    [MethodImpl(Jit.Hot)]
    private static int RankAgain(
        Buffer<long> keys, Buffer<int> run, int firstRank, Buffer<int> ranks, Arena scratch, in Work work)
    {
        long* fewKeys = stackalloc long[Ranker.MostFewKeys];
        int* fewRanks = stackalloc int[Ranker.MostFewKeys];
        bool isFew = run.Length <= Ranker.MostFewKeys;
        Buffer<long> runKeys = isFew ? new(fewKeys, run.Length) : scratch.Take<long>(run.Length);
        Buffer<int> runRanks = isFew ? new(fewRanks, run.Length) : scratch.Take<int>(run.Length);
        for (int k = 0; k < run.Length; k++)
            runKeys[k] = keys[run[k]];

        int count = isFew
            ? Ranker.RankFew(runKeys.Span, runRanks.Span)
            : Ranker.Rank(runKeys, KeyBounds.Of(runKeys.Span), runRanks, scratch, work);
        for (int k = 0; k < run.Length; k++)
            ranks[run[k]] = firstRank + runRanks[k];

        // The next run's ranks follow on from the last place's.
        run[run.Length - 1] = run[runRanks.Span.IndexOf(count - 1)];

        return count;
    }
}
