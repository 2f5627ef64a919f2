using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;

namespace RangeF.Core.Bands;

/// <summary>
/// One comparison is a <see cref="BandSweep"/> over a <see cref="LineTree{TVector, T}"/> of ranks. O(n log n).
/// With an equality it is two, as [g = g′] · [u > v] = [(g, u) > (g′, v)] − [g > g′].
/// </summary>
internal sealed class SlidingTree : IBandKernel
{
    public bool Fits(in BandSize size) => size.Comparisons == 1;

    public double Cost(in BandSize size)
    {
        const double SetUp = 200;
        double slowdown = Lanes.Width == 512 ? 1 : Lanes.Width == 0 ? 3 : 1.5;
        double sweeps = (15 * size.Counts + 20 * size.Weighted) * size.Items * size.CacheFactor * slowdown;
        double tree = sweeps + SetUp * size.Channels;
        return size.HasEquality ? 2 * tree + 4 * size.Ranking : tree + size.Ranking;
    }

    public string Describe(in BandSize size) =>
        size.HasEquality ? "two sliding trees of ranks" : "a sliding tree of ranks";

    public void Solve(in BandJob job)
    {
        // A sweep is serial, but those of two halves are independent.
        if (job.Work.RunsFor(job.Band.Targets) > 1)
        {
            Halving.Sum(job);
            return;
        }

        SmallKeys ranks = job.Condition.Orders[0].Ranks(job.Work);
        if (job.Condition.Equality is not { } equality)
        {
            SumChannels(ranks, job);
            return;
        }

        SmallKeys groups = equality.Ranks(job.Work);
        SumChannels(KeyPair.OfTuples(groups, ranks, job.Scratch, job.Work).Ranks(job.Work), job);
        Buffer<long>[] acrossGroups = PartialSums.Take(job.Sums.Length, job.Band.Targets, job.Scratch);
        SumChannels(groups, job with { Sums = acrossGroups });
        PartialSums.Add(job.Sums, acrossGroups, sign: -1, job.Work);
    }

    private static void SumChannels(SmallKeys ranks, in BandJob job)
    {
        for (int channel = 0; channel < job.Sums.Length; channel++)
            BandSweep.Sum(Relation.Greater, ranks, job.Band, job.Weights[channel], job.Sums[channel], job.Work);
    }
}
