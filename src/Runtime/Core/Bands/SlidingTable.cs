using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>An equality alone is a <see cref="BandSweep"/> over one cell for each key. O(n).</summary>
internal sealed class SlidingTable : IBandKernel
{
    public bool Fits(in BandSize size) => size.HasEquality && size.Comparisons == 0;

    public double Cost(in BandSize size) => size.Ranking + 5 * size.Channels * size.Items * size.CacheFactor;

    public string Describe(in BandSize size) => "a sliding table of totals by key";

    public void Solve(in BandJob job)
    {
        SmallKeys ranks = job.Condition.Equality!.Ranks(job.Work);
        for (int channel = 0; channel < job.Sums.Length; channel++)
            BandSweep.Sum(Relation.Equal, ranks, job.Band, job.Weights[channel], job.Sums[channel], job.Work);
    }
}
