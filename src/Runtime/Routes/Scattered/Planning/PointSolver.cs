using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning;

/// <summary>Sums one problem over a batch's long queries. The sums of the problem's channels are by query.</summary>
internal static class PointSolver
{
    /// <summary>
    /// What <see cref="Add"/> will cost, in nanoseconds, as far as can be known before the keys are ranked.
    /// </summary>
    public static double Estimate(in Workload load, in Batch batch, Work work) =>
        DiagonalCost(load, batch, work) + Planner.Estimate(load, work) + HandOverCost(load, work);

    /// <summary>The diagonals of queries within, and F at the points by the best plan.</summary>
    public static void Add(Problem problem, PointSet points, Engine engine, Work work)
    {
        if (problem is { Relation: Relation.Greater, KeyCount: 1 })
        {
            work.Finish();
            return;
        }

        using var arena = new Arena();
        var load = Workload.Of(problem, points.Bounds, points.Count);
        Offer offer = points.Count == 0 ? default : Planner.Choose(problem, points, engine, arena, work.Stage(0));
        double diagonals = DiagonalCost(load, points.Batch, work);
        work.Expect(diagonals + offer.Cost + HandOverCost(load, work));
        AddDiagonals(problem, points, work.Stage(diagonals));
        if (points.Count > 0)
        {
            Buffer<Point> ordered = points.In(offer.Plan.Order, work);
            Channel[] byPoint = Channel.WithNewSums(problem.Channels, points.Count, arena, work);
            Work solving = work.Stage(offer.Cost);
            offer.Plan.Solve(problem with { Channels = byPoint }, ordered, points.Bounds, solving);
            solving.Finish();
            HandOver.Add(ordered, byPoint, problem.Channels, points.Batch.IsWithin, work);
        }

        work.Finish();
    }

    public static void AddDiagonals(Problem problem, PointSet points, Work work)
    {
        if (points.Batch.IsWithin)
        {
            Diagonal.Add(problem, points, work);
            work.Finish();
        }
    }

    /// <summary>What follows "by" in an explanation.</summary>
    public static string Describe(Problem problem, PointSet points, Engine engine, Work work)
    {
        if (points.Count == 0)
            return "a sweep of the series";

        using var arena = new Arena();
        var load = Workload.Of(problem, points.Bounds, points.Count);
        return Planner.Choose(problem, points, engine, arena, work).Plan.Describe(points, load, work);
    }

    /// <summary>The two sweeps run side by side. Ranges that all start at 0 need only one.</summary>
    private static double DiagonalCost(in Workload load, in Batch batch, Work work)
    {
        int sweeps = work.Threads > 1 || load.Bounds.Left == 0 ? 1 : 2;
        return batch.IsWithin ? sweeps * (double)batch.Length * Costs.KeyedStep(load) : 0;
    }

    private static double HandOverCost(in Workload load, Work work) =>
        Costs.OnThreads(3 * load.Channels * load.Points, work.Threads);
}
