using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Triangles;
using RangeF.Core.Triangles.Intervals;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans;

/// <summary>
/// F(p, r) of an equality as triangles: each point is a query between two prefixes, and a weight is so many parallel
/// edges. It shows the paper's equivalence, and is never the fastest.
/// </summary>
internal sealed class TrianglePlan : Plan
{
    // An edge in the multigraph's growing tables, in a simple graph, and in the counter, where it may bring two
    // vertices.
    private const int BytesPerEdge = 256;

    // Growing the table of links past this would delay a cancellation.
    private const int MostEdges = 1 << 22;

    private const int FixedBytes = 1 << 14;

    // The steps that the counter reports for each item and point, for each level of the intervals squared.
    private const double StepsPerLink = 12;

    public override string Name => "Triangles";

    public override PointOrder Order => PointOrder.ByLeft;

    public override Engine? Engine => RangeF.Engine.Triangles;

    /// <summary>The memory for the smallest pieces, on a series of <paramref name="length"/> values.</summary>
    public static long LeastBytes(long length) =>
        FixedBytes + BytesPerEdge * (2 * length + TripartiteReduction.LeastLinks(2 * length));

    public override bool Fits(in Workload load, Work work) => load.Relation == Relation.Equal;

    public override double Cost(in Workload load, double rival, Work work) => double.PositiveInfinity;

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        var pairs = new (Range Left, Range Right)[points.Length];
        for (int k = 0; k < pairs.Length; k++)
            pairs[k] = (..points[k].P, ..points[k].R);

        int[] left = Matched(problem.Left, problem.Right, problem.KeyCount);
        int[] right = Matched(problem.Right, problem.Left, problem.KeyCount);
        long items = (long)left.Length + right.Length;
        long mostEdges = Math.Min(work.MemoryBytes / BytesPerEdge, Math.Max(MostEdges, 2 * items));
        double levels = Math.Log2(items + 2) / 2;
        work.Expect(problem.Channels.Length * StepsPerLink * levels * (items + levels * points.Length));
        foreach (Channel channel in problem.Channels)
        {
            long[] sums = channel.Sums.Span.ToArray();
            var reduction = new TripartiteReduction(Part(left, channel.Left), Part(right, channel.Right), Count);
            reduction.Add(pairs, sums, mostEdges, work);
            sums.CopyTo(channel.Sums.Span);
        }

        IntervalPart Part(int[] keys, Buffer<long> weights) =>
            new(keys, weights.IsMissing ? null : weights.Span.ToArray(), problem.KeyCount);
    }

    public override string Describe(PointSet points, in Workload load, Work work) => "triangles per edge";

    /// <summary>The keys, with −1 for those that the other side lacks.</summary>
    private static int[] Matched(Buffer<int> keys, Buffer<int> others, int keyCount)
    {
        bool[] occurs = new bool[keyCount];
        foreach (int key in others.Span)
            occurs[key] = true;

        return Array.ConvertAll(keys.Span.ToArray(), key => occurs[key] ? key : -1);
    }

    /// <summary>The counter keeps to its share of <see cref="BytesPerEdge"/>.</summary>
    private static int[] Count((int U, int V)[] edges, Work work)
    {
        long bytes = Math.Max(OrientedGraph.MostBytes(edges.Length), work.MemoryBytes / 4);
        return TriangleCounter.PerEdge(edges, work with { MemoryBytes = bytes });
    }
}
