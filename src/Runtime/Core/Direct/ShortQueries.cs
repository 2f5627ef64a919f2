using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Core.Direct;

/// <summary>Visits each pair of a batch's short queries, in tasks small enough to share out and to cancel.</summary>
internal static class ShortQueries
{
    // About a tenth of a millisecond with wide vectors, and two without any.
    private const long TaskPairs = 1 << 21;

    // What starting on a query costs, in pairs.
    private const long QueryPairs = 256;

    // A slice of a long query is a whole number of vectors wide.
    private const int SliceUnit = 16;

    // Far enough ahead to hide a miss to main memory.
    private const int PrefetchDistance = 4;

    /// <summary>What <see cref="Add"/> reports.</summary>
    public static double Steps(long queries, double pairs) => pairs + (double)QueryPairs * queries;

    /// <summary>Whether 32-bit keys need no sort.</summary>
    public static bool AreNarrow(Predicate[] predicates) =>
        Array.TrueForAll(predicates, predicate => predicate.Keys.IsNarrow);

    /// <summary>
    /// A kernel that tests all predicates at once. It is valid for as long as they and the channel are.
    /// </summary>
    public static PairKernel Kernel(Predicate[] predicates, Channel channel, bool prefersRanks, Work work)
    {
        if (channel.IsCount && (prefersRanks || AreNarrow(predicates)))
        {
            var narrow = new PairTest<int>[predicates.Length];
            for (int k = 0; k < narrow.Length; k++)
            {
                SmallKeys keys = predicates[k].Narrow(work);
                narrow[k] = new PairTest<int>(keys.Left, keys.Right, predicates[k].Relation);
            }

            return PairKernel.Create(narrow, default, default);
        }

        var wide = new PairTest<long>[predicates.Length];
        for (int k = 0; k < wide.Length; k++)
        {
            (Buffer<long> left, Buffer<long> right) = predicates[k].Wide(work);
            wide[k] = new PairTest<long>(left, right, predicates[k].Relation);
        }

        return PairKernel.Create(wide, channel.Left, channel.Right);
    }

    /// <summary>Adds to the sums of the queries that have at most <paramref name="shortPairs"/> pairs.</summary>
    public static void Add(PairKernel kernel, Batch batch, long shortPairs, Buffer<long> sums, Work work)
    {
        List<int> bounds = [0], huge = [];
        FindTasks(batch, shortPairs, bounds, huge);
        long mostPairs = Math.Min(shortPairs, TaskPairs);
        work.For(
            bounds.Count - 1, run => work.Done(SumRun(kernel, batch, mostPairs, sums, bounds[run], bounds[run + 1])));
        foreach (int k in huge)
            sums[k] += SumSliced(kernel, batch[k], batch.IsWithin, work);
    }

    /// <summary>One long query, in slices of its right range.</summary>
    public static long SumSliced(PairKernel kernel, Query query, bool isWithin, Work work)
    {
        int width = (int)(TaskPairs / Math.Max(query.LeftEnd - query.LeftStart, 1) / SliceUnit + 1) * SliceUnit;
        int slices = (query.RightEnd - query.RightStart + width - 1) / width;
        long sum = 0;
        work.For(slices, slice =>
        {
            int start = query.RightStart + slice * width, end = Math.Min(start + width, query.RightEnd);
            Interlocked.Add(ref sum, kernel.Sum(query with { RightStart = start, RightEnd = end }, isWithin));
            work.Done((end - start) * ((isWithin ? (start + end - 1.0) / 2 : query.LeftEnd) - query.LeftStart));
        });
        return sum;
    }

    /// <summary>Adds where each run of queries ends, and the short queries that are too large for one task.</summary>
    [MethodImpl(Jit.Hot)]
    private static void FindTasks(Batch batch, long shortPairs, List<int> ends, List<int> huge)
    {
        long pending = 0;
        for (int k = 0; k < batch.Count; k++)
        {
            long pairs = batch[k].Pairs(batch.IsWithin);
            if (pairs > TaskPairs && pairs <= shortPairs)
            {
                huge.Add(k);
                continue;
            }

            pending += pairs <= shortPairs ? pairs + QueryPairs : 0;
            if (pending > TaskPairs)
            {
                ends.Add(k + 1);
                pending = 0;
            }
        }

        ends.Add(batch.Count);
    }

    [MethodImpl(Jit.Hot)]
    private static long SumRun(PairKernel kernel, Batch batch, long mostPairs, Buffer<long> sums, int from, int to)
    {
        bool isWithin = batch.IsWithin;
        long done = 0;
        for (int k = from; k < to; k++)
        {
            if (k + PrefetchDistance < to)
                kernel.Prefetch(batch[k + PrefetchDistance]);

            long pairs = batch[k].Pairs(isWithin);
            if (pairs > 0 && pairs <= mostPairs)
            {
                sums[k] += kernel.Sum(batch[k], isWithin);
                done += pairs + QueryPairs;
            }
        }

        return done;
    }
}
