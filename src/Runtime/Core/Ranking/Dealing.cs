using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Deals items into a few piles by a small key, on all threads. A pile has a run of the keys, and keeps its items in
/// their order. O(n), with all memory read and written in streams.
/// </summary>
internal sealed unsafe class Dealing
{
    private const int FractionBits = 32;

    private readonly int _keyCount;

    // A key's pile is the key times this fraction.
    private readonly long _pilesPerKey;

    /// <summary>There are at most as many piles as keys.</summary>
    public Dealing(Buffer<int> keys, int keyCount, int piles, Arena arena, Work work)
    {
        _keyCount = keyCount;
        _pilesPerKey = ((long)piles << FractionBits) / keyCount;
        Starts = arena.Take<int>(piles + 1);
        Places = arena.Take<int>(keys.Length);

        // For each run of the items and each pile: first a count, and then the next place. No two runs share a line.
        int runs = work.RunsFor(keys.Length);
        int pitch = piles + Lanes.CacheLine / sizeof(int);
        Buffer<int> cursors = arena.Zeros<int>(runs * pitch);
        int* first = cursors.Start;
        Passes.Run(keys.Length, runs, work, (run, from, to) => Count(keys.Start, first + run * pitch, from, to));
        PlaceCursors(cursors, pitch);
        Passes.Run(keys.Length, runs, work, (run, from, to) => Place(keys.Start, first + run * pitch, from, to));
    }

    public int Piles => Starts.Length - 1;

    /// <summary>The first place of each pile, and one past the last.</summary>
    public Buffer<int> Starts { get; }

    /// <summary>Where each item goes.</summary>
    public Buffer<int> Places { get; }

    /// <summary>A pile's least key. Past the last pile, it is the number of keys.</summary>
    public int FirstKey(int pile) =>
        (int)Math.Min((((long)pile << FractionBits) + _pilesPerKey - 1) / _pilesPerKey, _keyCount);

    /// <summary>One pile of some values that were moved to their <see cref="Places"/>.</summary>
    public Buffer<T> Pile<T>(Buffer<T> dealt, int pile)
        where T : unmanaged => dealt.IsMissing ? dealt : dealt.Slice(Starts[pile], Starts[pile + 1] - Starts[pile]);

    [MethodImpl(Jit.Hot)]
    private void Count(int* keys, int* counts, nint from, nint to)
    {
        long pilesPerKey = _pilesPerKey;
        nint i = from;
        if (Piles == 2)
        {
            var firstUpper = new Vector<int>(FirstKey(1));
            Vector<int> lowers = default;
            for (; i + Vector<int>.Count <= to; i += Vector<int>.Count)
                lowers -= Vector.LessThan(Vector.Load(keys + i), firstUpper);

            counts[0] += Vector.Sum(lowers);
            counts[1] += (int)(i - from) - Vector.Sum(lowers);
        }

        for (; i < to; i++)
            counts[keys[i] * pilesPerKey >> FractionBits]++;
    }

    [MethodImpl(Jit.Hot)]
    private void PlaceCursors(Buffer<int> cursors, int pitch)
    {
        int place = 0;
        for (int pile = 0; pile < Piles; pile++)
        {
            Starts[pile] = place;
            for (int cursor = pile; cursor < cursors.Length; cursor += pitch)
            {
                int count = cursors[cursor];
                cursors[cursor] = place;
                place += count;
            }
        }

        Starts[Piles] = place;
    }

    [MethodImpl(Jit.Hot)]
    private void Place(int* keys, int* cursors, nint from, nint to)
    {
        long pilesPerKey = _pilesPerKey;
        int* places = Places.Start;
        if (Piles == 2)
        {
            PlaceInTwo(keys, cursors, from, to);
            return;
        }

        for (nint i = from; i < to; i++)
            places[i] = cursors[keys[i] * pilesPerKey >> FractionBits]++;
    }

    /// <summary>With the cursors in memory, each step would wait for the last one's store.</summary>
    [MethodImpl(Jit.Hot)]
    private void PlaceInTwo(int* keys, int* cursors, nint from, nint to)
    {
        int* places = Places.Start;
        int firstUpper = FirstKey(1);
        int lower = cursors[0];
        int upper = cursors[1];
        for (nint i = from; i < to; i++)
        {
            int isLower = (keys[i] - firstUpper) >> 31;
            places[i] = upper + ((lower - upper) & isLower);
            lower -= isLower;
            upper += 1 + isLower;
        }

        cursors[0] = lower;
        cursors[1] = upper;
    }
}
