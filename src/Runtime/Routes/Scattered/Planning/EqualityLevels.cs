using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning;

/// <summary>
/// Theorem 10: [u > v] is the sum of one equality for each bit level of the ranks, whose arrays come from the generated
/// maps.
/// </summary>
internal static class EqualityLevels
{
    /// <summary>
    /// As <see cref="PointSolver.Add"/>, for an engine whose plan takes equalities and points in order of P.
    /// </summary>
    public static void Add(Problem problem, LevelMaps maps, PointSet points, Engine engine, Work work)
    {
        using var arena = new Arena();
        int levels = points.Count == 0 ? 0 : LevelMaps.LevelCount(problem.KeyCount);
        work.Expect(1 + levels);
        PointSolver.AddDiagonals(problem, points, work.Stage(1));
        Work muted = work.Stage(0);
        Buffer<Point> sorted = points.In(PointOrder.ByLeft, muted);
        Channel[] byPoint = Channel.WithNewSums(problem.Channels, points.Count, arena, muted);
        var ranks = new SmallKeys(problem.Left, problem.Right, problem.KeyCount);
        long size = (long)problem.Left.Length + points.Count;
        SideBySide.Run(levels, byPoint, size, work.Stage(levels), (level, channels, each) =>
        {
            using var own = new Arena();
            SmallKeys keys = maps.At(ranks, level, own);
            var equality = new Problem(Relation.Equal, keys.Count, keys.Left, keys.Right, channels);
            Plan plan = Planner.Choose(equality, points, engine, own, each.Stage(0)).Plan;
            plan.Solve(equality, sorted, points.Bounds, each);
        });
        HandOver.Add(sorted, byPoint, problem.Channels, points.Batch.IsWithin, muted);
        work.Finish();
    }

    public static string Describe(int keyCount, Engine engine) =>
        $"{Wording.Some(LevelMaps.LevelCount(keyCount), "bit level")} of equalities, each by "
        + (engine == Engine.Equality ? "frequent and rare keys" : "triangles per edge");
}
