using RangeF.Core.Execution;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans;

/// <summary>
/// Mo's algorithm: a sweep through the points in an order that takes O(n √q) steps, and fewer on a curve.
/// </summary>
internal sealed class MoPlan : Plan
{
    // Nanoseconds for each point of the sample that shows how far the sweep would go.
    private const double SampleCost = 50;

    public override string Name => "Mo";

    public override PointOrder Order => PointOrder.Mo;

    public override Engine? Engine => RangeF.Engine.Mo;

    /// <summary>For points that fill their bounds.</summary>
    public override double Cost(in Workload load, double rival, Work work) =>
        Sweeping(load, load.Items / 2 + 1.2 * Math.Sqrt(load.Bounds.Area * load.Points), work);

    public override Offer Price(
        Problem problem, PointSet points, in Workload load, double rival, Arena arena, Work work)
    {
        double least = Sweeping(load, load.Items / 2, work) + 4 * SampleCost * MoOrder.SampleSize(points.Count);
        return new Offer(this, least < rival ? Sweeping(load, points.MoMovement(), work) : least);
    }

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        long movement = MoOrder.Movement(points.Span);
        work.Expect(Sweep.Steps(problem, movement, work));
        Sweep.Solve(problem, points, movement, work);
    }

    public override string Describe(PointSet points, in Workload load, Work work) =>
        $"Mo's algorithm, {Wording.Some(MoOrder.Movement(points.In(Order, work).Span), "step")}";

    private static double Sweeping(in Workload load, double movement, Work work)
    {
        int runs = Sweep.Runs(movement, load.Items / 2, work);
        double steps = movement + (runs - 1) * load.Items / 2;

        // A point costs the branches that it misses, as it turns the sweep this way and that.
        double cost = steps * Costs.KeyedStep(load) + load.Channels * (20 * load.Points + 0.5 * load.KeyCount);
        return Costs.OnThreads(cost, (int)Math.Min(work.Threads, runs * load.Channels));
    }
}
