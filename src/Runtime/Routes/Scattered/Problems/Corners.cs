using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>
/// Turns queries into points. With the right side backwards, a query within l .. r needs F(l, n − r), and one between
/// two ranges needs four corners. F is 0 on the axes, so corners there are left out.
/// </summary>
internal static class Corners
{
    public static int PerQuery(in Batch batch) => batch.IsWithin ? 1 : 4;

    /// <summary>The points of the queries that have more than <paramref name="shortPairs"/> pairs.</summary>
    public static Buffer<Point> Of(Batch batch, long shortPairs, Arena arena, Work work)
    {
        int strides = (batch.Count - 1) / Work.Stride + 1;
        int[] starts = new int[PerQuery(batch) * strides + 1];
        work.ForStrides(batch.Count, (from, to) =>
            Count(batch, shortPairs, from, to, starts.AsSpan(from / Work.Stride + 1), strides));
        for (int part = 1; part < starts.Length; part++)
            starts[part] = checked(starts[part] + starts[part - 1]);

        Buffer<Point> points = arena.Take<Point>(starts[^1]);
        work.ForStrides(batch.Count, (from, _) =>
        {
            for (int corner = 0; corner < PerQuery(batch); corner++)
            {
                int part = corner * strides + from / Work.Stride;
                Fill(batch, shortPairs, corner, from, points.Slice(starts[part], starts[part + 1] - starts[part]).Span);
            }
        });
        return points;
    }

    [MethodImpl(Jit.Inline)]
    public static Point At(Query query, int length, int k, int corner)
    {
        bool isLeftEnd = (corner & 1) != 0;
        bool isRightStart = (corner & 2) != 0;
        int p = isLeftEnd ? query.LeftEnd : query.LeftStart;
        int r = length - (isRightStart ? query.RightStart : query.RightEnd);
        return new Point(p, r, isLeftEnd == isRightStart ? k : ~k);
    }

    [MethodImpl(Jit.Hot)]
    private static void Count(Batch batch, long shortPairs, int from, int to, Span<int> counts, int spacing)
    {
        int first = 0, second = 0, third = 0, fourth = 0;
        for (int k = from; k < to; k++)
        {
            // A long query's ranges are not empty, so the left end and the right start are off the axes.
            Query query = batch[k];
            int isLong = query.Pairs(batch.IsWithin) > shortPairs ? 1 : 0;
            int hasBefore = isLong & (query.LeftStart > 0 ? 1 : 0);
            int hasAfter = isLong & (query.RightEnd < batch.Length ? 1 : 0);
            first += hasBefore & hasAfter;
            second += hasAfter;
            third += hasBefore;
            fourth += isLong;
        }

        counts[0] = first;
        if (!batch.IsWithin)
        {
            counts[spacing] = second;
            counts[2 * spacing] = third;
            counts[3 * spacing] = fourth;
        }
    }

    /// <summary>
    /// Without a branch on each query: a point that is left out is written too, and the next overwrites it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void Fill(Batch batch, long shortPairs, int corner, int from, Span<Point> points)
    {
        for (int k = from, count = 0; count < points.Length; k++)
        {
            Query query = batch[k];
            Point point = At(query, batch.Length, k, corner);
            points[count] = point;
            bool isLong = query.Pairs(batch.IsWithin) > shortPairs;
            count += point.P > 0 & point.R > 0 & isLong ? 1 : 0;
        }
    }
}
