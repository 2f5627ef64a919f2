using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Equality;

/// <summary>
/// 2RangeEqPairs. F is a sum over keys, so it splits: the rare keys have few pairs, which are listed, and the frequent
/// keys are few, so tables by key fit the cache. Those go on, alone and renumbered, to dot products or to borders and
/// tails.
/// </summary>
/// <param name="split">One problem's division of the keys, in the plan that is offered for it.</param>
internal sealed unsafe class EqualityPlan(KeySplit? split = null) : Plan
{
    public override string Name => "FrequentAndRare";

    public override PointOrder Order => PointOrder.ByLeft;

    public override Engine? Engine => RangeF.Engine.Equality;

    public override bool Fits(in Workload load, Work work) => load.Relation == Relation.Equal;

    /// <summary>For keys that are mostly rare.</summary>
    public override double Cost(in Workload load, double rival, Work work) =>
        CountingCost(load) + Costs.Listing(load, 4 * load.Items);

    public override Offer Price(
        Problem problem, PointSet points, in Workload load, double rival, Arena arena, Work work)
    {
        double least = CountingCost(load) + Costs.Listing(load, 0);
        if (least >= rival)
            return new Offer(this, least);

        var found = new KeySplit(problem, load, arena, work);
        return new Offer(new EqualityPlan(found), found.RareCost + found.FrequentCost);
    }

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        work.Expect(split!.RareCost + split.FrequentCost);
        if (split.RareKeys > 0)
        {
            Work stage = work.Stage(split.RareCost);
            stage.Expect(bounds.Right + problem.Channels.Length * (bounds.Left + split.RarePairs));
            AddRare(problem, points, bounds, stage);
            stage.Finish();
        }

        if (split.FrequentKeys > 0)
            AddFrequent(problem, points, work.Stage(split.FrequentCost));
    }

    public override string Describe(PointSet points, in Workload load, Work work) =>
        $"{Wording.Some(split!.FrequentKeys, "frequent key")} and {Wording.Some(split.RareKeys, "rare key")}";

    private static double CountingCost(in Workload load) => 1500 + 0.5 * load.Items + 7.0 * load.KeyCount;

    [MethodImpl(Jit.Hot)]
    private static void Renumber(Buffer<int> keys, Buffer<int> numbers)
    {
        foreach (ref int key in keys.Span)
            key = numbers[key];
    }

    private void AddRare(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        using var arena = new Arena();
        var pairs = new RarePairs(problem, split!.RareStarts(arena), [], arena, work);
        work.For(problem.Channels.Length, k =>
            new PairListing(pairs, problem.Channels[k], points, bounds, work with { Threads = 1 }).Run());
    }

    private void AddFrequent(Problem problem, Buffer<Point> points, Work work)
    {
        using var arena = new Arena();
        Buffer<int> numbers = split!.NumberFrequent(arena);
        var left = new Frequent(problem.Left.Start, numbers.Start);
        var right = new Frequent(problem.Right.Start, numbers.Start);
        (Problem kept, Buffer<Point> moved) = Compaction.Keep(problem, points, left, right, arena, work);
        Renumber(kept.Left, numbers);
        Renumber(kept.Right, numbers);
        kept = kept with { KeyCount = split.FrequentKeys };
        var bounds = PointBounds.Of(moved.Span);
        Offer offer = KeySplit.ForFrequent(Workload.Of(kept, bounds, moved.Length), double.PositiveInfinity, work);
        offer.Plan.Solve(kept, moved, bounds, work);
    }

    private readonly struct Frequent(int* keys, int* numbers) : IKeeps
    {
        [MethodImpl(Jit.Inline)]
        public bool Keeps(int item) => numbers[keys[item]] >= 0;
    }
}
