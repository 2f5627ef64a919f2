using System.Runtime.CompilerServices;
using RangeF.Simd;

namespace RangeF.Engines;

/// <summary>
/// The pairs i &lt; j of a series, summed by one end in a sweep of O(n log n). With E(r) the sum of those with j &lt; r, and S(l) of those
/// with i ≥ l, the sum within l .. r is E(r) + S(l) − S(0) + F(l, n − r). The mirrored problem's E is S, backwards.
/// </summary>
internal static class Diagonal
{
    /// <summary>E(r) for r = 0 .. n, on a problem from <see cref="Problem.OfSeries"/> or its mirror.</summary>
    public static long[] Prefixes(Problem problem, int channel, Work work)
    {
        long[] prefixes = Lanes.Uninitialized<long>(problem.Left.Length + 1);
        KeyedSums.Run(new Kernel(problem, problem.Channels[channel], prefixes, work), problem.Relation, problem.Channels[channel].Left is null);
        return prefixes;
    }

    private readonly struct Kernel(Problem problem, Channel channel, long[] prefixes, Work work) : IKeyedKernel
    {
        [MethodImpl(Jit.Hot)]
        public void Run<TSums>()
            where TSums : struct, IKeyedSums<TSums>
        {
            (int[] left, int[] right, long[] result) = (problem.Left, problem.Right, prefixes);
            (long[]? leftWeights, long[]? rightWeights, _) = channel;
            TSums earlier = TSums.Create(problem.KeyCount);
            long sum = result[0] = 0;
            foreach ((int from, int to) in work.Strides(left.Length))
            {
                for (int i = from, j = right.Length - 1 - from; i < to; i++, j--)
                {
                    result[i + 1] = sum += earlier.Matching(right[j]) * (rightWeights?[j] ?? 1);
                    earlier.Add(left[i], leftWeights?[i] ?? 1);
                }
            }
        }
    }
}
