using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>Adds each point's sum to its query's, or subtracts it.</summary>
internal static unsafe class HandOver
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 16;

    public static void Add(Buffer<Point> points, Channel[] byPoint, Channel[] byQuery, bool isWithin, Work work)
    {
        // A query between has several points, which two threads must not add at once.
        Work forChannels = work with { Threads = isWithin ? 1 : work.RunsFor(points.Length) };
        Work forPoints = work with { Threads = isWithin ? work.Threads : 1 };
        forChannels.For(byPoint.Length, k => forPoints.ForStrides(points.Length, (from, to) =>
            Add(points.Start, byPoint[k].Sums.Start, byQuery[k].Sums.Start, from, to)));
    }

    [MethodImpl(Jit.Hot)]
    private static void Add(Point* points, long* sums, long* results, nint from, nint to)
    {
        for (nint k = from; k < to; k++)
        {
            // Past the end this is no query, but a prefetch may miss.
            int coming = points[k + PrefetchDistance].Owner;
            Lanes.Prefetch(ref results[coming ^ (coming >> 31)]);
            int sign = points[k].Owner >> 31;
            results[points[k].Owner ^ sign] += (sums[k] ^ sign) - sign;
        }
    }
}
