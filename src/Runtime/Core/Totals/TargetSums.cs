using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Core.Totals;

/// <summary>
/// The kernels' sums for the targets of some bands, by term, source weight and limb. They wait here, so that all terms
/// share one pass over the targets, which multiplies them by the targets' own weights.
/// </summary>
/// <param name="regrouping">For the targets' side.</param>
/// <param name="weightLimbs">The sources' weights.</param>
/// <param name="widthBits">The bits by which a kernel's sum can be longer than a limb.</param>
/// <param name="arena">For the sums.</param>
internal unsafe struct TargetSums(Regrouping regrouping, WeightLimbs weightLimbs, int widthBits, Arena arena)
{
    // What one limb's sum takes for each target.
    private const int StepsPerLimb = 2;

    private readonly Buffer<Buffer<Buffer<long>>> _bySlot = arena.Zeros<Buffer<Buffer<long>>>(regrouping.SlotCount);
    private int _limbs;
    private int _firstTarget;

    /// <summary>What the sums and their weights take.</summary>
    public long Bytes { get; private set; }

    /// <summary>What multiplying out takes for each target. It is 0 while there is nothing to multiply.</summary>
    public readonly int Steps => StepsPerLimb * _limbs;

    /// <summary>The bits by which a sum over so many sources can be longer than a limb.</summary>
    public static int WidthBits(int width) => BitOperations.Log2((uint)width) + 1;

    /// <summary>The widest limbs of which so many add up within 64 bits.</summary>
    public static int LimbBits(int width) => 62 - WidthBits(width);

    /// <summary>Has a kernel add up one term's source weights.</summary>
    public void Add(int term, Conjunction condition, Band band, Arena scratch, Work work)
    {
        List<Node> sources = regrouping.SourcesByTerm[term];
        int slot = 0;
        for (int earlier = 0; earlier < term; earlier++)
            slot += regrouping.SourcesByTerm[earlier].Count;

        weightLimbs.Prepare(sources, work);
        int count = 0;
        foreach (Node source in sources)
            count += weightLimbs.Of(source).Length;

        Buffer<Buffer<long>> weights = arena.Take<Buffer<long>>(count);
        Buffer<Buffer<long>> sums = arena.Take<Buffer<long>>(count);
        int next = 0;
        foreach (Node source in sources)
        {
            _bySlot[slot++] = sums.Slice(next, weightLimbs.Of(source).Length);
            foreach (LimbValues limb in weightLimbs.Of(source).Span)
            {
                weights[next] = limb.Values;
                sums[next] = arena.Take<long>(band.Targets);
                Bytes += sizeof(long) * ((long)band.Targets + limb.Values.Length);
                next++;
            }
        }

        _limbs += count;
        _firstTarget = band.First;
        scratch.Reset();
        BandSolver.Sum(condition, band, weights.Span, sums.Span, scratch, work);
    }

    /// <summary>The totals of the targets' current block, whose sums start at an index.</summary>
    [MethodImpl(Jit.Hot)]
    public readonly DigitSum MultiplyOut(Stretch targets, int index)
    {
        Buffer<long> combined = Multiple.TakeTotals(targets.BlockLength, targets.Blocks);
        var totals = new DigitSum(targets.BlockLength, targets.Blocks);
        foreach (TargetGroup target in regrouping.Targets)
        {
            if (TryAddCounts(ref totals, target, targets, index, combined))
                continue;

            bool isPlain = target is { Weight.IsOne: true, Factor: null };
            var sources = new DigitSum(targets.BlockLength, targets.Blocks);
            foreach (SourceGroup group in target.Sources)
                AddGroup(ref isPlain ? ref totals : ref sources, group, index, combined);

            if (sources.Low < sources.High)
                totals.AddProduct(WeightOf(target, targets), sources.ToDigits());
        }

        return totals;
    }

    private static Digits WeightOf(TargetGroup target, Stretch targets)
    {
        if (target.Factor is null)
            return targets.ValueOf(target.Weight);

        Digits factor = target.Factor.ToDigits(targets.Blocks);
        if (target.Weight.IsOne)
            return factor;

        var product = new DigitSum(targets.BlockLength, targets.Blocks);
        product.AddProduct(factor, targets.ValueOf(target.Weight));
        return product.ToDigits();
    }

    /// <summary>
    /// A weight that meets only counts needs no digits of its own, if the sources have it too: each of its limbs times
    /// a count fits 64 bits.
    /// </summary>
    private readonly bool TryAddCounts(
        ref DigitSum total, TargetGroup target, Stretch targets, int index, Buffer<long> combined)
    {
        if (target is not { Weight.IsOne: false, Factor: null, Sources: [{ Source.IsOne: true } counts] }
            || weightLimbs.Stretch != targets
            || weightLimbs.Of(target.Weight).IsMissing
            || counts.Bits > targets.Function.BitsAddedTo(target.Weight))
        {
            return false;
        }

        foreach (LimbValues limb in weightLimbs.Of(target.Weight).Span)
        {
            if (Combine(counts, 0, index, limb.Values.Start + _firstTarget + index, combined))
                total.Add(combined, limb.Bits + widthBits + counts.Bits, limb.Shift + counts.Shift);
        }

        return true;
    }

    private readonly void AddGroup(ref DigitSum total, SourceGroup group, int index, Buffer<long> combined)
    {
        Buffer<LimbValues> limbs = weightLimbs.Of(group.Source);
        for (int limb = 0; limb < limbs.Length; limb++)
        {
            if (Combine(group, limb, index, weights: null, combined))
                total.Add(combined, limbs[limb].Bits + widthBits + group.Bits, limbs[limb].Shift + group.Shift);
        }
    }

    /// <summary>Adds up a group's sums of one limb, and returns whether it has any.</summary>
    [MethodImpl(Jit.Hot)]
    private readonly bool Combine(SourceGroup group, int limb, int index, long* weights, Buffer<long> combined)
    {
        Span<Multiple> multiples = stackalloc Multiple[group.Addends.Count];
        int count = 0;
        foreach (Addend addend in group.Addends)
        {
            // A term may be known to be zero, or wait for another pass.
            if (!_bySlot[addend.Slot].IsMissing)
                multiples[count++] = new Multiple(addend.Multiplier, _bySlot[addend.Slot][limb].Start + index, weights);
        }

        Multiple.Add(multiples[..count], combined.Start, 0, count == 0 ? 0 : combined.Length);
        return count > 0;
    }
}
