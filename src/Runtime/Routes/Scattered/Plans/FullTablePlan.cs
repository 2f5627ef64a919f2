using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans;

/// <summary>
/// For many points on a short series: all of F by its recurrence, F(p + 1, r) = F(p, r) + the pairs of item p with the
/// first r. O(n²), then one load for each point.
/// </summary>
internal sealed unsafe class FullTablePlan : Plan
{
    public override string Name => "FullTable";

    public override PointOrder Order => PointOrder.Given;

    /// <summary>
    /// Its memory is not linear. It may take a few words for each item and point, or a cache's worth.
    /// </summary>
    public override bool Fits(in Workload load, Work work)
    {
        double allowed =
            Math.Min(Math.Min(work.MemoryBytes, int.MaxValue), 32 * (load.Items + load.Points) + (1 << 20));
        return sizeof(long) * Cells(load.Bounds) <= allowed;
    }

    public override double Cost(in Workload load, double rival, Work work)
    {
        double cells = Cells(load.Bounds), misses = Costs.Misses(8 * cells);
        double channel = cells * (0.95 + 0.1 * misses) + load.Points * (1 + 0.5 * misses);
        return load.Channels * channel + Costs.FreshMemory(8 * cells);
    }

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        using var arena = new Arena();
        Buffer<int> rows = arena.Take<int>(bounds.Left + 2);
        rows[0] = 0;
        for (int p = 0; p <= bounds.Left; p++)
            rows[p + 1] = checked(rows[p] + Math.Min(bounds.Right, bounds.Reach - p) + 1);

        Buffer<long> table = arena.Take<long>(rows[bounds.Left + 1]);
        work.Expect(problem.Channels.Length * ((double)table.Length + points.Length));
        table.Span[..rows[1]].Clear();
        foreach (Channel channel in problem.Channels)
        {
            for (int p = 0; p < bounds.Left; p++)
            {
                FillRow(problem, channel, p, table.Start + rows[p], table.Span[rows[p + 1]..rows[p + 2]]);
                work.Done(rows[p + 2] - rows[p + 1]);
            }

            work.ForStrides(
                points.Length, (from, to) => LookUp(points.Start, rows, table, channel.Sums.Start, from, to));
        }
    }

    public override string Describe(PointSet points, in Workload load, Work work) => "a table of all ranges";

    private static double Cells(PointBounds bounds) => bounds.Area + 2.0 * bounds.Left + bounds.Right + 1;

    [MethodImpl(Jit.Hot)]
    private static void FillRow(Problem problem, Channel channel, int item, long* previous, Span<long> row)
    {
        // A right key matches when it lies less than `span` above `least`.
        int key = problem.Left[item];
        int least = problem.Relation == Relation.Equal ? key : problem.IsGrouped ? problem.Groups.Floors[item] : 0;
        uint span = problem.Relation == Relation.Equal ? 1 : (uint)(key - least);
        int* right = problem.Right.Start;
        long* rightWeights = channel.Right.Start;
        long weight = Channel.Weight(channel.Left, item);
        long sum = 0;
        row[0] = 0;
        for (int r = 1; r < row.Length; r++)
        {
            long matches = (uint)(right[r - 1] - least) < span ? 1 : 0;
            sum += rightWeights is null ? matches : matches * rightWeights[r - 1];
            row[r] = previous[r] + sum * weight;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void LookUp(Point* points, Buffer<int> rows, Buffer<long> table, long* sums, int from, int to)
    {
        for (int k = from; k < to; k++)
            sums[k] += table[rows[points[k].P] + points[k].R];
    }
}
