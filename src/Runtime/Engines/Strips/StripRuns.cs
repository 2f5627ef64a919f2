using RangeF.Engines.Planning;

namespace RangeF.Engines.Strips;

/// <summary>One strip's share of a pass, for one channel.</summary>
internal abstract class StripKernel
{
    /// <summary>
    /// Adds to the sums of the strip's points, the first of which has index <paramref name="first"/>. The carry arrives as F at the
    /// strip's start, and leaves as F at its end, for every r up to <paramref name="nextExtent"/>.
    /// </summary>
    public abstract void Process(Channel channel, ReadOnlySpan<Point> points, int first, long[] carry, int nextExtent, Work work);
}

/// <summary>Drives a pass over the strips of the left side. Each thread takes a run of points of equal cost, and all channels share each strip's ranks.</summary>
internal static class StripRuns
{
    /// <summary>Points between two looks at the cancellation.</summary>
    public const int PointStride = 1 << 11;

    // What a step of a light loop takes.
    private const double StepNanoseconds = 4;

    /// <param name="problem">The keys and channels.</param>
    /// <param name="points">In order of strip. A point's strip holds its last left item.</param>
    /// <param name="pass">The strips' size, and the costs by which to share them out.</param>
    /// <param name="slack">How far past R a point looks.</param>
    /// <param name="createKernel">Makes a thread's kernel.</param>
    /// <param name="work">The threads and progress.</param>
    public static void Run(Problem problem, Point[] points, PassCosts pass, int slack, Func<Strip, StripKernel> createKernel, Work work)
    {
        (int stripBits, double stepCost, double itemCost, double pointCost) = pass;
        int strips = points.Length == 0 ? 0 : ((points[^1].P - 1) >> stripBits) + 1;
        int[] starts = new int[strips + 1], extents = new int[strips + 1];
        for (int strip = strips; strip >= 0; strip--)
        {
            starts[strip] = PointSort.FirstPast(points, (long)strip << stripBits);
            if (strip < strips)
            {
                int reach = Extent.Of(points.AsSpan(starts[strip]..starts[strip + 1])).Right + slack;
                extents[strip] = Math.Max(extents[strip + 1], Math.Min(reach, problem.Right.Length));
            }
        }

        double[] costs = new double[strips + 1];
        for (int strip = 0; strip < strips; strip++)
        {
            costs[strip + 1] = costs[strip] + itemCost * Math.Min(1 << stripBits, problem.Left.Length - (strip << stripBits)) + stepCost * extents[strip]
                + pointCost * (starts[strip + 1] - starts[strip]);
        }

        int runs = strips == 0 ? 0 : work.RunsFor((long)(costs[^1] / StepNanoseconds));
        work.For(runs, run =>
        {
            (int first, int end) = (PointAt(costs[^1] * run / runs), run == runs - 1 ? points.Length : PointAt(costs[^1] * (run + 1) / runs));
            if (first >= end)
            {
                return;
            }

            (int firstStrip, int lastStrip) = ((points[first].P - 1) >> stripBits, (points[end - 1].P - 1) >> stripBits);
            var current = new Strip(problem, stripBits, extents[firstStrip], work);
            StripKernel kernel = createKernel(current);
            long[][] carries = Array.ConvertAll(problem.Channels, c => Carry.Row(problem, c, firstStrip << stripBits, extents[firstStrip], work.Part(0)));
            for (int strip = firstStrip; strip <= lastStrip; strip++)
            {
                current.Load(strip << stripBits, extents[strip]);
                (int from, int to) = (Math.Max(first, starts[strip]), Math.Min(end, starts[strip + 1]));
                double cost = costs[strip + 1] - costs[strip] - pointCost * (starts[strip + 1] - starts[strip] - (to - from));
                for (int channel = 0; channel < carries.Length; channel++)
                {
                    int nextExtent = strip == lastStrip ? 0 : extents[strip + 1];
                    kernel.Process(problem.Channels[channel], points.AsSpan(from..to), from, carries[channel], nextExtent, work.Part(cost / costs[^1] / carries.Length));
                }
            }
        });

        int PointAt(double cost)
        {
            int strip = Math.Min(Array.FindLastIndex(costs, before => before <= cost), strips - 1);
            return starts[strip] + (int)((starts[strip + 1] - starts[strip]) * (cost - costs[strip]) / (costs[strip + 1] - costs[strip]));
        }
    }
}
