using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Routes.Scattered.Plans;

namespace RangeF.Tests.Support;

internal static class Configurations
{
    /// <summary>
    /// The names of all plans, but for the slow one of the Triangles engine, which comes with that engine.
    /// </summary>
    public static string[] Plans { get; } =
        [.. AllPlans.List.Where(plan => plan.Engine != Engine.Triangles).Select(plan => plan.Name)];

    public static Engine[] Engines { get; } =
        [Engine.Auto, Engine.Direct, Engine.Mo, Engine.Equality, Engine.Triangles];

    public static Engine[] OnlineEngines { get; } = [Engine.Auto, Engine.Direct, Engine.Mo, Engine.Equality];

    /// <summary>A plan forced on, with blocks and strips so small that short series have many.</summary>
    public static Tuning Forcing(this Random random, string plan) => new()
    {
        Plan = plan,
        ShortPairs = random.Pick(0, 0, 10),
        RegionBits = random.Pick<int?>(null, null, 2, 4),
        BlockBits = random.Pick<int?>(null, 0, 1, 2, 3, 5, 8),
        TailStripBits = random.Pick<int?>(null, 0, 2, 4, 8),
        FirstFrequentClass = random.Pick<int?>(null, 0, 1, 2, 3, 32),
        ListedPairs = random.Pick<long?>(null, 0, 5, 40, 1000),
        SplitsAlways = true,
    };

    /// <summary>Slides along any batch, in segments so small that short series have many.</summary>
    public static QueryOptions Sliding(this Random random) => new()
    {
        Tuning = new Tuning
        {
            Route = "windows",
            SegmentItems = random.Pick(1, 4, 9, 1000),
            WaitingBytes = random.Pick<int?>(1, 1000, null),
            SplitsAlways = true,
        },
        MaxDegreeOfParallelism = random.Pick(1, 3),
    };

    /// <summary>Takes any single query as a table, in parts so small that short series have many.</summary>
    public static QueryOptions Tabled(this Random random) => new()
    {
        Tuning = new Tuning
        {
            Route = "tables",
            Sorts = random.Pick<bool?>(true, true, false, null),
            PartItems = random.Pick<int?>(1, 3, 8, 40, null),
            BandKernel = random.Pick([null, null, .. BandSolver.Kernels.Select(kernel => kernel.GetType().Name)]),
            SplitsAlways = random.Next(2) == 0,
        },
        MaxDegreeOfParallelism = random.Pick(1, 3),
    };

    /// <summary>Every engine, sliding, tables, and then every plan.</summary>
    public static IEnumerable<QueryOptions> EveryWay(this Random random) => Engines
        .Select(engine => new QueryOptions { Engine = engine })
        .Append(random.Sliding())
        .Append(random.Tabled())
        .Concat(Plans.Select(plan => new QueryOptions { Tuning = random.Forcing(plan) }))
        .Select(options => options with { MaxDegreeOfParallelism = random.Pick(1, 1, 3) })
        .ToArray();
}
