using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Planning;
using RangeF.Routes.Scattered.Planning.Conjunctions;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered;

/// <summary>What the stages of one term are expected to cost, in nanoseconds.</summary>
internal readonly record struct TermCosts(double Ranking, double Short, double Long)
{
    public double Total => Ranking + Short + Long;
}

/// <summary>
/// Splits a batch by the cost model. Short queries are answered pair by pair, and long ones through points, which first
/// need ranks and sweeps of the whole series.
/// </summary>
internal sealed class QuerySplit : IDisposable
{
    // Nanoseconds to start on the points however few they are, to find out whether they are better, and to make one.
    private const double StartCost = 2500;
    private const double PricingCost = 2500;
    private const double PointCost = 7;

    // A batch that is split is read again for each part.
    private const double RereadCost = 12;

    private readonly List<ExpandedTerm> _terms;
    private readonly QuerySizes _short;

    public QuerySplit(Batch batch, List<ExpandedTerm> terms, Engine engine, Work work)
    {
        Batch = batch;
        Engine = engine;
        _terms = terms.FindAll(term => term.Relation != Relation.Always);
        QuerySizes[] upTo = QuerySizes.UpToEachClass(batch, work);
        int top = upTo.Length - 1;
        long? forced = engine == Engine.Direct ? long.MaxValue : engine != Engine.Auto ? 0 : work.Tuning.ShortPairs;
        int longestShort = forced is long pairs ? Math.Min(top, QuerySizes.ClassOf(pairs)) : CheapestSplit(upTo, work);
        ShortPairs = forced ?? (longestShort == top ? long.MaxValue : (1L << longestShort) - 1);
        _short = upTo[longestShort];
        LongQueries = upTo[top].Queries - _short.Queries;
        bool hasLong = ShortPairs < (1L << top) - 1;
        PrefersRanks = hasLong || RepaysRanking(_short);
        if (hasLong && !_terms.TrueForAll(term => IsZero(term, work)))
            Points = new PointSet(batch, ShortPairs, work);
    }

    public Batch Batch { get; }

    public Engine Engine { get; }

    /// <summary>A query with at most this many pairs is short.</summary>
    public long ShortPairs { get; }

    public long ShortQueries => _short.Queries;

    /// <summary>What one channel's short queries report.</summary>
    public double ShortSteps => Core.Direct.ShortQueries.Steps(_short.Queries, _short.Pairs);

    public long LongQueries { get; }

    /// <summary>The long queries' points, if there are any such queries.</summary>
    public PointSet? Points { get; }

    /// <summary>
    /// Whether the keys are ranked. Short queries with very many pairs repay that with twice the lanes.
    /// </summary>
    public bool PrefersRanks { get; }

    /// <summary>Whether a term's keys alone show that no pair meets its condition.</summary>
    public bool IsZero(ExpandedTerm term, Work work) =>
        Engine == Engine.Auto && (term.Condition(work).OrdersAConstant || NeedsTies(term.Condition(work), work));

    public TermCosts CostOf(ExpandedTerm term, Work work)
    {
        if (term.Relation == Relation.Always)
            return new TermCosts(0, ProductSolver.Cost(term, Batch), 0);

        if (IsZero(term, work))
            return default;

        double ranking = PrefersRanks ? RankingCost(term, work) : 0;
        double points =
            Points is null ? 0 : LongCost(term, Points.Bounds, Points.Count, work);
        return new TermCosts(ranking, ShortCost(term, _short, work), points);
    }

    public void Dispose() => Points?.Dispose();

    /// <summary>In values that the ranking shows to have none.</summary>
    private bool NeedsTies(Conjunction condition, Work work) =>
        PrefersRanks
        && Batch.IsWithin
        && condition.Equality?.Keys is { IsOneColumn: true } keys
        && keys.Ranks(work).Count == Batch.Length;

    /// <summary>The last class of queries that are short.</summary>
    private int CheapestSplit(QuerySizes[] upTo, Work work)
    {
        int top = upTo.Length - 1, longestShort = top;
        double best = ShortCost(upTo[top], work);
        if (best <= PricingCost + StartCost + 10.0 * Batch.Length + 10.0 * Batch.Count)
            return top;

        // An estimate takes microseconds, so only splits that take a good part of the queries off the points are
        // priced.
        var sample = PointSample.Of(Batch);
        double lastPriced = double.PositiveInfinity;
        for (int size = 0; size < top; size++)
        {
            long longs = upTo[top].Queries - upTo[size].Queries;
            if (longs >= 0.8 * lastPriced)
                continue;

            double shorts = upTo[size].Queries == 0 ? 0 : RereadCost * Batch.Count + ShortCost(upTo[size], work);
            if (shorts >= best)
                break;

            lastPriced = longs;
            double cost = shorts + LongCost(sample.Bounds, sample.PointsPerQuery * longs, work);
            if (cost < best)
            {
                best = cost;
                longestShort = size;
            }
        }

        return longestShort;
    }

    private bool RepaysRanking(QuerySizes sizes) => sizes.Pairs > 1000.0 * Batch.Length;

    private double ShortCost(QuerySizes sizes, Work work)
    {
        double cost = 0;
        foreach (ExpandedTerm term in _terms)
            cost += ShortCost(term, sizes, work);

        return cost;
    }

    /// <summary>A vector of right items against each left item, and a few more steps for each vector.</summary>
    private double ShortCost(ExpandedTerm term, QuerySizes sizes, Work work)
    {
        Conjunction condition = term.Condition(work);
        bool isNarrow = RepaysRanking(sizes) || Core.Direct.ShortQueries.AreNarrow(condition.All);
        double overhead = 20 * sizes.Queries + 0.5 * sizes.Items, tests = 1 + 1.2 * (condition.Count - 1);
        double count = overhead + tests * Costs.Pair(isNarrow) * sizes.Pairs;
        double weighted = 1.2 * (overhead + tests * Costs.Pair(isNarrow: false) * sizes.Pairs);
        return Costs.OnThreads(term.CountSummands * count + term.WeightedSummands * weighted, work.Threads);
    }

    private double LongCost(PointBounds bounds, double points, Work work)
    {
        double cost = StartCost + Costs.OnThreads(PointCost * points, work.Threads);
        foreach (ExpandedTerm term in _terms)
            cost += RankingCost(term, work) + LongCost(term, bounds, points, work);

        return cost;
    }

    /// <summary>A guess made before the keys are ranked, and so before the plan is chosen.</summary>
    private double LongCost(ExpandedTerm term, PointBounds bounds, double points, Work work)
    {
        Conjunction condition = term.Condition(work);
        int keys = 0;
        foreach (Predicate predicate in condition.All)
            keys = Math.Max(keys, predicate.MostKeys);

        var load = new Workload(
            term.Relation, keys, bounds, points, term.CountSummands, term.WeightedSummands);
        return condition.Count == 1
            ? PointSolver.Estimate(load, Batch, work)
            : ConjunctionSolver.Estimate(condition, load, Batch, work);
    }

    private double RankingCost(ExpandedTerm term, Work work)
    {
        double cost = 0;
        foreach (Predicate predicate in term.Condition(work).All)
            cost += Batch.Length * (predicate.MostKeys < Batch.Length ? 2 : 6 + Costs.Misses(16.0 * Batch.Length));

        return Costs.OnThreads(cost, work.Threads);
    }
}
