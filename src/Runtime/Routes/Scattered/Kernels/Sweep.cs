using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// Walks from point to point an item at a time, and keeps each side's weights by key. An item that enters or leaves
/// changes F by its pairs with the other side. O(log keys) for each step.
/// </summary>
internal static unsafe class Sweep
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 8;

    public static void Solve(Problem problem, Buffer<Point> points, double movement, Work work)
    {
        using var arena = new Arena();
        Problem mirror = problem.Mirror(arena, work.Stage(0));
        int runs = Runs(movement, problem.Left.Length, work);
        work.For(runs * problem.Channels.Length, task =>
        {
            Channel channel = problem.Channels[task / runs];
            (int first, int count) = Work.Run(points.Length, task % runs, runs).GetOffsetAndLength(points.Length);
            var left = new Side(problem.Left, mirror.Right, mirror.Groups.Ceilings, channel.Left);
            var right = new Side(mirror.Left, problem.Right, problem.Groups.Ceilings, channel.Right);
            Buffer<long> sums = channel.Sums.Slice(first, count);
            Work alone = work with { Threads = 1 };
            new KeyTotals(problem.Relation, problem.KeyCount, alone)
                .Run(new Kernel(left, right, points.Slice(first, count), sums, alone));
        });
    }

    /// <summary>What <see cref="Solve"/> reports.</summary>
    public static double Steps(Problem problem, double movement, Work work) =>
        problem.Channels.Length * (movement + (Runs(movement, problem.Left.Length, work) - 1.0) * problem.Left.Length);

    /// <summary>
    /// Each thread first walks from the origin to its own points, which pays only if much more follows.
    /// </summary>
    public static int Runs(double movement, double length, Work work) =>
        work.Tuning.SplitsAlways ? work.Threads : (int)Math.Clamp(movement / (2 * length + 1), 1, work.Threads);

    /// <summary>
    /// One side's items: their keys in their own sums, and their keys and ceilings in the other side's.
    /// </summary>
    private sealed record Side(Buffer<int> OwnKeys, Buffer<int> OtherKeys, Buffer<int> Ceilings, Buffer<long> Weights)
    {
        public long MostWeight => Weights.IsMissing ? OwnKeys.Length : KeyTotals.AnyWeight;

        /// <summary>Returns the change of F.</summary>
        [MethodImpl(Jit.Hot)]
        public long Move<TTotals, T>(in TTotals ownSums, in TTotals otherSums, int from, int to)
            where TTotals : struct, IKeyTotals<T>
            where T : unmanaged, IBinaryInteger<T>
        {
            TTotals own = ownSums, other = otherSums;
            int* ownKeys = OwnKeys.Start, otherKeys = OtherKeys.Start, ceilings = Ceilings.Start;
            long* weights = Weights.Start;

            // Going down, the items are those before the position.
            nint down = (to - from) >> 31, sign = down | 1;
            long change = 0;
            for (nint i = from + down, end = to + down; i != end; i += sign)
            {
                // Past the ends these are no keys, but a prefetch may miss.
                own.Prefetch(ownKeys[i + sign * PrefetchDistance]);
                other.Prefetch(otherKeys[i + sign * PrefetchDistance]);
                long weight = weights is null ? sign : sign * weights[i];
                T inLaterGroups = ceilings is null ? T.Zero : other.Matching(ceilings[i]);
                change += weight * long.CreateTruncating(other.Matching(otherKeys[i]) - inLaterGroups);
                own.Add(ownKeys[i], T.CreateTruncating(weight));
            }

            return change;
        }
    }

    private sealed class Kernel(Side left, Side right, Buffer<Point> points, Buffer<long> sums, Work work)
        : IKeyedKernel
    {
        public long MostWeight => Math.Max(left.MostWeight, right.MostWeight);

        [MethodImpl(Jit.Hot)]
        public void Run<TTotals, T>(Func<TTotals> create)
            where TTotals : struct, IKeyTotals<T>
            where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
        {
            TTotals lefts = create(), rights = create();
            int p = 0, r = 0, unreported = 0;
            long sum = 0;
            for (int k = 0; k < points.Length; k++)
            {
                Point point = points.Start[k];
                while (p != point.P || r != point.R)
                {
                    int nextP = Toward(p, point.P), nextR = Toward(r, point.R);
                    sum += left.Move<TTotals, T>(lefts, rights, p, nextP);
                    sum += right.Move<TTotals, T>(rights, lefts, r, nextR);
                    unreported += Branchless.Abs(nextP - p) + Branchless.Abs(nextR - r);
                    p = nextP;
                    r = nextR;
                    if (unreported >= Work.Stride)
                    {
                        work.Done(unreported);
                        unreported = 0;
                    }
                }

                sums.Start[k] += sum;
            }

            work.Done(unreported);
        }

        /// <summary>At most a stride further.</summary>
        [MethodImpl(Jit.Inline)]
        private static int Toward(int from, int to) =>
            (uint)(to - from + Work.Stride) <= 2 * Work.Stride ? to : from + (to > from ? Work.Stride : -Work.Stride);
    }
}
