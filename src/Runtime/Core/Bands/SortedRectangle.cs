using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;

namespace RangeF.Core.Bands;

/// <summary>
/// In a rectangle the order of the items is free. With both sides sorted by the equality and then by one comparison,
/// the sources that pass both are one run for each target. That is a band without those two predicates, so two
/// comparisons cost O(n log n).
/// </summary>
internal sealed class SortedRectangle : IBandKernel
{
    public bool Fits(in BandSize size) => size.IsRectangle && size.Predicates > 1;

    public double Cost(in BandSize size)
    {
        double moves = size.Items * size.CacheFactor * (2 + 2 * size.Predicates + size.Channels + size.Weighted);
        return (size.Predicates + (size.HasEquality ? 1 : 0)) * size.Ranking + moves + BandSolver.Cost(Sorted(size));
    }

    public string Describe(in BandSize size) =>
        $"a sort by one comparison, and then {BandSolver.Describe(Sorted(size))}";

    public void Solve(in BandJob job)
    {
        Work work = job.Work;
        Arena arena = job.Scratch;

        // The fewer keys the other comparisons have, the fewer times they are halved.
        Predicate sorted = job.Condition.Orders.MaxBy(order => order.Ranks(work).Count)!;
        SmallKeys? groups = job.Condition.Equality?.Ranks(work);
        SmallKeys ranks = groups is { } major
            ? KeyPair.OfTuples(major, sorted.Ranks(work), arena, work).Ranks(work)
            : sorted.Ranks(work);
        (Rearrangement order, Buffer<int> passing) = Sort(job.Band, ranks, arena, work);
        Buffer<int> limit = Limits(order, groups);
        Band band = job.Band.TargetsAreLeft ? new(true, 0, limit, passing) : new(false, 0, passing, limit);

        Predicate[] others = Array.ConvertAll(
            Array.FindAll(job.Condition.Orders, other => other != sorted),
            other => new Predicate(KeyPair.OfRanks(order.Move(other.Ranks(work)), arena), Operator.Greater));
        Conjunction condition = job.Condition with { Equality = null, Orders = others };
        Buffer<long>[] sums = PartialSums.Take(job.Sums.Length, band.Targets, arena);
        BandSolver.Sum(condition, band with { RanksAlone = true }, order.Move(job.Weights), sums, arena, work);
        order.MoveBack(sums, job.Sums);
    }

    /// <summary>For each sorted target, the border between the sources that pass and those that do not.</summary>
    private static (Rearrangement Order, Buffer<int> Passing) Sort(
        in Band band, SmallKeys ranks, Arena arena, Work work)
    {
        (Buffer<int> targets, Buffer<int> sources) = band.Cut(ranks.Left, ranks.Right);
        int pastOwnKey = band.TargetsAreLeft ? 0 : 1;
        if (ranks.IsPermutation && targets.Length == ranks.Count && sources.Length == ranks.Count)
        {
            return (
                new Rearrangement(band, targets, sources, arena, work),
                Permutation.Numbers(pastOwnKey, ranks.Count, arena, work));
        }

        var sourceSort = new CountingSort(sources, ranks.Count, arena, work);
        Buffer<int> below = sourceSort.CountsBelow(arena);
        Buffer<int> sourcePlaces = sourceSort.Places(below, arena);
        CountingSort? targetSort = targets.IsSame(sources) ? null : new CountingSort(targets, ranks.Count, arena, work);
        Buffer<int> targetPlaces = targetSort?.Places(targetSort.CountsBelow(arena), arena) ?? sourcePlaces;
        var order = new Rearrangement(band, targetPlaces, sourcePlaces, arena, work);
        return (order, LookUp(below.Slice(pastOwnKey, ranks.Count), targets, order));
    }

    /// <summary>The other end of each sorted target's run: that of its group, or of all sources.</summary>
    private static Buffer<int> Limits(Rearrangement order, SmallKeys? groups)
    {
        Band band = order.Band;
        if (groups is not { } keys)
        {
            Buffer<int> limits = order.Arena.Take<int>(band.Targets);
            int limit = band.TargetsAreLeft ? 0 : band.Sources;
            order.Work.ForStrides(limits.Length, (from, to) => limits.Span[from..to].Fill(limit));
            return limits;
        }

        (Buffer<int> targets, Buffer<int> sources) = band.Cut(keys.Left, keys.Right);
        Buffer<int> below = new CountingSort(sources, keys.Count, order.Arena, order.Work).CountsBelow(order.Arena);
        return LookUp(below.Slice(band.TargetsAreLeft ? 0 : 1, keys.Count), targets, order);
    }

    /// <summary>A table's entry for each target's key, in the targets' new order.</summary>
    private static Buffer<int> LookUp(Buffer<int> table, Buffer<int> keys, Rearrangement order)
    {
        Buffer<int> entries = Permutation.Scatter(keys, order.Targets, order.Arena, order.Work);
        Permutation.Gather(table, entries, entries, order.Work);
        return entries;
    }

    private static BandSize Sorted(in BandSize size) => size with
    {
        HasEquality = false,
        Comparisons = size.Comparisons - 1,
        IsRectangle = false,
        UnrankedColumns = 0,
        MeanWidth = size.MeanWidth / 2,
    };
}
