using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>A channel, and its F at the current strip's start for every r.</summary>
internal readonly record struct Carried(Channel Channel, Buffer<long> Carry);

/// <summary>One strip's share of a pass.</summary>
internal abstract class StripKernel
{
    /// <summary>
    /// Adds to the sums of the strip's points, the first of which has index <paramref name="first"/>, in channels that
    /// have the same left weights. Their carries leave as F at the strip's end, for every r up to
    /// <paramref name="nextExtent"/>.
    /// </summary>
    public abstract void Process(Carried[] channels, Buffer<Point> points, int first, int nextExtent, Work work);
}
