using RangeF.Core.Execution;
using RangeF.Routes.Scattered.Plans;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning;

/// <summary>Picks the cheapest of <see cref="AllPlans"/> for one problem's points.</summary>
internal static class Planner
{
    /// <summary>The cost includes the sort of the points. The plan is valid for as long as the arena.</summary>
    public static Offer Choose(Problem problem, PointSet points, Engine engine, Arena arena, Work work)
    {
        var load = Workload.Of(problem, points.Bounds, points.Count);
        if (Forced(load, engine, work) is { } forced)
            return forced.Price(problem, points, load, double.PositiveInfinity, arena, work);

        var best = new Offer(AllPlans.List[0], double.PositiveInfinity);
        foreach (Plan plan in AllPlans.List)
        {
            if (plan.Fits(load, work))
            {
                double sort = points.IsIn(plan.Order) ? 0 : Costs.Sort(plan.Order, load);
                Offer offer = plan.Price(problem, points, load, best.Cost - sort, arena, work);
                best = offer.Cost + sort < best.Cost ? new Offer(offer.Plan, offer.Cost + sort) : best;
            }
        }

        return best;
    }

    /// <summary>What the best plan will cost, as far as can be known before the keys are ranked.</summary>
    public static double Estimate(in Workload load, Work work)
    {
        double best = double.PositiveInfinity;
        foreach (Plan plan in AllPlans.List)
        {
            double sort = Costs.Sort(plan.Order, load);
            best = plan.Fits(load, work) ? Math.Min(best, sort + plan.Cost(load, best - sort, work)) : best;
        }

        return best;
    }

    /// <summary>Whether an engine takes a comparison only as its <see cref="EqualityLevels"/>.</summary>
    public static bool NeedsEqualities(Engine engine) => engine is Engine.Equality or Engine.Triangles;

    private static Plan? Forced(in Workload load, Engine engine, Work work)
    {
        foreach (Plan plan in AllPlans.List)
        {
            bool isAsked = engine == Engine.Auto ? plan.Name == work.Tuning.Plan : plan.Engine == engine;
            if (isAsked && plan.Fits(load, work))
                return plan;
        }

        return null;
    }
}
