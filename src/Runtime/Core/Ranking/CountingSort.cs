using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Sorts items by a small key, and totals their weights in that order, in O(n + keys). Many items are first dealt into
/// piles, which fit the cache and share out among the threads.
/// </summary>
internal sealed unsafe class CountingSort
{
    // One thread is quicker without the dealing, until its table by key is larger than the second-level cache.
    private const int MostUndealtKeys = 1 << 18;

    // More streams than this miss the cache and the page table on every write.
    private const int MostPiles = 256;

    private readonly int _keyCount;
    private readonly Work _work;
    private readonly Dealing? _dealing;

    // In the order of the dealing, if there is one.
    private readonly Buffer<int> _keys;

    public CountingSort(Buffer<int> keys, int keyCount, Arena arena, Work work, bool alwaysDeals = false)
    {
        _keyCount = keyCount;
        _work = work;
        _keys = keys;
        if (alwaysDeals || (keyCount > 1 && (keyCount > MostUndealtKeys || work.RunsFor(keys.Length) > 1)))
        {
            _dealing = new Dealing(keys, keyCount, Math.Min(keyCount, MostPiles), arena, work);
            _keys = Permutation.Scatter(keys, _dealing.Places, arena, work);
        }
    }

    /// <summary>Where the dealing has put each item.</summary>
    public Buffer<int> Dealt => _dealing!.Places;

    /// <summary>For each key and one past the last, the items with smaller keys.</summary>
    public Buffer<int> CountsBelow(Arena arena) => Below<int>(default, arena);

    /// <summary>The same for the items' weights, modulo 2⁶⁴.</summary>
    public Buffer<long> WeightsBelow(Buffer<long> weights, Arena arena) =>
        Below(_dealing is null ? weights : Permutation.Scatter(weights, _dealing.Places, arena, _work), arena);

    /// <summary>Where each item goes, given the <see cref="CountsBelow"/>. Equal keys keep their order.</summary>
    public Buffer<int> Places(Buffer<int> countsBelow, Arena arena)
    {
        if (_dealing is null)
            return PlacesOfDealt(countsBelow, arena);

        using var temporary = new Arena();
        Buffer<int> places = arena.Take<int>(_keys.Length);
        Permutation.Gather(PlacesOfDealt(countsBelow, temporary), _dealing.Places, places, _work);
        return places;
    }

    /// <summary>The same for the items in the order of the dealing.</summary>
    public Buffer<int> PlacesOfDealt(Buffer<int> countsBelow, Arena arena)
    {
        using var temporary = new Arena();
        Buffer<int> cursors = temporary.Take<int>(_keyCount);
        Buffer<int> places = arena.Take<int>(_keys.Length);
        ForPiles((pile, keys) =>
        {
            countsBelow.Span[keys].CopyTo(cursors.Span[keys]);
            Place(PileOf(_keys, pile), cursors.Start, PileOf(places, pile).Start);
        });
        return places;
    }

    [MethodImpl(Jit.Hot)]
    private static T Total<T>(Buffer<T> weights)
        where T : unmanaged, IBinaryInteger<T>
    {
        T total = T.Zero;
        foreach (T weight in weights.Span)
            total += weight;

        return total;
    }

    /// <summary>Missing weights are all ones.</summary>
    private Buffer<T> Below<T>(Buffer<T> weights, Arena arena)
        where T : unmanaged, IBinaryInteger<T>
    {
        Buffer<T> below = arena.Take<T>(_keyCount + 1);
        Buffer<T> pileStarts = arena.Zeros<T>((_dealing?.Piles ?? 1) + 1);
        if (_dealing is not null)
        {
            ForPiles((pile, _) => pileStarts[pile + 1] =
                weights.IsMissing ? T.CreateTruncating(PileOf(_keys, pile).Length) : Total(PileOf(weights, pile)));
            for (int pile = 1; pile < pileStarts.Length; pile++)
                pileStarts[pile] += pileStarts[pile - 1];
        }

        below[0] = T.Zero;
        ForPiles((pile, keys) => Accumulate(PileOf(_keys, pile), PileOf(weights, pile), keys, pileStarts[pile], below));
        return below;
    }

    /// <summary>Writes the total up to and with each of some keys, which is what lies below the next.</summary>
    [MethodImpl(Jit.Hot)]
    private void Accumulate<T>(Buffer<int> keys, Buffer<T> weights, Range keyRange, T total, Buffer<T> below)
        where T : unmanaged, IBinaryInteger<T>
    {
        T* totals = below.Start + 1;
        Span<T> own = below.Span[1..][keyRange];
        own.Clear();
        foreach ((int from, int to) in _work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                totals[keys.Start[i]] += weights.IsMissing ? T.One : weights.Start[i];
        }

        foreach (ref T cell in own)
        {
            total += cell;
            cell = total;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Place(Buffer<int> keys, int* cursors, int* places)
    {
        foreach ((int from, int to) in _work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                places[i] = cursors[keys.Start[i]]++;
        }
    }

    private Buffer<T> PileOf<T>(Buffer<T> dealt, int pile)
        where T : unmanaged => _dealing is null ? dealt : _dealing.Pile(dealt, pile);

    /// <summary>Gives each pile's number and keys.</summary>
    private void ForPiles(Action<int, Range> task)
    {
        if (_dealing is null)
            task(0, .._keyCount);
        else
            _work.For(_dealing.Piles, pile => task(pile, _dealing.FirstKey(pile).._dealing.FirstKey(pile + 1)));
    }
}
