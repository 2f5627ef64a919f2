using System.Runtime.CompilerServices;
using RangeF.Core.Direct;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Contract;

/// <summary>
/// The parts of the cost model that several plans share, in nanoseconds. All constants are fitted on a processor with a
/// 1 MB second-level cache. Only their ratios matter, and near a crossover a wrong choice costs little.
/// </summary>
internal static class Costs
{
    // Below this, a step runs on one thread.
    private const double ThreadStart = 100_000;

    /// <summary>
    /// How much slower random access to a table is than to one in the first-level cache: about 1 in the second, and up
    /// to 12 in main memory.
    /// </summary>
    public static double Misses(double bytes) =>
        Missed(bytes, 32 << 10) + 4 * Missed(bytes, 640 << 10) + 8 * Missed(bytes, 24 << 20);

    public static double OnThreads(double cost, int threads) => Math.Min(cost, cost / threads + ThreadStart);

    /// <summary>The page faults of a large buffer.</summary>
    public static double FreshMemory(double bytes) => 0.25 * bytes * Missed(bytes, 1 << 20);

    /// <summary>One pair in a large query of the <see cref="PairKernel"/>.</summary>
    public static double Pair(bool isNarrow) =>
        Lanes.Width == 0 ? 0.6 : 0.23 / (isNarrow ? Lanes.Count<int>() : Lanes.Count<long>());

    public static double Sort(PointOrder order, in Workload load)
    {
        double once = 0.3 * load.Items + load.Points * (1.7 + 0.6 * Misses(16 * load.Points));
        return order == PointOrder.Given ? 0 : order == PointOrder.ByLeft ? once : 2 * once;
    }

    public static double Compaction(in Workload load) => load.Items * (2 + load.Weighted) + 3 * load.Points;

    /// <summary>One update and one lookup by key, in all channels.</summary>
    public static double KeyedStep(in Workload load) =>
        load.Counts * KeyedStep(load, sizeof(int)) + load.Weighted * KeyedStep(load, sizeof(long));

    /// <summary>Listing so many <see cref="RarePairs"/> into a tree, on one thread.</summary>
    public static double Listing(in Workload load, double pairs)
    {
        Workload tree = load with { Relation = Relation.Greater, KeyCount = load.Bounds.Right, Groups = 0 };
        double passes =
            load.Items * (2 + Misses(8.0 * load.KeyCount)) + load.Channels * 5 * (1.5 * load.Points + load.Items / 2);
        return passes + 0.55 * pairs * KeyedStep(tree);
    }

    [MethodImpl(Jit.Inline)]
    private static double Missed(double bytes, double cache) => bytes <= cache ? 0 : 1 - cache / bytes;

    private static double KeyedStep(in Workload load, int cellBytes)
    {
        double misses = Misses((double)cellBytes * load.KeyCount);
        if (load.Relation == Relation.Equal)
            return 1.7 + 0.25 * misses;

        double levels = Math.Ceiling(Math.Log2(load.KeyCount + 1.0) / 4);
        double level = Lanes.Width == 0 ? 8 : 0.25 + 0.45 * cellBytes * 128 / Lanes.Width;
        return 3.3 + misses + levels * (level + (load.Groups > 0 ? 0.3 : 0));
    }
}
