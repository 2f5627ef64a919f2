using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Plans.FewKeys;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// For many long ranges. With r₀ the multiple of a block B nearest to r, F(p, r) is a border F(p, r₀) plus a tail of at
/// most B / 2 items. Borders cost about n² / (2 · lanes · B) vector steps, and tails q · B / 4 lookups in a small
/// table.
/// </summary>
internal sealed unsafe class StripsPlan : Plan
{
    // What pricing and starting the strips costs.
    private const double StartCost = 3000;

    public override string Name => "Strips";

    public override PointOrder Order => PointOrder.ByLeft;

    public override double Cost(in Workload load, double rival, Work work)
    {
        double least = StartCost + Costs.OnThreads(load.Channels * (2 * load.Items + 15 * load.Points), work.Threads);
        if (least >= rival)
            return least;

        double counts = load.Counts > 0 ? StripSizes.Choose(load, isCount: true, work.Tuning).Cost : 0;
        double weighted = load.Weighted > 0 ? StripSizes.Choose(load, isCount: false, work.Tuning).Cost : 0;
        return StartCost + Costs.OnThreads(counts + weighted, work.Threads);
    }

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        // Counts have four times the lanes, and so their own block size. A sparse channel has items of its own.
        List<Channel> counts = [], weighted = [];
        work.Expect(problem.Channels.Length);
        foreach (Channel channel in problem.Channels)
        {
            if (IdleItems.AreMost(channel))
                SolveWithoutIdle(problem with { Channels = [channel] }, points, work.Stage(1));
            else
                (channel.IsCount ? counts : weighted).Add(channel);
        }

        bool dropsIdle = IdleItems.AreMany(problem);
        foreach (List<Channel> alike in (List<Channel>[])[counts, weighted])
        {
            Problem part = problem with { Channels = alike.ToArray() };
            if (alike.Count > 0 && dropsIdle)
                SolveWithoutIdle(part, points, work.Stage(alike.Count));
            else if (alike.Count > 0)
                SolveAlike(part, points, bounds, work.Stage(alike.Count));
        }
    }

    public override string Describe(PointSet points, in Workload load, Work work) =>
        $"borders and tails, in blocks of {1 << StripSizes.Choose(load, load.Weighted == 0, work.Tuning).BlockBits}";

    private static void SolveWithoutIdle(Problem problem, Buffer<Point> points, Work work)
    {
        using var arena = new Arena();
        (Problem kept, Buffer<Point> moved) = IdleItems.Drop(problem, points, arena, work);
        SolveAlike(kept, moved, PointBounds.Of(moved.Span), work);
    }

    /// <summary>For channels that all have weights, or all have none.</summary>
    private static void SolveAlike(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        bool isCount = problem.Channels[0].IsCount;
        var sizes = StripSizes.Choose(Workload.Of(problem, bounds, points.Length), isCount, work.Tuning);
        work.Expect(sizes.Cost);
        AddBorders(problem, points, sizes, isCount, work);
        if (sizes.BlockBits > 0)
            AddTails(problem, points, sizes, work);

        work.Finish();
    }

    /// <summary>The borders run along the left side, so their strips are those of the mirrored problem.</summary>
    private static void AddBorders(Problem problem, Buffer<Point> points, StripSizes sizes, bool isCount, Work work)
    {
        using var arena = new Arena();
        int blockBits = sizes.BlockBits, size = sizes.Borders.StripSize;
        Buffer<Point> mirrored = arena.Take<Point>(points.Length);
        PointSort.Partition(
            points, mirrored.Start, new Mirrored(blockBits, size), problem.Right.Length / size + 3, work);
        Problem mirror = problem.Mirror(arena, work);
        StripRuns.Run(mirror, mirrored, sizes.Borders, 0, work, strip => (isCount, Lanes.Width) switch
        {
            (true, 512) => new CountBorders<V512<uint>>(strip, blockBits),
            (true, 256) => new CountBorders<V256<uint>>(strip, blockBits),
            (true, 128) => new CountBorders<V128<uint>>(strip, blockBits),
            (true, _) => new CountBorders<Scalar<uint>>(strip, blockBits),
            (false, 512) => new WeightBorders<V512<long>>(strip, blockBits),
            (false, 256) => new WeightBorders<V256<long>>(strip, blockBits),
            (false, 128) => new WeightBorders<V128<long>>(strip, blockBits),
            (false, _) => new WeightBorders<Scalar<long>>(strip, blockBits),
        });
    }

    private static void AddTails(Problem problem, Buffer<Point> points, StripSizes sizes, Work work)
    {
        int blockBits = sizes.BlockBits;
        if (problem.Relation == Relation.Greater)
        {
            StripRuns.Run(problem, points, sizes.Tails, 1 << blockBits, work, strip => new Tails(strip, blockBits));
            return;
        }

        // An item changes one cell of an equality's table, so that needs no strips.
        work.Expect(problem.Channels.Length * KeyTable.Steps(points.Length));
        foreach (Channel channel in problem.Channels)
            new KeyTable(problem, channel, blockBits).Add(points, work);
    }

    /// <summary>(r₀, p) in order of strip, and of p within one. The owner is the index of the point's sum.</summary>
    private readonly struct Mirrored(int blockBits, int stripSize) : IPointBuckets
    {
        [MethodImpl(Jit.Inline)]
        public int Bucket(Point point) => (int)((uint)(Border(point) + stripSize - 1) / (uint)stripSize);

        [MethodImpl(Jit.Inline)]
        public Point Place(Point point, int index) => new(Border(point), point.P, index);

        [MethodImpl(Jit.Inline)]
        private int Border(Point point) => Tail.NearestBlock(point.R, blockBits) << blockBits;
    }
}
