using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>
/// In a rectangle the order of the items is free. With both sides sorted by one comparison, the sources that pass it
/// are a prefix for each target, or a suffix. That is a band with one comparison fewer, so two comparisons cost O(n log
/// n).
/// </summary>
internal sealed class SortedRectangle : IBandKernel
{
    public bool Fits(in BandSize size) => size.IsRectangle && size.Comparisons > 0 && size.Predicates > 1;

    public double Cost(in BandSize size)
    {
        double moves = size.Items * size.CacheFactor * (2 + 2 * size.Predicates + size.Channels + size.Weighted);
        return size.Ranking + moves + BandSolver.Cost(Sorted(size));
    }

    public string Describe(in BandSize size) =>
        $"a sort by one comparison, and then {BandSolver.Describe(Sorted(size))}";

    public void Solve(in BandJob job)
    {
        Work work = job.Work;
        Predicate sorted = MostVaried(job.Condition.Orders, work);
        var order = new RectangleOrder(job.Band, sorted.Ranks(work), job.Scratch, work);
        var condition = new Conjunction(
            job.Condition.Equality is { } equality ? order.Sort(equality) : null,
            [.. job.Condition.Orders.Where(other => other != sorted).Select(order.Sort)],
            job.Condition.Maps);
        Buffer<long>[] weights = Array.ConvertAll([.. job.Weights], order.SortWeights);
        Buffer<long>[] sums = PartialSums.Take(job.Sums.Length, job.Band.Targets, job.Scratch);

        BandSolver.Sum(condition, order.SortedBand(), weights, sums, job.Scratch, work);
        for (int channel = 0; channel < sums.Length; channel++)
            order.Unsort(sums[channel], job.Sums[channel]);
    }

    /// <summary>The fewer keys the other comparisons have, the fewer levels they need.</summary>
    private static Predicate MostVaried(Predicate[] orders, Work work) =>
        orders.MaxBy(order => order.Ranks(work).Count)!;

    private static BandSize Sorted(in BandSize size) =>
        size with { Comparisons = size.Comparisons - 1, IsRectangle = false, MeanWidth = size.MeanWidth / 2 };
}
