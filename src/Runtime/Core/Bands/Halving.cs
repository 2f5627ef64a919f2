using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>
/// Splits one comparison's keys at their middle. A left item of the upper half passes with every right item of the
/// lower half, so those pairs are a band with one comparison fewer. The other pairs lie within a half. The halves keep
/// the items' order, so they are bands too, and independent. It costs a factor of log n, less the levels at which a
/// vector pass takes over.
/// </summary>
internal sealed class Halving : IBandKernel
{
    public bool Fits(in BandSize size) => size.Comparisons > 1 && !(size.IsSorted && VectorPass.Fits(size));

    public double Cost(in BandSize size)
    {
        const double SetUp = 3000;
        double dealing = size.Items * (4 + 2 * size.Predicates + 3 * size.Channels);
        double level = SetUp + dealing + BandSolver.Cost(Across(size));
        double pass = BandSolver.PassCost(size);
        double levels = Math.Clamp(Math.Ceiling(Math.Log2(pass / (2 * level))), 1, Math.Max(size.BitLevels, 1));
        double leaves = levels >= size.BitLevels ? 0 : pass / Math.Pow(2, levels);
        return size.Comparisons * size.Ranking + levels * level + leaves;
    }

    public string Describe(in BandSize size) =>
        $"halving one comparison, with {BandSolver.Describe(Across(size))} across each cut";

    public void Solve(in BandJob job) => Sum(job);

    /// <summary>It also takes a single comparison, whose halves can then run side by side.</summary>
    public static void Sum(in BandJob job)
    {
        Work work = job.Work;
        Predicate halved = job.Condition.Orders.MinBy(order => order.Ranks(work).Count)!;
        if (halved.Ranks(work).Count < 2)
        {
            foreach (Buffer<long> sums in job.Sums)
                sums.Slice(0, job.Band.Targets).Clear(work);

            return;
        }

        new Halves(job, halved).Sum(job.Sums);
    }

    /// <summary>Its keys are ranks, which are now and then ranked again.</summary>
    private static BandSize Across(in BandSize size) => size with
    {
        Comparisons = size.Comparisons - 1,
        Targets = size.Targets / 2,
        Sources = size.Sources / 2,
        MeanWidth = size.MeanWidth / 2,
        FewestKeys = null,
        UnrankedColumns = 0.25,
        IsSorted = false,
    };
}
