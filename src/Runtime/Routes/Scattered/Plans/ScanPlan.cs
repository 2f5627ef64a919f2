using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans;

/// <summary>
/// For few points on a long series, with [u > v]. The items pass by in falling order of key, and each point has a
/// vector lane: it adds up the left weights before p, and credits that total to each right item before r. O(n · points
/// / lanes), with no table.
/// </summary>
internal sealed unsafe class ScanPlan : Plan
{
    // Steps whose positions and weights fit the first-level cache while all points pass over them.
    private const int Chunk = 512;

    public override string Name => "Scan";

    public override PointOrder Order => PointOrder.Given;

    /// <summary>The points that share one read of the items: four vectors.</summary>
    private static int Group => 4 * Lanes.Count<long>();

    public override bool Fits(in Workload load, Work work) => load.Relation == Relation.Greater && load.Groups == 0;

    public override double Cost(in Workload load, double rival, Work work) =>
        OrderCost(load)
        + Costs.OnThreads(PassCost(load), (int)Math.Min(work.Threads, Groups(load.Points) * load.Channels));

    public override void Solve(Problem problem, Buffer<Point> points, PointBounds bounds, Work work)
    {
        using var arena = new Arena();
        var load = Workload.Of(problem, bounds, points.Length);
        double orderCost = OrderCost(load), passCost = PassCost(load) / work.Threads;
        work.Expect(orderCost + passCost);
        Work ordering = work.Stage(orderCost);
        ordering.Expect(2 * load.Items);
        Buffer<Sides> steps = InKeyOrder(problem, bounds, arena, ordering);
        ordering.Finish();

        int groups = (int)Groups(points.Length), runs = Math.Min(groups, work.Threads);
        Work passing = work.Stage(passCost);
        passing.Expect((double)runs * problem.Channels.Length * steps.Length);
        work.For(runs * problem.Channels.Length, task =>
        {
            Range own = Work.Run(groups, task % runs, runs);
            int first = Group * own.Start.Value, count = Math.Min(points.Length, Group * own.End.Value) - first;
            Channel channel = problem.Channels[task / runs];
            channel = channel with { Sums = channel.Sums.Slice(first, count) };
            ReadOnlySpan<Point> some = points.Slice(first, count).Span;
            switch (Lanes.Width)
            {
                case 512: Run<V512<long>>(steps, channel, some, passing); break;
                case 256: Run<V256<long>>(steps, channel, some, passing); break;
                case 128: Run<V128<long>>(steps, channel, some, passing); break;
                default: Run<Scalar<long>>(steps, channel, some, passing); break;
            }
        });
    }

    public override string Describe(PointSet points, in Workload load, Work work) => "a scan in order of value";

    private static double Groups(double points) => Math.Ceiling(points / Group);

    private static double OrderCost(in Workload load) => 500 + load.Items * (2.5 + Costs.Misses(8.0 * load.KeyCount));

    private static double PassCost(in Workload load)
    {
        // A left and a right item share a step only if they are the last and the first of their key.
        double step = 4.8 - 1.4 * Math.Min(1, load.KeyCount / (load.Items / 2 + 1));
        double weights = load.Weighted * (1 + Costs.Misses(4 * load.Items));
        return load.Items / 2 * (step * Groups(load.Points) * load.Channels + weights);
    }

    /// <summary>
    /// A step credits one right item, then adds one left item; a position of −1 is none. A key's right items come
    /// before its left ones, and the last of the former shares a step with the first of the latter.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static Buffer<Sides> InKeyOrder(Problem problem, PointBounds bounds, Arena arena, Work work)
    {
        using var temporary = new Arena();
        int* left = problem.Left.Start, right = problem.Right.Start;
        Sides* next = temporary.Zeros<Sides>(problem.KeyCount, work).Start;
        foreach ((int from, int to) in work.Strides(bounds.Left))
        {
            for (int i = from; i < to; i++)
                next[left[i]].Left++;
        }

        foreach ((int from, int to) in work.Strides(bounds.Right))
        {
            for (int j = from; j < to; j++)
                next[right[j]].Right++;
        }

        int count = 0;
        for (int key = problem.KeyCount - 1; key >= 0; key--)
        {
            (int lefts, int rights) = next[key];
            next[key] = new Sides(count + rights - (lefts > 0 & rights > 0 ? 1 : 0), count);
            count = next[key].Left + lefts;
        }

        Buffer<Sides> steps = arena.Take<Sides>(count);
        work.Stage(0).ForStrides(count, (from, to) => steps.Span[from..to].Fill(new Sides(-1, -1)));
        foreach ((int from, int to) in work.Strides(bounds.Left))
        {
            for (int i = from; i < to; i++)
                steps.Start[next[left[i]].Left++].Left = i;
        }

        foreach ((int from, int to) in work.Strides(bounds.Right))
        {
            for (int j = from; j < to; j++)
                steps.Start[next[right[j]].Right++].Right = j;
        }

        return steps;
    }

    [MethodImpl(Jit.Hot)]
    private static void Run<TVector>(Buffer<Sides> steps, Channel channel, ReadOnlySpan<Point> points, Work work)
        where TVector : struct, IVector<TVector, long>
    {
        int padded = (int)Groups(points.Length) * Group;
        long[] ps = new long[padded], rs = new long[padded], totals = new long[padded], sums = new long[padded];
        for (int k = 0; k < points.Length; k++)
        {
            ps[k] = points[k].P;
            rs[k] = points[k].R;
        }

        long* leftWeights = channel.Left.Start, rightWeights = channel.Right.Start;
        Span<Step> room = stackalloc Step[Chunk];
        for (int from = 0; from < steps.Length; from += room.Length)
        {
            room = room[..Math.Min(Chunk, steps.Length - from)];
            for (int k = 0; k < room.Length; k++)
            {
                // Position −1 reads a buffer's margin, and what it finds there is never used.
                (int i, int j) = steps.Start[from + k];
                long leftWeight = leftWeights is null ? 1 : leftWeights[i];
                room[k] = new Step(i, j, leftWeight, rightWeights is null ? 1 : rightWeights[j]);
            }

            for (int k = 0; k < padded; k += Group)
            {
                if (rightWeights is null)
                    Pass<TVector, No>(room, ref ps[k], ref rs[k], ref totals[k], ref sums[k]);
                else
                    Pass<TVector, Yes>(room, ref ps[k], ref rs[k], ref totals[k], ref sums[k]);
            }

            work.Done(room.Length);
        }

        for (int k = 0; k < points.Length; k++)
            channel.Sums[k] += sums[k];
    }

    [MethodImpl(Jit.Hot)]
    private static void Pass<TVector, TWeighted>(
        ReadOnlySpan<Step> steps, ref long ps, ref long rs, ref long totals, ref long sums)
        where TVector : struct, IVector<TVector, long>
        where TWeighted : struct, IFlag
    {
        int lanes = TVector.Count;
        TVector total0 = TVector.Load(ref totals, 0), total1 = TVector.Load(ref totals, lanes);
        TVector total2 = TVector.Load(ref totals, 2 * lanes), total3 = TVector.Load(ref totals, 3 * lanes);
        TVector sum0 = TVector.Load(ref sums, 0), sum1 = TVector.Load(ref sums, lanes);
        TVector sum2 = TVector.Load(ref sums, 2 * lanes), sum3 = TVector.Load(ref sums, 3 * lanes);
        foreach (ref readonly Step step in steps)
        {
            TVector j = TVector.Create(step.Right), credit = TVector.Create(step.RightWeight);
            sum0 = TVector.AddIfGreater(sum0, Credit(total0, credit), TVector.Load(ref rs, 0), j);
            sum1 = TVector.AddIfGreater(sum1, Credit(total1, credit), TVector.Load(ref rs, lanes), j);
            sum2 = TVector.AddIfGreater(sum2, Credit(total2, credit), TVector.Load(ref rs, 2 * lanes), j);
            sum3 = TVector.AddIfGreater(sum3, Credit(total3, credit), TVector.Load(ref rs, 3 * lanes), j);
            TVector i = TVector.Create(step.Left), weight = TVector.Create(step.LeftWeight);
            total0 = TVector.AddIfGreater(total0, weight, TVector.Load(ref ps, 0), i);
            total1 = TVector.AddIfGreater(total1, weight, TVector.Load(ref ps, lanes), i);
            total2 = TVector.AddIfGreater(total2, weight, TVector.Load(ref ps, 2 * lanes), i);
            total3 = TVector.AddIfGreater(total3, weight, TVector.Load(ref ps, 3 * lanes), i);
        }

        total0.Store(ref totals, 0);
        total1.Store(ref totals, lanes);
        total2.Store(ref totals, 2 * lanes);
        total3.Store(ref totals, 3 * lanes);
        sum0.Store(ref sums, 0);
        sum1.Store(ref sums, lanes);
        sum2.Store(ref sums, 2 * lanes);
        sum3.Store(ref sums, 3 * lanes);

        [MethodImpl(Jit.Inline)]
        static TVector Credit(TVector total, TVector weight) => TWeighted.IsSet ? total * weight : total;
    }

    /// <summary>A number for each side.</summary>
    private record struct Sides(int Left, int Right);

    /// <summary>A missing item's position becomes 2³² − 1, which is before no point.</summary>
    private readonly struct Step(int left, int right, long leftWeight, long rightWeight)
    {
        public long Left { get; } = (uint)left;

        public long Right { get; } = (uint)right;

        public long LeftWeight { get; } = leftWeight;

        public long RightWeight { get; } = rightWeight;
    }
}
