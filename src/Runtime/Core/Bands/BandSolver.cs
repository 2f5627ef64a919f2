using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>
/// For each target of a <see cref="Band"/>, adds up the weights of its sources that meet a condition.
/// </summary>
internal static class BandSolver
{
    private static readonly KeyPass OnKeys = new();
    private static readonly RankPass OnRanks = new();

    public static IBandKernel[] Kernels { get; } =
    [
        new PrefixSums(),
        OnKeys,
        OnRanks,
        new SlidingTable(),
        new SlidingTree(),
        new RankTotals(),
        new SortedRectangle(),
        new Halving(),
    ];

    /// <summary>
    /// Writes sums[c][k], the sum modulo 2⁶⁴ of weights[c][s] over target k's sources s that meet the condition.
    /// A missing buffer of weights is all ones. Temporaries come from <paramref name="scratch"/>.
    /// </summary>
    public static void Sum(
        Conjunction condition,
        Band band,
        ReadOnlySpan<Buffer<long>> weights,
        ReadOnlySpan<Buffer<long>> sums,
        Arena scratch,
        Work work)
    {
        if (band.Targets == 0 || band.Sources == 0 || sums.IsEmpty)
        {
            foreach (Buffer<long> channel in sums)
                channel.Span[..band.Targets].Clear();

            return;
        }

        BandSize size = Measure(condition, band, weights);
        Choose(size, work.Tuning.BandKernel).Solve(new BandJob
        {
            Condition = condition,
            Band = band with { FirstSelf = null },
            Size = size,
            Weights = weights,
            Sums = sums,
            Scratch = scratch,
            Work = work,
        });
        if (band.FirstSelf is not null)
            SelfPairs.Subtract(condition, band, weights, sums, work);
    }

    /// <summary>Nanoseconds for such a call, ranking included.</summary>
    public static double Cost(BandSize size) => Choose(size, forced: null).Cost(size);

    /// <summary>The same for a vector pass over all pairs, as if one took any number of predicates.</summary>
    public static double PassCost(in BandSize size) =>
        size.Weighted > 0 ? OnKeys.Cost(size) : Math.Min(OnKeys.Cost(size), OnRanks.Cost(size));

    public static string Describe(BandSize size) => Choose(size, forced: null).Describe(size);

    private static IBandKernel Choose(in BandSize size, string? forced)
    {
        IBandKernel? best = null;
        double leastCost = double.PositiveInfinity;
        foreach (IBandKernel kernel in Kernels)
        {
            if (!kernel.Fits(size))
                continue;

            double cost = forced is not null && forced == kernel.GetType().Name ? -1 : kernel.Cost(size);
            if (best is null || cost < leastCost)
            {
                best = kernel;
                leastCost = cost;
            }
        }

        return best!;
    }

    private static BandSize Measure(Conjunction condition, in Band band, ReadOnlySpan<Buffer<long>> weights)
    {
        int counts = 0;
        foreach (Buffer<long> channel in weights)
            counts += channel.IsMissing ? 1 : 0;

        int fewestKeys = int.MaxValue;
        foreach (Predicate order in condition.Orders)
            fewestKeys = Math.Min(fewestKeys, order.MostKeys);

        var size = new BandSize(
            condition.Equality is not null,
            condition.Orders.Length,
            band.Targets,
            band.Sources,
            band.MeanWidth(),
            band.IsRectangle,
            counts,
            weights.Length - counts);
        double? unranked = band.RanksAlone && condition.Count > 0
            ? condition.All.Average(each => each.Keys.IsRanked ? 0 : each.Keys.IsOneColumn ? 1 : 2)
            : null;
        return size with { FewestKeys = fewestKeys, UnrankedColumns = unranked, IsSorted = band.IsSorted };
    }
}
