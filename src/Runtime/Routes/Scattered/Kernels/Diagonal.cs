using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Trees;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// The pairs i &lt; j of a series, summed by one end in a sweep of O(n log n). With E(r) the sum of those with
/// j &lt; r, and S(l) of those with i ≥ l, the sum within l .. r is E(r) + S(l) − S(0) + F(l, n − r). The mirrored
/// problem's E is S, backwards.
/// </summary>
internal static unsafe class Diagonal
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 16;

    /// <summary>Writes E(r) for r = 0 .. n, on a problem from <see cref="Problem.OfSeries"/> or its mirror.</summary>
    public static void Sweep(Problem problem, Channel channel, Buffer<long> prefixes, Work work) =>
        new KeyTotals(problem.Relation, problem.KeyCount, work.Stage(0))
            .Run(new Kernel(problem, channel, prefixes, work));

    /// <summary>Adds E(r) + S(l) − S(0) to each channel's sum for each long query.</summary>
    public static void Add(Problem problem, PointSet points, Work work)
    {
        using var arena = new Arena();
        Batch batch = points.Batch;
        bool needsSuffixes = !AllStartAtZero(batch);
        int sides = needsSuffixes ? 2 : 1;
        work.Expect(problem.Channels.Length * ((double)sides * batch.Length + batch.Count));
        Problem mirror = needsSuffixes ? problem.Mirror(arena, work.Stage(0)) : problem;
        Buffer<long> prefixes = arena.Take<long>(batch.Length + 1);
        Buffer<long> suffixes = needsSuffixes ? arena.Take<long>(batch.Length + 1) : default;
        Work sideBySide = work with { Threads = work.RunsFor(8L * batch.Length) };
        Work alone = work with { Threads = 1 };
        for (int k = 0; k < problem.Channels.Length; k++)
        {
            sideBySide.For(sides, side =>
            {
                Problem own = side == 0 ? problem : mirror;
                Sweep(own, own.Channels[k], side == 0 ? prefixes : suffixes, alone);
            });
            Add(prefixes, suffixes, points, problem.Channels[k].Sums, work);
        }
    }

    /// <summary>
    /// The same from sums that are known. S is backwards, and may be missing if all ranges start at 0.
    /// </summary>
    public static void Add(
        Buffer<long> prefixes, Buffer<long> suffixes, PointSet points, Buffer<long> sums, Work work) =>
        work.ForStrides(points.Batch.Count, (from, to) =>
            Add(points.Batch, points.ShortPairs, prefixes.Start, suffixes.Start, sums.Start, from, to));

    private static bool AllStartAtZero(Batch batch)
    {
        for (int k = 0; k < batch.Count; k++)
        {
            if (batch[k].LeftStart > 0)
                return false;
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private static void Add(Batch batch, long shortPairs, long* prefixes, long* suffixes, long* sums, int from, int to)
    {
        int n = batch.Length;
        for (int k = from; k < to; k++)
        {
            Query coming = batch[Math.Min(k + PrefetchDistance, to - 1)];
            Lanes.Prefetch(ref prefixes[coming.LeftEnd]);
            Query query = batch[k];
            long sum = prefixes[query.LeftEnd];
            if (suffixes is not null)
            {
                Lanes.Prefetch(ref suffixes[n - coming.LeftStart]);
                sum += suffixes[n - query.LeftStart] - suffixes[n];
            }

            long isLong = (shortPairs - query.Pairs(isWithin: true)) >> 63;
            sums[k] += isLong & sum;
        }
    }

    private sealed class Kernel(Problem problem, Channel channel, Buffer<long> prefixes, Work work) : IKeyedKernel
    {
        public long MostWeight => channel.Left.IsMissing ? problem.Left.Length : KeyTotals.AnyWeight;

        public void Run<TTotals, T>(Func<TTotals> create)
            where TTotals : struct, IKeyTotals<T>
            where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
        {
            TTotals earlier = create();
            prefixes[0] = 0;
            foreach ((int from, int to) in work.Strides(problem.Left.Length))
            {
                if (problem.IsGrouped)
                    Pass<TTotals, T, Yes>(earlier, from, to);
                else
                    Pass<TTotals, T, No>(earlier, from, to);
            }
        }

        [MethodImpl(Jit.Hot)]
        private void Pass<TTotals, T, TGrouped>(TTotals earlier, nint from, nint to)
            where TTotals : struct, IKeyTotals<T>
            where T : unmanaged, IBinaryInteger<T>
            where TGrouped : struct, IFlag
        {
            int* left = problem.Left.Start, right = problem.Right.Start, ceilings = problem.Groups.Ceilings.Start;
            long* leftWeights = channel.Left.Start, rightWeights = channel.Right.Start, sums = prefixes.Start;
            long sum = sums[from];
            for (nint i = from, j = problem.Right.Length - 1 - from; i < to; i++, j--)
            {
                // Past the ends these are no keys, but a prefetch may miss.
                earlier.Prefetch(left[i + PrefetchDistance]);
                earlier.Prefetch(right[j - PrefetchDistance]);

                // The lowest limb of doubles is nearly all zeros.
                long rightWeight = rightWeights is null ? 1 : rightWeights[j];
                if (rightWeight != 0)
                {
                    T inLaterGroups = TGrouped.IsSet ? earlier.Matching(ceilings[j]) : T.Zero;
                    sum += long.CreateTruncating(earlier.Matching(right[j]) - inLaterGroups) * rightWeight;
                }

                sums[i + 1] = sum;
                long weight = leftWeights is null ? 1 : leftWeights[i];
                if (weight != 0)
                    earlier.Add(left[i], T.CreateTruncating(weight));
            }
        }
    }
}
