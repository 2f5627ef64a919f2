using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Plans.Equality;
using RangeF.Routes.Scattered.Plans.FewKeys;
using RangeF.Routes.Scattered.Plans.Strips;

namespace RangeF.Routes.Scattered.Plans;

/// <summary>The list that the planner, the property tests and the cliffs benchmark read.</summary>
internal static class AllPlans
{
    /// <summary>Those that are slow to price come last, when a cheap rival may spare them the trouble.</summary>
    public static Plan[] List { get; } =
    [
        new FullTablePlan(),
        new ScanPlan(),
        new FewKeysPlan(),
        new StripsPlan(),
        new EqualityPlan(),
        new MoPlan(),
        new TrianglePlan(),
    ];
}
