using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>
/// An order of points that a sweep passes in O(n √q) steps: by band of P, with R going up and down in turn.
/// </summary>
internal static unsafe class MoOrder
{
    public static Buffer<Point> Sort(Buffer<Point> points, PointBounds bounds, Arena arena, Work work)
    {
        using var temporary = new Arena();
        Buffer<Point> byRight = PointSort.ByRight(points, bounds.Right, temporary, work);
        Buffer<Point> sorted = arena.Take<Point>(points.Length);
        int width = BandWidth(bounds, points.Length);
        int[] ends = PointSort.Partition(byRight, sorted.Start, new Bands(width), bounds.Left / width + 1, work);
        int start = 0;
        bool goesDown = false;
        foreach (int end in ends)
        {
            if (goesDown)
                sorted.Span[start..end].Reverse();

            goesDown ^= end > start;
            start = end;
        }

        return sorted;
    }

    /// <summary>The steps of a sweep through points.</summary>
    [MethodImpl(Jit.Hot)]
    public static long Movement(ReadOnlySpan<Point> points)
    {
        long steps = 0;
        Point last = default;
        foreach (Point point in points)
        {
            steps += (long)Branchless.Abs(point.P - last.P) + Branchless.Abs(point.R - last.R);
            last = point;
        }

        return steps;
    }

    /// <summary>
    /// Guesses the movement in this order without the sort, from its growth between two samples: it grows as √count for
    /// points that fill an area, and not at all for points on a curve.
    /// </summary>
    public static double EstimateMovement(Buffer<Point> points, PointBounds bounds)
    {
        int size = SampleSize(points.Length);
        double large = SampleMovement(points, bounds, size);
        if (size == points.Length)
            return large;

        double small = SampleMovement(points, bounds, size / 4);
        double growth = Math.Clamp(Math.Log((large + 1) / (small + 1), 4), 0, 0.5);
        return large * Math.Pow((double)points.Length / size, growth);
    }

    /// <summary>The points that <see cref="EstimateMovement"/> sorts.</summary>
    public static int SampleSize(int points) => Math.Min(points, Math.Clamp(points / 64, 32, 1024));

    /// <summary>The width that balances the steps across the bands against the steps along them.</summary>
    private static int BandWidth(PointBounds bounds, int count) =>
        (int)Math.Clamp(Math.Sqrt(3 * bounds.Area / Math.Max(count, 1)), 1, int.MaxValue);

    private static long SampleMovement(Buffer<Point> points, PointBounds bounds, int size)
    {
        int width = BandWidth(bounds, size);

        // The band, R and the index in one word. Of these few bands only those that have points matter.
        long[] order = new long[size];
        for (int k = 0; k < size; k++)
        {
            Point point = points[PointSample.Index(k, size, points.Length)];
            int band = Math.Min(point.P / width, (1 << 20) - 1);
            long along = band % 2 == 0 ? point.R : bounds.Right - point.R;
            order[k] = (long)band << 42 | along << 11 | (uint)k;
        }

        Array.Sort(order);
        var sample = new Point[size];
        for (int k = 0; k < size; k++)
            sample[k] = points[PointSample.Index((int)order[k] & 2047, size, points.Length)];

        return Movement(sample);
    }

    private readonly struct Bands(int width) : IPointBuckets
    {
        [MethodImpl(Jit.Inline)]
        public int Bucket(Point point) => point.P / width;

        [MethodImpl(Jit.Inline)]
        public Point Place(Point point, int index) => point;
    }
}
