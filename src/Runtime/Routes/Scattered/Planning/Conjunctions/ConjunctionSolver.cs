using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning.Conjunctions;

/// <summary>
/// Sums a term with several predicates over a batch's long queries. Pairs must be in one group, and pass comparisons:
/// <list type="bullet">
/// <item>If the groups have few pairs, those are listed, and tested against all comparisons at once.</item>
/// <item>One comparison within groups is a <see cref="Problem"/>.</item>
/// <item>Otherwise one comparison turns into smaller groups, once for each of its <see cref="SplitLevels"/>.</item>
/// </list>
/// </summary>
internal sealed class ConjunctionSolver : IDisposable
{
    // Nanoseconds for each item: to make a level's groups and keys, and to test one pair of a group.
    private const double KeyCost = 15;
    private const double TestCost = 0.2;

    private readonly Arena _arena = new();
    private readonly PointSet _points;
    private readonly Engine _engine;
    private readonly SmallKeys? _groups;

    // The one with the most keys comes last, and is the one that stays a comparison.
    private readonly SmallKeys[] _orders;
    private readonly long _mostListed;
    private KeyOrder? _lastOrder;

    private ConjunctionSolver(Conjunction term, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        _points = points;
        _engine = engine;
        _groups = term.Equality is null ? null : Backwards(term.Equality, work);
        _orders = Array.ConvertAll(term.Orders, order => Backwards(order, work));
        Array.Sort(_orders, (a, b) => a.Count.CompareTo(b.Count));
        var whole = new Problem(Relation.Greater, _orders[^1].Count, default, default, channels);
        var load = Workload.Of(whole, points.Bounds, points.Count);
        _mostListed = engine == Engine.Auto ? MostListed(load, points.Batch, work) : 0;
    }

    /// <summary>
    /// What <see cref="Add"/> will cost, where the workload is that of the comparison with the most keys.
    /// </summary>
    public static double Estimate(Conjunction term, in Workload load, in Batch batch, Work work)
    {
        double pairs = (double)batch.Length * batch.Length / (term.Equality?.MostKeys ?? 1);
        double levels = Math.Max(0, Math.Log2(pairs / (MostListed(load, batch, work) + 1.0)));
        if (levels == 0)
            return Costs.Listing(load, pairs / 4);

        int fewestKeys = int.MaxValue;
        foreach (Predicate order in term.Orders)
            fewestKeys = Math.Min(fewestKeys, order.MostKeys);

        double parts = Math.Pow(1 + Math.Min(levels, Math.Log2(fewestKeys + 1.0)), term.Orders.Length - 1);
        return parts * PartCost(load, batch, work);
    }

    /// <summary>The channels' sums are by query, and their weights in the order of the series.</summary>
    public static void Add(Conjunction term, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        Work muted = work.Stage(0);
        using var solver = new ConjunctionSolver(term, channels, points, engine, muted);
        solver.AddInGroups(
            solver._groups, solver._orders, Channel.WithRightReversed(channels, solver._arena, muted), work);
        work.Finish();
    }

    /// <summary>What follows "by" in an explanation.</summary>
    public static string Describe(Conjunction term, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        using var solver = new ConjunctionSolver(term, channels, points, engine, work);
        if (solver._groups is { } groups && KeyCounts.Of(groups, solver._arena, work).Pairs() <= solver._mostListed)
            return "listing the pairs of each group";

        if (solver._orders.Length == 1)
        {
            Problem problem = solver.LastOrder(work).Within(solver._groups!.Value, channels, solver._arena, work);
            return PointSolver.Describe(problem, points, engine, work) + ", within groups";
        }

        var levels = new SplitLevels(solver._groups, solver._orders[0], solver._mostListed, solver._arena, work);
        return Wording.Some(levels.Top - levels.Bottom, "bit level") + " of comparisons within groups"
            + (levels.Bottom > 0 ? ", and listing the pairs below them" : "");
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>A level keeps half of the items.</summary>
    private static double PartCost(in Workload load, in Batch batch, Work work) =>
        0.6 * PointSolver.Estimate(load with { Groups = 1 }, batch, work)
        + Costs.OnThreads(KeyCost * batch.Length, work.Threads);

    /// <summary>A further level halves the pairs, so listing may cost as much as two.</summary>
    private static long MostListed(in Workload load, in Batch batch, Work work)
    {
        // At most half of the pairs are in reach, and half of those pass a comparison.
        double pair = TestCost + (Costs.Listing(load, 1) - Costs.Listing(load, 0)) / 4;
        return work.Tuning.ListedPairs ?? (long)(2 * PartCost(load, batch, work with { Threads = 1 }) / pair);
    }

    private SmallKeys Backwards(Predicate predicate, Work work)
    {
        SmallKeys ranks = predicate.Ranks(work);
        return ranks with { Right = Reversal.Of(ranks.Right, _arena, work) };
    }

    private KeyOrder LastOrder(Work work)
    {
        lock (_arena)
        {
            _lastOrder ??= new KeyOrder(_orders[^1], _arena, work);
            return _lastOrder;
        }
    }

    private void AddInGroups(SmallKeys? groups, SmallKeys[] orders, Channel[] channels, Work work)
    {
        using var arena = new Arena();
        Work muted = work.Stage(0);
        if (groups is { } keys && KeyCounts.Of(keys, arena, muted) is var counts && counts.Pairs() <= _mostListed)
            AddListed(keys, counts, orders, channels, work);
        else if (orders.Length == 1)
            PointSolver.Add(LastOrder(muted).Within(groups!.Value, channels, arena, muted), _points, _engine, work);
        else
            AddLevels(new SplitLevels(groups, orders[0], _mostListed, arena, muted), orders, channels, work);
    }

    private void AddLevels(SplitLevels levels, SmallKeys[] orders, Channel[] channels, Work work)
    {
        // The listing takes only one thread, so it starts first.
        int listings = levels.Bottom > 0 ? 1 : 0, parts = listings + levels.Top - levels.Bottom;
        SideBySide.Run(parts, channels, (long)_points.Batch.Length + _points.Count, work, (part, own, each) =>
        {
            using var arena = new Arena();
            if (part < listings)
                AddInGroups(levels.Rest(arena, each.Stage(0)), orders, own, each);
            else
                AddInGroups(levels.At(levels.Bottom + part - listings, arena, each.Stage(0)), orders[1..], own, each);
        });
    }

    private void AddListed(SmallKeys groups, KeyCounts counts, SmallKeys[] orders, Channel[] channels, Work work)
    {
        using var arena = new Arena();
        Batch batch = _points.Batch;
        int n = batch.Length;

        // The diagonals need all pairs i < j, whatever the points.
        PointBounds bounds = batch.IsWithin ? new PointBounds(n, n, n) : _points.Bounds;
        Work muted = work.Stage(0);
        var equality = new Problem(Relation.Equal, groups.Count, groups.Left, groups.Right, channels);
        var pairs = new RarePairs(equality, counts.RightStarts(long.MaxValue, arena), orders, arena, muted);
        Buffer<Point> sorted = _points.In(PointOrder.ByLeft, muted);
        Channel[] byPoint = Channel.WithNewSums(channels, sorted.Length, arena, muted);
        Buffer<long> prefixes = batch.IsWithin ? arena.Take<long>(n + 1) : default;
        Buffer<long> suffixes = batch.IsWithin ? arena.Take<long>(n + 1) : default;
        work.Expect(channels.Length * (n + counts.Pairs() / Math.Pow(2, 1 + orders.Length)));
        for (int k = 0; k < channels.Length; k++)
        {
            new PairListing(pairs, byPoint[k], sorted, bounds, work) { Prefixes = prefixes, Suffixes = suffixes }.Run();
            if (batch.IsWithin)
                Diagonal.Add(prefixes, suffixes, _points, channels[k].Sums, muted);
        }

        HandOver.Add(sorted, byPoint, channels, batch.IsWithin, muted);
    }
}
