using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Terms;

/// <summary>Some bits of a weight.</summary>
internal sealed record WeightLimb(Weight Weight, Limb Limb);

/// <summary>
/// Weights for a plan to sum modulo 2⁶⁴. Summands are added up, each times its coefficient, until one has a multiplier.
/// That subtotal is known to fit 64 bits, so it is exact, and it joins the sum times the multiplier.
/// </summary>
internal sealed record Summand(WeightLimb Left, WeightLimb Right, long Coefficient, long[]? Multiplier)
{
    /// <summary>Computes the weights of some summands, for channels that have no sums yet.</summary>
    public static Channel[] Channels(List<Summand> summands, Arena arena, Work work)
    {
        var channels = new Channel[summands.Count];
        for (int k = 0; k < channels.Length; k++)
        {
            // Plans share tables between channels whose left weights are one buffer.
            (WeightLimb left, WeightLimb right, _, _) = summands[k];
            bool repeats = k > 0 && ReferenceEquals(left, summands[k - 1].Left);
            Buffer<long> lefts = repeats ? channels[k - 1].Left : left.Weight.ValuesOf(left.Limb, arena, work);
            channels[k] = new Channel(lefts, right.Weight.ValuesOf(right.Limb, arena, work), default);
        }

        return channels;
    }
}
