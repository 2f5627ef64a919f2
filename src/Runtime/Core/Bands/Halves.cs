using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>One step of <see cref="Halving"/>: a band whose items are dealt into a lower and an upper half.</summary>
internal sealed unsafe class Halves
{
    private const int Lower = 0;
    private const int Upper = 1;

    // With more keys than this to an item, a part is ranked again, so that its trees and lanes stay small.
    private const int MostKeysPerItem = 4;

    private readonly Conjunction _condition;
    private readonly Predicate _halved;
    private readonly Dealing _targets;
    private readonly Dealing _sources;
    private readonly Rearrangement _order;

    // All in the order of the halves.
    private readonly Dictionary<Predicate, SmallKeys> _ranks = [];
    private readonly Buffer<long>[] _weights;
    private readonly Buffer<int> _starts;
    private readonly Buffer<int> _ends;

    public Halves(in BandJob job, Predicate halved)
    {
        Arena arena = job.Scratch;
        Work work = job.Work;
        _condition = job.Condition;
        _halved = halved;
        SmallKeys ranks = halved.Ranks(work);
        (Buffer<int> targets, Buffer<int> sources) = job.Band.Cut(ranks.Left, ranks.Right);
        _sources = new Dealing(sources, ranks.Count, piles: 2, arena, work);
        _targets = targets.IsSame(sources) ? _sources : new Dealing(targets, ranks.Count, piles: 2, arena, work);
        _order = new Rearrangement(job.Band, _targets.Places, _sources.Places, arena, work);
        foreach (Predicate predicate in _condition.All)
            _ranks[predicate] = _order.Move(predicate.Ranks(work));

        _weights = _order.Move(job.Weights);
        _starts = StartsMove ? Permutation.Scatter(job.Band.Starts, _targets.Places, arena, work) : default;
        _ends = Permutation.Scatter(job.Band.Ends, _targets.Places, arena, work);
    }

    private Band Band => _order.Band;

    private bool StartsMove => Band.Starts[Band.Targets - 1] != Band.FirstSource;

    public void Sum(ReadOnlySpan<Buffer<long>> sums)
    {
        Work work = _order.Work;
        Buffer<long>[] dealt = PartialSums.Take(sums.Length, Band.Targets, _order.Arena);
        int smaller = Math.Min(_targets.Starts[Upper], Band.Targets - _targets.Starts[Upper]);
        bool areSideBySide = work.RunsFor(4L * smaller) > 1 && smaller >= Band.Targets / 4;
        Work both = areSideBySide ? work : work with { Threads = 1 };
        both.For(2, half =>
        {
            Work own = areSideBySide ? work with { Threads = (work.Threads + half) / 2 } : work;
            SumPart(half, half, Array.ConvertAll(dealt, each => _targets.Pile(each, half)), own);
        });

        int targetHalf = Band.TargetsAreLeft ? Upper : Lower;
        Buffer<long>[] within = Array.ConvertAll(dealt, each => _targets.Pile(each, targetHalf));
        Buffer<long>[] across = PartialSums.Take(sums.Length, within[0].Length, _order.Arena);
        SumPart(targetHalf, 1 - targetHalf, across, work);
        PartialSums.Add(within, across, sign: 1, work);
        _order.MoveBack(dealt, sums);
    }

    private static Buffer<int> Lowered(Buffer<int> keys, int firstKey, Arena arena, in Work work)
    {
        if (firstKey == 0)
            return keys;

        Buffer<int> lowered = arena.Take<int>(keys.Length);
        work.ForStrides(keys.Length, (from, to) => Subtract(keys.Start, firstKey, lowered.Start, from, to));
        return lowered;
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(int* keys, int amount, int* lowered, nint from, nint to)
    {
        for (nint i = from; i < to; i += Vector<int>.Count)
            (Vector.Load(keys + i) - new Vector<int>(amount)).Store(lowered + i);
    }

    /// <summary>The pairs of one half's targets with one half's sources.</summary>
    private void SumPart(int targetHalf, int sourceHalf, Buffer<long>[] sums, Work work)
    {
        if (sums[0].Length == 0)
            return;

        using var arena = new Arena();
        Buffer<int> starts = StartsMove
            ? EdgesIn(sourceHalf, _targets.Pile(_starts, targetHalf), arena, work)
            : arena.Zeros<int>(sums[0].Length, work);
        Buffer<int> ends = EdgesIn(sourceHalf, _targets.Pile(_ends, targetHalf), arena, work);
        Predicate[] orders = Array.FindAll(_condition.Orders, order => order != _halved || targetHalf == sourceHalf);
        Conjunction condition = _condition with
        {
            Equality = _condition.Equality is { } equality ? PartOf(equality) : null,
            Orders = Array.ConvertAll(orders, PartOf),
        };
        Buffer<long>[] weights = Array.ConvertAll(_weights, each => _sources.Pile(each, sourceHalf));
        var band = new Band(Band.TargetsAreLeft, 0, starts, ends) { RanksAlone = true };
        BandSolver.Sum(condition, band, weights, sums, arena, work);

        Predicate PartOf(Predicate predicate) => new(
            KeysOf(predicate, targetHalf, sourceHalf, arena, work),
            predicate.Relation == Relation.Equal ? Operator.Equal : Operator.Greater);
    }

    private KeyPair KeysOf(Predicate predicate, int targetHalf, int sourceHalf, Arena arena, in Work work)
    {
        SmallKeys ranks = _ranks[predicate];
        (Buffer<int> targets, Buffer<int> sources) =
            Band.TargetsAreLeft ? (ranks.Left, ranks.Right) : (ranks.Right, ranks.Left);
        targets = _targets.Pile(targets, targetHalf);
        sources = _sources.Pile(sources, sourceHalf);
        (Buffer<int> left, Buffer<int> right) = Band.TargetsAreLeft ? (targets, sources) : (sources, targets);
        bool isOneColumn = left.IsSame(right);
        int count = ranks.Count;
        if (predicate == _halved)
        {
            int firstKey = _sources.FirstKey(sourceHalf);
            count = _sources.FirstKey(sourceHalf + 1) - firstKey;
            left = Lowered(left, firstKey, arena, work);
            right = isOneColumn ? left : Lowered(right, firstKey, arena, work);
        }

        if (count <= (long)MostKeysPerItem * Math.Max(left.Length, right.Length))
            return KeyPair.OfRanks(new SmallKeys(left, right, count), arena);

        Buffer<long> wide = Resize.Widen(left, arena);
        return new KeyPair(wide, isOneColumn ? wide : Resize.Widen(right, arena), new KeyBounds(0, count - 1), arena);
    }

    /// <summary>For each edge between two sources, those of one half that lie before it.</summary>
    private Buffer<int> EdgesIn(int half, Buffer<int> edges, Arena arena, in Work work)
    {
        Buffer<int> inHalf = arena.Take<int>(edges.Length);
        work.ForStrides(edges.Length, (from, to) => CountBefore(half, edges.Start, inHalf.Start, from, to));
        return inHalf;
    }

    /// <summary>The source after an edge has the next place in its own half, and the other half has the rest.</summary>
    [MethodImpl(Jit.Hot)]
    private void CountBefore(int half, int* edges, int* inHalf, nint from, nint to)
    {
        int* places = _sources.Places.Start;
        int first = Band.FirstSource;
        int sources = _sources.Places.Length;
        int lowers = _sources.Starts[Upper];
        for (nint k = from; k < to; k++)
        {
            int edge = edges[k] - first;
            int place = edge < sources ? places[edge] : sources;
            int isLower = (place - lowers) >> 31;
            int lowersBefore = (place & isLower) | ((edge - place + lowers) & ~isLower);
            inHalf[k] = half == Lower ? lowersBefore : edge - lowersBefore;
        }
    }
}
