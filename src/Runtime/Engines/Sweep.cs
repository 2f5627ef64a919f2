using System.Runtime.CompilerServices;

namespace RangeF.Engines;

/// <summary>
/// Walks (p, r) from point to point, keeping F and both prefixes' weights by key. A step costs O(log n), or O(1) for an equality.
/// Windows and splits take O(n) steps. Any points take O(n √q) in Mo's order, which makes this Mo's algorithm.
/// </summary>
internal static class Sweep
{
    public static void Solve(Problem problem, ArraySegment<Point> points, long movement, Work work)
    {
        Problem mirror = problem.Mirror();
        int runs = Runs(movement, problem.Left.Length, work.Threads), channels = problem.Channels.Length;
        Work part = work.Part(1.0 / channels / (movement + (runs - 1.0) * problem.Left.Length + 1));
        work.For(runs * channels, task =>
        {
            (int run, Channel channel) = (task % runs, problem.Channels[task / runs]);
            int first = (int)((long)points.Count * run / runs), end = (int)((long)points.Count * (run + 1) / runs);
            KeyedSums.Run(new Kernel(problem, mirror, channel, points[first..end], first, part), problem.Relation, channel.IsCount);
        });
    }

    /// <summary>Each thread first walks from the origin to its own points, which pays only when much more walking follows.</summary>
    public static int Runs(double movement, int length, int threads) => (int)Math.Clamp(movement / (2.0 * length + 1), 1, threads);

    private readonly struct Kernel(Problem problem, Problem mirror, Channel channel, ArraySegment<Point> points, int first, Work workPerStep)
        : IKeyedKernel
    {
        [MethodImpl(Jit.Hot)]
        public void Run<TSums>()
            where TSums : struct, IKeyedSums<TSums>
        {
            TSums lefts = TSums.Create(problem.KeyCount), rights = TSums.Create(problem.KeyCount);
            (int[] left, int[] right, int[] mirrorLeft, int[] mirrorRight) = (problem.Left, problem.Right, mirror.Left, mirror.Right);
            (long[]? leftWeights, long[]? rightWeights, long[] sums) = channel;
            (int p, int r, long sum, int steps, int index) = (0, 0, 0, 0, first);
            foreach (Point point in points.AsSpan())
            {
                do
                {
                    int nextP = p + Math.Clamp(point.P - p, -Work.Stride, Work.Stride), nextR = r + Math.Clamp(point.R - r, -Work.Stride, Work.Stride);
                    sum += Move(lefts, rights, left, mirrorRight, leftWeights, p, nextP);
                    sum += Move(rights, lefts, mirrorLeft, right, rightWeights, r, nextR);
                    steps += Math.Abs(nextP - p) + Math.Abs(nextR - r);
                    (p, r) = (nextP, nextR);
                    if (steps >= Work.Stride)
                    {
                        workPerStep.Advance(steps);
                        steps = 0;
                    }
                }
                while (p != point.P || r != point.R);

                sums[index++] += sum;
            }
        }

        [MethodImpl(Jit.Inline)]
        private static long Move<TSums>(TSums own, TSums other, int[] ownKeys, int[] otherKeys, long[]? weights, int from, int to)
            where TSums : struct, IKeyedSums<TSums>
        {
            (int start, int end, long sign) = from < to ? (from, to, 1L) : (to, from, -1L);
            long change = 0;
            for (int i = start; i < end; i++)
            {
                long weight = weights is null ? sign : sign * weights[i];
                change += weight * other.Matching(otherKeys[i]);
                own.Add(ownKeys[i], weight);
            }

            return change;
        }
    }
}
