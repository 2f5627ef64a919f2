using RangeF.Core.Execution;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Contract;

/// <summary>A plan and what it would cost, in nanoseconds.</summary>
internal readonly record struct Offer(Plan Plan, double Cost);

/// <summary>A way to find a problem's F at a set of points.</summary>
internal abstract class Plan
{
    /// <summary>What <see cref="Tuning.Plan"/> and the benchmarks call it.</summary>
    public abstract string Name { get; }

    /// <summary>The order in which it takes the points. The planner adds the cost of the sort.</summary>
    public abstract PointOrder Order { get; }

    /// <summary>The engine that always takes this plan, if there is one.</summary>
    public virtual Engine? Engine => null;

    public virtual bool Fits(in Workload load, Work work) => true;

    /// <summary>
    /// Its time in nanoseconds on the work's threads. Pricing takes time too, so a plan that cannot beat
    /// <paramref name="rival"/> may give any cost that does not.
    /// </summary>
    public abstract double Cost(in Workload load, double rival, Work work);

    /// <summary>
    /// A closer price, from the keys and points themselves. The offer's plan may keep what it found out, in the arena.
    /// </summary>
    public virtual Offer Price(
        Problem problem, PointSet points, in Workload load, double rival, Arena arena, Work work) =>
        new(this, Cost(load, rival, work));

    /// <summary>
    /// Announces the steps that its kernels will report, and adds F at each point to each channel's sums.
    /// </summary>
    public abstract void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work);

    /// <summary>What follows "by" in an explanation.</summary>
    public abstract string Describe(PointSet points, in Workload load, Work work);
}
