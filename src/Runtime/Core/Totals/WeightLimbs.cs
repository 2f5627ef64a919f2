using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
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
/// <param name="isRegrouped">Whether the limbs must leave room for what a <see cref="Regrouping"/> adds.</param>
internal sealed class WeightLimbs(Stretch stretch, int limbBits, Arena arena, bool isRegrouped = true)
{
    private Buffer<Buffer<LimbValues>> _byNode;

    public Stretch Stretch => stretch;

    /// <summary>Of a weight that is prepared. Limbs that are zero throughout are left out.</summary>
    public Buffer<LimbValues> Of(Node node) => _byNode.IsMissing ? default : _byNode[node.Index];

    /// <summary>The values of one of those limbs, or null if it is left out.</summary>
    public Buffer<long>? At(Node node, int shift)
    {
        foreach (LimbValues limb in Of(node).Span)
        {
            if (limb.Shift == shift)
                return limb.Values;
        }

        return null;
    }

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

        if (work.RunsFor(stretch.Length) > 1 && TryCutOnThreads(weights, isFresh, work))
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
        int bits = limbBits - (isRegrouped ? stretch.Function.BitsAddedTo(node) : 0);

        // Two narrow limbs of a double need no digits.
        bool isShort = precision.Bits > bits && precision.Bits <= 2 * DoubleDigits.MostLimbBits;
        if (isShort && stretch.ColumnOf(node) is RealColumn)
            bits = Math.Min(bits, DoubleDigits.MostLimbBits);

        Buffer<LimbValues> limbs = _byNode[node.Index] = arena.Take<LimbValues>(Limb.CountFor(precision, bits));
        for (int index = 0; index < limbs.Length; index++)
        {
            Limb limb = Limb.Cut(precision, bits, index);
            limbs[index] = new LimbValues(default, limb.Shift, Math.Min(limb.Bits, precision.High - limb.Shift));
        }

        return true;
    }

    /// <summary>
    /// The threads cannot allocate as they go, so this is only for limbs so few that they are all kept.
    /// </summary>
    private bool TryCutOnThreads(List<Node> weights, Buffer<bool> isFresh, Work work)
    {
        const int MostLimbs = 4;
        Node[] fresh = [.. weights.Where((_, k) => isFresh[k])];
        if (Array.Exists(fresh, node => Of(node).Length > MostLimbs))
            return false;

        foreach (Node node in fresh)
        {
            foreach (ref LimbValues limb in Of(node).Span)
                limb = limb with { Values = arena.Take<long>(stretch.Length) };
        }

        stretch.ForBlocks(work, (items, from) =>
        {
            foreach (Node node in fresh)
            {
                for (int index = 0; index < Of(node).Length; index++)
                    Write(items, node, index, from, Of(node)[index].Values.Slice(from, items.BlockLength));
            }
        });
        return true;
    }

    /// <summary>A limb gets its buffer with its first value, as magnitudes far apart leave most limbs empty.</summary>
    [MethodImpl(Jit.Hot)]
    private void CutBlock(Node node, int from)
    {
        Buffer<LimbValues> limbs = Of(node);
        for (int index = 0; index < limbs.Length; index++)
        {
            ref LimbValues channel = ref limbs[index];
            if (!channel.Values.IsMissing)
            {
                Write(stretch, node, index, from, channel.Values.Slice(from, stretch.BlockLength));
                continue;
            }

            Buffer<long> parts = stretch.Blocks.Take<long>(stretch.BlockLength);
            if (Write(stretch, node, index, from, parts))
            {
                channel = channel with { Values = arena.Take<long>(stretch.Length) };
                channel.Values.Span[..from].Clear();
                parts.Span.CopyTo(channel.Values.Span[from..]);
            }
        }
    }

    /// <summary>Writes a limb for the current block, and returns whether any of it is not zero.</summary>
    private bool Write(Stretch items, Node node, int index, int from, Buffer<long> parts)
    {
        Buffer<LimbValues> limbs = Of(node);
        (_, int shift, int bits) = limbs[index];
        bool isShort = limbs.Length <= 2 && limbs[0].Bits <= DoubleDigits.MostLimbBits
            && DoubleDigits.AreSafe(-2, 2, limbs[0].Shift);
        if (isShort && stretch.ColumnOf(node) is RealColumn column)
        {
            int end = shift + bits + (index == 0 ? 1 : 0);
            return DoubleDigits.WriteLimbs(stretch.KeysOf(column).Slice(from, parts.Length), shift, end, parts);
        }

        return items.WriteLimbs(node, index == 0 ? Limb.From(shift) : new Limb(shift, bits), parts);
    }
}
