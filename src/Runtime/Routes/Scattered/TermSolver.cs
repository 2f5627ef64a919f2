using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Planning;
using RangeF.Routes.Scattered.Planning.Conjunctions;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered;

/// <summary>
/// Sums some channels of one term over each query of a batch, modulo 2⁶⁴: short queries, and then long ones.
/// </summary>
internal static class TermSolver
{
    // About what ranking reports for each item.
    private const double RankingSteps = 3;

    /// <summary>The channels' sums are by query.</summary>
    public static void Add(QuerySplit split, ExpandedTerm term, Channel[] channels, Work work)
    {
        if (term.Relation == Relation.Always)
        {
            ProductSolver.Add(channels, split.Batch, work);
            return;
        }

        Conjunction condition = term.Condition(work.Stage(0));
        TermCosts costs = work.HasProgress ? split.CostOf(term, work) : default;
        work.Expect(costs.Total);
        if (split.PrefersRanks)
            Rank(condition, split.Batch.Length, work.Stage(costs.Ranking));

        if (split.IsZero(term, work))
            return;

        if (split.ShortQueries > 0)
            AddShort(split, condition, channels, work.Stage(costs.Short));

        if (split.Points is { } points)
            AddLong(condition, channels, points, split.Engine, work.Stage(costs.Long));
    }

    /// <summary>How <see cref="Add"/> answers the long queries: what follows "by" in an explanation.</summary>
    public static string DescribeLong(
        Conjunction condition, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        if (condition.Single is not { } predicate)
        {
            return Planner.NeedsEqualities(engine)
                ? $"up to {condition.MostParts} plain comparisons, each as bit levels of equalities"
                : ConjunctionSolver.Describe(condition, channels, points, engine, work);
        }

        SmallKeys ranks = predicate.Ranks(work);
        if (predicate.Relation == Relation.Greater && Planner.NeedsEqualities(engine))
            return EqualityLevels.Describe(ranks.Count, engine);

        using var arena = new Arena();
        return PointSolver.Describe(
            Problem.OfSeries(predicate.Relation, ranks, channels, arena, work), points, engine, work);
    }

    private static void Rank(Conjunction condition, int length, Work work)
    {
        work.Expect(RankingSteps * length * condition.Count);
        foreach (Predicate predicate in condition.All)
            predicate.Ranks(work);

        work.Finish();
    }

    private static void AddShort(QuerySplit split, Conjunction condition, Channel[] channels, Work work)
    {
        work.Expect(channels.Length * split.ShortSteps);
        foreach (Channel channel in channels)
        {
            PairKernel kernel = ShortQueries.Kernel(condition.All, channel, split.PrefersRanks, work.Stage(0));
            ShortQueries.Add(kernel, split.Batch, split.ShortPairs, channel.Sums, work);
        }

        work.Finish();
    }

    private static void AddLong(Conjunction condition, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        if (condition.Single is { } single)
            AddLong(single, condition.Maps, channels, points, engine, work);
        else if (Planner.NeedsEqualities(engine))
            AddParts(condition, channels, points, engine, work);
        else
            ConjunctionSolver.Add(condition, channels, points, engine, work);
    }

    /// <summary>The paper's engines take a condition through its generated maps.</summary>
    private static void AddParts(Conjunction condition, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        Work muted = work.Stage(0);
        work.Expect(condition.MostParts);
        foreach ((Predicate predicate, int sign) in condition.Parts(muted))
        {
            using var arena = new Arena();
            Channel[] own = Channel.WithNewSums(channels, points.Batch.Count, arena, muted);
            AddLong(predicate, condition.Maps, own, points, engine, work.Stage(1));
            for (int k = 0; k < channels.Length; k++)
                QueryWords.MultiplyAdd(channels[k].Sums, own[k].Sums, sign, muted);
        }
    }

    private static void AddLong(
        Predicate predicate, LevelMaps maps, Channel[] channels, PointSet points, Engine engine, Work work)
    {
        using var arena = new Arena();
        var problem = Problem.OfSeries(predicate.Relation, predicate.Ranks(work), channels, arena, work);
        if (problem.Relation == Relation.Greater && Planner.NeedsEqualities(engine))
            EqualityLevels.Add(problem, maps, points, engine, work);
        else
            PointSolver.Add(problem, points, engine, work);
    }
}
