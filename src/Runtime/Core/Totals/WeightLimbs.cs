using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Core.Totals;

/// <summary>One limb of a weight, for all items of a stretch. A missing buffer is all ones.</summary>
/// <param name="Values">At most 2^<paramref name="Bits"/> in magnitude.</param>
/// <param name="Shift">The limb's unit is 2 to this power.</param>
/// <param name="Bits">Its width.</param>
internal readonly record struct LimbValues(Buffer<long> Values, int Shift, int Bits);

/// <summary>
/// Cuts the weights of one side's items into limbs for the kernels, and keeps them for the next term or move.
/// </summary>
/// <param name="stretch">The items.</param>
/// <param name="limbBits">The widest limbs whose sums cannot wrap.</param>
/// <param name="arena">For the limbs.</param>
internal sealed class WeightLimbs(Stretch stretch, int limbBits, Arena arena)
{
    private Buffer<Buffer<LimbValues>> _byNode;

    /// <summary>Of a weight that is prepared. Limbs that are zero throughout are left out.</summary>
    public Buffer<LimbValues> Of(Node node) => _byNode.IsMissing ? default : _byNode[node.Index];

    /// <summary>Cuts those weights that are not cut yet, in one pass, as they share nodes.</summary>
    [MethodImpl(Jit.Hot)]
    public void Prepare(List<Node> weights, Work work)
    {
        _byNode = _byNode.IsMissing ? arena.Zeros<Buffer<LimbValues>>(stretch.Function.NodeCount) : _byNode;
        Buffer<bool> isFresh = arena.Take<bool>(weights.Count);
        bool needsPass = false;
        for (int k = 0; k < weights.Count; k++)
        {
            isFresh[k] = Of(weights[k]).IsMissing && Start(weights[k]);
            needsPass |= isFresh[k];
        }

        if (!needsPass)
            return;

        foreach (int from in stretch.EachBlock(work))
        {
            for (int k = 0; k < weights.Count; k++)
            {
                if (isFresh[k])
                    CutBlock(weights[k], from);
            }
        }

        for (int k = 0; k < weights.Count; k++)
        {
            if (isFresh[k])
                DropEmpty(ref _byNode[weights[k].Index]);
        }
    }

    /// <summary>For when the arena is reset.</summary>
    public void Forget() => _byNode = default;

    private static void DropEmpty(ref Buffer<LimbValues> limbs)
    {
        int kept = 0;
        foreach (LimbValues limb in limbs.Span)
        {
            limbs[kept] = limb;
            kept += limb.Values.IsMissing ? 0 : 1;
        }

        limbs = limbs.Slice(0, kept);
    }

    /// <summary>Lays out a weight's limbs, and returns whether they need values.</summary>
    private bool Start(Node node)
    {
        if (node.IsOne)
        {
            _byNode[node.Index] = arena.Zeros<LimbValues>(1);
            return false;
        }

        Precision precision = stretch.PrecisionOf(node);
        int bits = limbBits - stretch.Function.BitsAddedTo(node);
        Buffer<LimbValues> limbs = _byNode[node.Index] = arena.Take<LimbValues>(Limb.CountFor(precision, bits));
        for (int index = 0; index < limbs.Length; index++)
        {
            Limb limb = Limb.Cut(precision, bits, index);
            limbs[index] = new LimbValues(default, limb.Shift, Math.Min(limb.Bits, precision.High - limb.Shift));
        }

        return true;
    }

    /// <summary>A limb gets its buffer with its first value, as magnitudes far apart leave most limbs empty.</summary>
    [MethodImpl(Jit.Hot)]
    private void CutBlock(Node node, int from)
    {
        ref readonly Digits digits = ref stretch.ValueOf(node);
        Buffer<LimbValues> limbs = Of(node);
        for (int index = 0; index < limbs.Length; index++)
        {
            ref LimbValues channel = ref limbs[index];
            Limb limb = index == 0 ? Limb.From(channel.Shift) : new Limb(channel.Shift, channel.Bits);
            if (!channel.Values.IsMissing)
            {
                digits.WriteLimbs(limb, channel.Values.Slice(from, stretch.BlockLength));
                continue;
            }

            Buffer<long> parts = stretch.Blocks.Take<long>(stretch.BlockLength);
            if (digits.WriteLimbs(limb, parts))
            {
                channel = channel with { Values = arena.Take<long>(stretch.Length) };
                channel.Values.Span[..from].Clear();
                parts.Span.CopyTo(channel.Values.Span[from..]);
            }
        }
    }
}
