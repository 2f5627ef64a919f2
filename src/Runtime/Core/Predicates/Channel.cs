using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Predicates;

/// <summary>One product of weights, and the sums that it adds to. Missing weights are all ones.</summary>
internal readonly record struct Channel(Buffer<long> Left, Buffer<long> Right, Buffer<long> Sums)
{
    public bool IsCount => Left.IsMissing && Right.IsMissing;

    [MethodImpl(Jit.Inline)]
    public static long Weight(Buffer<long> weights, int item) => weights.IsMissing ? 1 : weights[item];

    /// <summary>The same weights, with sums of their own that start at 0.</summary>
    public static Channel[] WithNewSums(Channel[] channels, int count, Arena arena, Work work)
    {
        var fresh = new Channel[channels.Length];
        for (int k = 0; k < fresh.Length; k++)
            fresh[k] = new Channel(channels[k].Left, channels[k].Right, arena.Zeros<long>(count, work));

        return fresh;
    }

    public static Channel[] WithRightReversed(Channel[] channels, Arena arena, Work work)
    {
        var reversed = new Channel[channels.Length];
        for (int k = 0; k < reversed.Length; k++)
        {
            Buffer<long> right = channels[k].Right.IsMissing ? default : Reversal.Of(channels[k].Right, arena, work);
            reversed[k] = new Channel(channels[k].Left, right, channels[k].Sums);
        }

        return reversed;
    }
}
