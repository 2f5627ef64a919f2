using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>
/// Turns one of several comparisons into an equality for each bit of its ranks, and adds up the bands that result.
/// It costs a factor of log n.
/// </summary>
internal sealed class BitLevels : IBandKernel
{
    public bool Fits(in BandSize size) => size.Comparisons > 1;

    public double Cost(in BandSize size)
    {
        double overhead = size.Items * (2 + size.Channels) + (size.HasEquality ? 2 * size.Ranking : 0);
        return size.Comparisons * size.Ranking + size.BitLevels * (overhead + BandSolver.Cost(Level(size)));
    }

    public string Describe(in BandSize size) => $"bit levels of equalities, each by {BandSolver.Describe(Level(size))}";

    public void Solve(in BandJob job)
    {
        foreach (Buffer<long> sums in job.Sums)
            sums.Slice(0, job.Band.Targets).Clear(job.Work);

        Buffer<long>[] parts = PartialSums.Take(job.Sums.Length, job.Band.Targets, job.Scratch);
        using var scratch = new Arena();
        foreach (Conjunction level in job.Condition.Levels(job.Work))
        {
            scratch.Reset();
            BandSolver.Sum(level, job.Band, job.Weights, parts, scratch, job.Work);
            PartialSums.Add(job.Sums, parts, sign: 1, job.Work);
        }
    }

    private static BandSize Level(in BandSize size) =>
        size with { HasEquality = true, Comparisons = size.Comparisons - 1, FewestKeys = null };
}
