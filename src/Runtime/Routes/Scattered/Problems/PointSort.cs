using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>How <see cref="PointSort.Partition{TBuckets}"/> orders points.</summary>
internal interface IPointBuckets
{
    int Bucket(Point point);

    /// <summary>What stands in the result for the point at an index.</summary>
    Point Place(Point point, int index);
}

/// <summary>Stable sorts of points, in O(points + n) on all threads.</summary>
internal static unsafe class PointSort
{
    // A pass writes to at most this many places at once, so that their lines and pages stay in the caches.
    private const int MostBucketBits = 9;

    /// <summary>By P without its lowest bits.</summary>
    public static Buffer<Point> ByLeft(Buffer<Point> points, int most, int ignoredBits, Arena arena, Work work) =>
        Sort(points, new Digit(IsLeft: true, ignoredBits), most >> ignoredBits, arena, work);

    public static Buffer<Point> ByRight(Buffer<Point> points, int most, Arena arena, Work work) =>
        Sort(points, new Digit(IsLeft: false, 0), most, arena, work);

    /// <summary>
    /// For few buckets. Each thread counts and places one run of the points. Returns where each bucket ends.
    /// </summary>
    public static int[] Partition<TBuckets>(Buffer<Point> points, Point* sorted, TBuckets order, int buckets, Work work)
        where TBuckets : struct, IPointBuckets
    {
        int runs = work.RunsFor(points.Length);
        int[][] next = new int[runs][];
        work.For(runs, run =>
        {
            next[run] = new int[buckets];
            Count(points.Span[Work.Run(points.Length, run, runs)], order, next[run], work);
        });
        Accumulate(next);
        work.For(runs, run => Place(points.Span, Work.Run(points.Length, run, runs), order, next[run], sorted, work));
        return next[^1];
    }

    /// <summary>The index of the first point whose P exceeds a bound, in points that are in order of it.</summary>
    public static int FirstPast(ReadOnlySpan<Point> points, long bound)
    {
        int low = 0, high = points.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (points[middle].P > bound)
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }

    /// <summary>By the digit's high bits, and then each bucket by the rest, within the cache.</summary>
    private static Buffer<Point> Sort(Buffer<Point> points, Digit digit, int most, Arena arena, Work work)
    {
        Buffer<Point> sorted = arena.Take<Point>(points.Length);
        int bits = int.Log2(most) + 1;
        int lowBits = bits <= MostBucketBits + 2 ? 0 : bits - MostBucketBits;
        var high = new Digit(digit.IsLeft, digit.Shift + lowBits);
        int[] ends = Partition(points, sorted.Start, high, (most >> lowBits) + 1, work);
        if (lowBits > 0)
        {
            int runs = work.RunsFor(points.Length);
            work.For(runs, run => SortBuckets(sorted, ends, run, runs, digit, lowBits, work));
        }

        return sorted;
    }

    private static void SortBuckets(
        Buffer<Point> points, int[] ends, int run, int runs, Digit digit, int bits, Work work)
    {
        using var arena = new Arena();
        int[][] next = [new int[1 << bits]];
        var low = new Digit(digit.IsLeft, digit.Shift, (1 << bits) - 1);
        for (int bucket = run; bucket < ends.Length; bucket += runs)
        {
            int start = bucket == 0 ? 0 : ends[bucket - 1];
            Buffer<Point> own = points.Slice(start, ends[bucket] - start);
            if (own.Length > 1)
            {
                arena.Reset();
                Span<Point> copy = arena.Take<Point>(own.Length).Span;
                own.Span.CopyTo(copy);
                Array.Clear(next[0]);
                Count(copy, low, next[0], work);
                Accumulate(next);
                Place(copy, Range.All, low, next[0], own.Start, work);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Count<TBuckets>(ReadOnlySpan<Point> points, TBuckets order, int[] counts, Work work)
        where TBuckets : struct, IPointBuckets
    {
        foreach ((int from, int to) in work.Strides(points.Length))
        {
            foreach (Point point in points[from..to])
                counts[order.Bucket(point)]++;
        }
    }

    /// <summary>Turns each run's count in each bucket into its start.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Accumulate(int[][] runs)
    {
        int total = 0;
        for (int bucket = 0, buckets = runs[0].Length; bucket < buckets; bucket++)
        {
            foreach (int[] run in runs)
            {
                int count = run[bucket];
                run[bucket] = total;
                total += count;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Place<TBuckets>(
        ReadOnlySpan<Point> points, Range run, TBuckets order, int[] next, Point* sorted, Work work)
        where TBuckets : struct, IPointBuckets
    {
        (int first, int count) = run.GetOffsetAndLength(points.Length);
        foreach ((int from, int to) in work.Strides(count))
        {
            for (int k = first + from; k < first + to; k++)
            {
                Point point = points[k];
                sorted[next[order.Bucket(point)]++] = order.Place(point, k);
            }
        }
    }

    private readonly record struct Digit(bool IsLeft, int Shift, int Mask = -1) : IPointBuckets
    {
        [MethodImpl(Jit.Inline)]
        public int Bucket(Point point) => ((IsLeft ? point.P : point.R) >> Shift) & Mask;

        [MethodImpl(Jit.Inline)]
        public Point Place(Point point, int index) => point;
    }
}
