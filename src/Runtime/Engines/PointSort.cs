using System.Runtime.CompilerServices;
using RangeF.Simd;

namespace RangeF.Engines;

/// <summary>Stable counting sorts of points, in O(points + buckets).</summary>
internal static class PointSort
{
    public interface IOrder
    {
        int Bucket(Point point);

        /// <summary>What stands in the result for the point at an index.</summary>
        Point Place(Point point, int index);
    }

    [MethodImpl(Jit.Hot)]
    public static Point[] Sort<TOrder>(ReadOnlySpan<Point> points, TOrder order, int buckets, Work work)
        where TOrder : struct, IOrder
    {
        int[] starts = new int[buckets];
        foreach ((int from, int to) in work.Part(0.3).Strides(points.Length))
        {
            foreach (Point point in points[from..to])
            {
                starts[order.Bucket(point)]++;
            }
        }

        int total = 0;
        foreach (ref int start in starts.AsSpan())
        {
            (start, total) = (total, total + start);
        }

        Point[] sorted = Lanes.Uninitialized<Point>(points.Length);
        foreach ((int from, int to) in work.Part(0.7).Strides(points.Length))
        {
            for (int k = from; k < to; k++)
            {
                sorted[starts[order.Bucket(points[k])]++] = order.Place(points[k], k);
            }
        }

        return sorted;
    }

    /// <summary>The width of Mo's bands that balances the steps across them against the steps along them.</summary>
    public static int MoWidth(Extent extent, int count) => (int)Math.Clamp(Math.Sqrt(3 * extent.Area / Math.Max(count, 1)), 1, int.MaxValue);

    /// <summary>By band of P, with R going up and down in turn.</summary>
    [MethodImpl(Jit.Hot)]
    public static Point[] InMoOrder(ReadOnlySpan<Point> points, Extent extent, Work work)
    {
        var bands = new ByBand(MoWidth(extent, points.Length));
        Point[] sorted = Sort(Sort<ByR>(points, default, extent.Right + 1, work.Part(0.6)), bands, extent.Left / bands.Width + 1, work.Part(0.4));
        for (int start = 0, end, turn = 0; start < sorted.Length; start = end, turn++)
        {
            long limit = (bands.Bucket(sorted[start]) + 1L) * bands.Width;
            for (end = start; end < sorted.Length && sorted[end].P < limit; end++)
            {
            }

            if (turn % 2 == 1)
            {
                Array.Reverse(sorted, start, end - start);
            }
        }

        return sorted;
    }

    /// <summary>The index of the first point whose P exceeds a bound, in points that are in order of it.</summary>
    public static int FirstPast(ReadOnlySpan<Point> points, long bound)
    {
        (int low, int high) = (0, points.Length);
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            (low, high) = points[middle].P > bound ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public readonly struct ByP : IOrder
    {
        public int Bucket(Point point) => point.P;

        public Point Place(Point point, int index) => point;
    }

    private readonly struct ByR : IOrder
    {
        public int Bucket(Point point) => point.R;

        public Point Place(Point point, int index) => point;
    }

    private readonly record struct ByBand(int Width) : IOrder
    {
        public int Bucket(Point point) => point.P / Width;

        public Point Place(Point point, int index) => point;
    }
}
