using System.Runtime.CompilerServices;
using RangeF.Simd;

namespace RangeF.Engines;

/// <summary>
/// The points of a batch's long queries, and the orders in which plans want them. Every term and channel of a function shares one set.
/// With the right side backwards, a query within l .. r needs F(l, n − r), and one between two ranges needs four corners.
/// </summary>
internal sealed class PointSet
{
    private Point[]? _byLeft;
    private Point[]? _inMoOrder;
    private long? _movement;
    private long? _moMovement;
    private double? _moEstimate;

    /// <summary>The points of the queries that have more than <paramref name="shortPairs"/> pairs.</summary>
    [MethodImpl(Jit.Hot)]
    public PointSet(Batch batch, long shortPairs, Work work)
    {
        (Query[] queries, bool isWithin, int n) = batch;
        int corners = isWithin ? 1 : 4, count = 0;
        Point[] points = Lanes.Uninitialized<Point>(corners * queries.Length);

        // Corner by corner, so that sliding windows give a few monotone paths. F is 0 on the axes.
        for (int corner = 0; corner < corners; corner++)
        {
            (bool leftEnd, bool rightStart) = ((corner & 1) != 0, (corner & 2) != 0);
            foreach ((int from, int to) in work.Part(1.0 / corners).Strides(queries.Length))
            {
                for (int k = from; k < to; k++)
                {
                    Query query = queries[k];
                    int p = leftEnd ? query.LeftEnd : query.LeftStart, r = n - (rightStart ? query.RightStart : query.RightEnd);
                    points[count] = new Point(p, r, leftEnd == rightStart ? k : ~k);
                    count += p > 0 & r > 0 & query.Pairs(isWithin) > shortPairs ? 1 : 0;
                }
            }
        }

        Given = new ArraySegment<Point>(points, 0, count);
        Extent = Extent.Of(Given);
    }

    /// <summary>Points that are already in order of P.</summary>
    public PointSet(Point[] byLeft) => (Given, _byLeft, Extent) = (byLeft, byLeft, Extent.Of(byLeft));

    public ArraySegment<Point> Given { get; }

    public Extent Extent { get; }

    public bool IsSorted => _byLeft is not null;

    /// <summary>The steps of a sweep through the points as given.</summary>
    public long Movement => _movement ??= MovementOf(Given);

    public Point[] ByLeft(Work work) => _byLeft ??= PointSort.Sort<PointSort.ByP>(Given, default, Extent.Left + 1, work);

    public Point[] InMoOrder(Work work) => _inMoOrder ??= PointSort.InMoOrder(Given, Extent, work);

    public long MoMovement(Work work) => _moMovement ??= MovementOf(InMoOrder(work));

    /// <summary>
    /// Guesses <see cref="MoMovement"/> without the sort, from its growth between two samples: it grows as √count for points that fill
    /// an area, and not at all for points on a curve.
    /// </summary>
    public double EstimateMoMovement()
    {
        const int Sample = 1024;
        if (_moEstimate is null)
        {
            double large = SampleMovement(Sample);
            double growth = Given.Count <= Sample ? 0 : Math.Clamp(Math.Log(large / SampleMovement(Sample / 4), 4), 0, 0.5);
            _moEstimate = large * Math.Pow((double)Given.Count / Sample, growth);
        }

        return _moMovement ?? _moEstimate.Value;
    }

    [MethodImpl(Jit.Hot)]
    private static long MovementOf(ReadOnlySpan<Point> points)
    {
        (long steps, int p, int r) = (0, 0, 0);
        foreach (Point point in points)
        {
            (int across, int up) = (point.P - p, point.R - r);
            steps += (long)((across ^ (across >> 31)) - (across >> 31)) + ((up ^ (up >> 31)) - (up >> 31));
            (p, r) = (point.P, point.R);
        }

        return steps;
    }

    private long SampleMovement(int size)
    {
        size = Math.Min(size, Given.Count);
        var sample = new Point[size];
        long[] order = new long[size];
        int width = PointSort.MoWidth(Extent, size);
        for (int k = 0; k < size; k++)
        {
            // Multiples of the golden ratio do not fall in step with a periodic batch.
            Point point = sample[k] = Given[size == Given.Count ? k : (int)((ulong)((uint)k * 0x9E3779B9u) * (ulong)Given.Count >> 32)];
            int band = point.P / width;
            order[k] = ((long)band << 32) + (band % 2 == 0 ? point.R : -point.R);
        }

        Array.Sort(order, sample);
        return MovementOf(sample);
    }
}
