using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// The targets and the sources of a rectangle, each sorted by its key in one comparison. The keys rise if the targets
/// are on the left and fall otherwise, so that the sources that pass the comparison always come first.
/// </summary>
internal sealed unsafe class RectangleOrder
{
    private readonly Band _band;
    private readonly Arena _arena;
    private readonly Work _work;

    // Where each item goes.
    private readonly Buffer<int> _targetPlaces;
    private readonly Buffer<int> _sourcePlaces;

    // For each sorted target, the sources that pass.
    private readonly Buffer<int> _ends;

    public RectangleOrder(in Band band, SmallKeys ranks, Arena arena, in Work work)
    {
        _band = band;
        _arena = arena;
        _work = work;
        (Buffer<int> targets, Buffer<int> sources) = band.Cut(ranks.Left, ranks.Right);
        Buffer<int> sourceCursors = FirstPlaces(sources, ranks.Count);
        Buffer<int> targetCursors = targets.IsSame(sources) ? sourceCursors : FirstPlaces(targets, ranks.Count);
        _ends = Ends(targetCursors, sourceCursors);
        _sourcePlaces = Places(sources, sourceCursors);
        _targetPlaces = targets.IsSame(sources) ? _sourcePlaces : Places(targets, targetCursors);
    }

    public Band SortedBand()
    {
        Buffer<int> starts = _arena.Take<int>(_band.Targets);
        starts.Clear(_work);
        return new Band(_band.TargetsAreLeft, First: 0, starts, _ends);
    }

    public Predicate Sort(Predicate predicate)
    {
        SmallKeys ranks = predicate.Ranks(_work);
        (Buffer<int> targets, Buffer<int> sources) = _band.Cut(ranks.Left, ranks.Right);
        bool isOneColumn = targets.IsSame(sources) && _targetPlaces.IsSame(_sourcePlaces);
        sources = Scatter(sources, _sourcePlaces);
        targets = isOneColumn ? sources : Scatter(targets, _targetPlaces);
        SmallKeys sorted = _band.TargetsAreLeft
            ? new(targets, sources, ranks.Count)
            : new(sources, targets, ranks.Count);
        Operator test = predicate.Relation == Relation.Equal ? Operator.Equal : Operator.Greater;
        return new Predicate(KeyPair.OfRanks(sorted, _arena), test);
    }

    public Buffer<long> SortWeights(Buffer<long> weights) =>
        weights.IsMissing ? weights : Scatter(_band.OfSources(weights), _sourcePlaces);

    [MethodImpl(Jit.Hot)]
    public void Unsort(Buffer<long> sorted, Buffer<long> sums)
    {
        int* places = _targetPlaces.Start;
        foreach ((int from, int to) in _work.Strides(sorted.Length))
        {
            for (nint k = from; k < to; k++)
                sums.Start[k] = sorted.Start[places[k]];
        }
    }

    /// <summary>For each key, the number of items that come before all those with that key.</summary>
    [MethodImpl(Jit.Hot)]
    private Buffer<int> FirstPlaces(Buffer<int> keys, int keyCount)
    {
        Buffer<int> places = _arena.Take<int>(keyCount);
        places.Clear(_work);
        foreach ((int from, int to) in _work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                places.Start[keys.Start[i]]++;
        }

        int total = 0;
        bool rises = _band.TargetsAreLeft;
        foreach ((int from, int to) in _work.Strides(keyCount))
        {
            for (nint step = from; step < to; step++)
            {
                int* place = places.Start + (rises ? step : keyCount - 1 - step);
                int count = *place;
                *place = total;
                total += count;
            }
        }

        return places;
    }

    /// <summary>
    /// Each key marks its first target with its end. The other targets of the key then take that over.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private Buffer<int> Ends(Buffer<int> firstTargets, Buffer<int> firstSources)
    {
        Buffer<int> ends = _arena.Take<int>(_band.Targets + 1);
        ends.Clear(_work);

        // A key without targets marks the next key's first target, and so must come before that key.
        bool rises = _band.TargetsAreLeft;
        foreach ((int from, int to) in _work.Strides(firstTargets.Length))
        {
            for (nint step = from; step < to; step++)
            {
                nint key = rises ? step : firstTargets.Length - 1 - step;
                ends.Start[firstTargets.Start[key]] = firstSources.Start[key];
            }
        }

        int end = 0;
        foreach ((int from, int to) in _work.Strides(_band.Targets))
        {
            for (nint k = from; k < to; k++)
            {
                end = Branchless.Max(end, ends.Start[k]);
                ends.Start[k] = end;
            }
        }

        return ends.Slice(0, _band.Targets);
    }

    [MethodImpl(Jit.Hot)]
    private Buffer<int> Places(Buffer<int> keys, Buffer<int> cursors)
    {
        Buffer<int> places = _arena.Take<int>(keys.Length);
        foreach ((int from, int to) in _work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                places.Start[i] = cursors.Start[keys.Start[i]]++;
        }

        return places;
    }

    [MethodImpl(Jit.Hot)]
    private Buffer<T> Scatter<T>(Buffer<T> values, Buffer<int> places)
        where T : unmanaged
    {
        Buffer<T> sorted = _arena.Take<T>(values.Length);
        foreach ((int from, int to) in _work.Strides(values.Length))
        {
            for (nint i = from; i < to; i++)
                sorted.Start[places.Start[i]] = values.Start[i];
        }

        return sorted;
    }
}
