using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.FewKeys;

/// <summary>
/// For few distinct keys. With r₀ the multiple of a block nearest to r, F(p, r₀) is the dot product of two tables by
/// key: the left weight that matches each, and the right weight before r₀, which is stored for every block. The tail is
/// looked up. O(q · (block + keys / lanes)), and O(n · keys / lanes) more for [u > v].
/// </summary>
internal sealed class FewKeysPlan : Plan
{
    // Past this, the table leaves the first-level cache, and borders are faster at any size.
    private const int MostKeys = 1 << 12;

    public override string Name => "FewKeys";

    public override PointOrder Order => PointOrder.ByLeft;

    public override bool Fits(in Workload load, Work work) => load.KeyCount <= MostKeys && load.Groups == 0;

    public override double Cost(in Workload load, double rival, Work work)
    {
        double vectors = (double)load.KeyCount / Lanes.Count<long>();
        double tail = (1 << BlockBits(load.KeyCount)) / 4.0;
        double item = load.Relation == Relation.Equal ? 1 : 1 + 0.8 * vectors;
        double misses =
            2 * Costs.Misses(20 * load.Points) + load.KeyCount * 0.025 * Costs.Misses(8.0 * load.Bounds.Right);
        double point = 12 + 0.3 * tail + 0.5 * vectors + misses;
        double sweep = Costs.OnThreads(load.Bounds.Left * item + load.Points * point, work.Threads);
        return load.Channels * (3.0 * load.Bounds.Right + sweep);
    }

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        using var arena = new Arena();
        int blockBits = work.Tuning.BlockBits ?? BlockBits(problem.KeyCount);
        work.Expect(problem.Channels.Length * (problem.Right.Length + KeyTable.Steps(points.Length)));
        foreach (Channel channel in problem.Channels)
        {
            arena.Reset();
            Buffer<long> histograms = KeyTable.Histograms(problem, channel, blockBits, arena, work);
            new KeyTable(problem, channel, blockBits, histograms).Add(points, work);
        }
    }

    public override string Describe(PointSet points, in Workload load, Work work) =>
        $"dot products over {Wording.Some(load.KeyCount, "key")}";

    /// <summary>The block at which the stored weights take at most 8 bytes for each item.</summary>
    private static int BlockBits(int keyCount) => Math.Max(3, LevelMaps.LevelCount(keyCount));
}
