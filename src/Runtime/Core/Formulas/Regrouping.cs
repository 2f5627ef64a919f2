using RangeF.Core.Exact;

namespace RangeF.Core.Formulas;

/// <summary>A small multiple of one sum: that of a source weight over the pairs of one term.</summary>
/// <param name="Slot">Numbers the sums of all terms, in the order of <see cref="Regrouping.SourcesByTerm"/>.</param>
/// <param name="Multiplier">The multiple.</param>
internal sealed record Addend(int Slot, long Multiplier);

/// <summary>
/// 2^Shift times some terms' sums of one source weight. Their limbs match, so they add up in plain 64-bit arithmetic.
/// </summary>
/// <param name="Source">The weight.</param>
/// <param name="Shift">The power of two.</param>
/// <param name="Addends">The sums.</param>
/// <param name="Bits">How many bits longer their total can be than one of them.</param>
internal sealed record SourceGroup(Node Source, int Shift, List<Addend> Addends, int Bits);

/// <summary>All that one weight of the target, times any large constant, is multiplied by.</summary>
internal sealed record TargetGroup(Node Weight, Dyadic? Factor, List<SourceGroup> Sources);

/// <summary>
/// A function's products of weights, gathered by the weight of one side, the target. Long multiplication is the dearest
/// step for each item, and this does it once for each target weight, however many terms have it. The Huber loss is then
/// S₀ + y·S₁ + y²·S₂.
/// </summary>
internal sealed class Regrouping
{
    /// <summary>For each term, the weights of the other side that a kernel must add up.</summary>
    public List<List<Node>> SourcesByTerm { get; } = [];

    public List<TargetGroup> Targets { get; } = [];

    public int SlotCount { get; set; }

    /// <summary>The most bits that any group adds to a weight's sums.</summary>
    public int BitsAddedTo(Node source)
    {
        int bits = 0;
        foreach (TargetGroup target in Targets)
        {
            foreach (SourceGroup group in target.Sources)
                bits = group.Source == source ? Math.Max(bits, group.Bits) : bits;
        }

        return bits;
    }
}
