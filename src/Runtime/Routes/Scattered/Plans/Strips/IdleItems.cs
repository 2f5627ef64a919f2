using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// Items that add nothing to F, by their key or their weight. Masks, bit levels and the lowest bits of doubles make
/// many, and the passes shrink with the items that are left.
/// </summary>
internal static unsafe class IdleItems
{
    private const int Samples = 256;

    // With a greater share of the pairs left, the passes do not repay the copying.
    private const double MostBusyPairs = 0.6;

    /// <summary>Whether so many weights are zero that the channel is worth solving alone.</summary>
    public static bool AreMost(Channel channel) => AreMostlyZero(channel.Left) || AreMostlyZero(channel.Right);

    /// <summary>Whether so many keys match nothing that dropping them pays.</summary>
    public static bool AreMany(Problem problem)
    {
        double lefts = BusyShare(Left(problem, default), problem.Left.Length);
        double rights = BusyShare(Right(problem, default), problem.Right.Length);
        return lefts * rights < MostBusyPairs;
    }

    /// <summary>Zero weights count only if the problem has one channel.</summary>
    public static (Problem Problem, Buffer<Point> Points) Drop(
        Problem problem, Buffer<Point> points, Arena arena, Work work)
    {
        Channel only = problem.Channels.Length == 1 ? problem.Channels[0] : default;
        return Compaction.Keep(problem, points, Left(problem, only), Right(problem, only), arena, work);
    }

    private static Busy Left(Problem problem, Channel channel) => new(
        problem.Left.Start,
        problem.Groups.Floors.Start,
        problem.Relation == Relation.Greater ? 0 : -1,
        channel.Left.Start);

    private static Busy Right(Problem problem, Channel channel) => new(
        problem.Right.Start,
        problem.Groups.Ceilings.Start,
        problem.Relation == Relation.Greater ? problem.KeyCount - 1 : -1,
        channel.Right.Start);

    private static bool AreMostlyZero(Buffer<long> weights) =>
        !weights.IsMissing && weights.Span.Count(0) >= weights.Length - weights.Length / 4;

    private static double BusyShare(Busy side, int length)
    {
        int samples = Math.Min(Samples, length), busy = 0;
        for (int sample = 0; sample < samples; sample++)
            busy += side.Keeps(PointSample.Index(sample, samples, length)) ? 1 : 0;

        return (busy + 1.0) / (samples + 1);
    }

    /// <summary>An item matches nothing if its key is at the end of its group, or else of all keys.</summary>
    private readonly struct Busy(int* keys, int* groupEnds, int end, long* weights) : IKeeps
    {
        [MethodImpl(Jit.Inline)]
        public bool Keeps(int item) =>
            keys[item] != (groupEnds is null ? end : groupEnds[item]) & (weights is null ? 1 : weights[item]) != 0;
    }
}
