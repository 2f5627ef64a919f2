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
/// The targets' totals for one move, modulo 2⁶⁴. That is exact for whole weights whose sums are known to fit a long,
/// as counts do, and it needs no limbs and no digits.
/// </summary>
internal unsafe struct WrappingSums(Band band, Stretch left, Stretch right, Workspace memory)
{
    /// <summary>Missing until a term is added.</summary>
    public Buffer<long> Totals { get; private set; }

    /// <summary>Whether every constant and weight of a function is a whole number on these items.</summary>
    public static bool AreWhole(CompiledFormula function, Stretch left, Stretch right)
    {
        bool areWhole = function.Divisor.IsOne;
        foreach (CompiledTerm term in function.Terms)
        {
            foreach (WeightProduct product in term.Weights)
            {
                areWhole &= product.Coefficient.Precision.Low >= 0
                    && left.PrecisionOf(product.Left).Low >= 0
                    && right.PrecisionOf(product.Right).Low >= 0;
            }
        }

        return areWhole;
    }

    /// <summary>Replaces each change by the total of those up to it.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Accumulate(Span<long> changes)
    {
        long total = 0;
        foreach (ref long change in changes)
        {
            total += change;
            change = total;
        }
    }

    public void Add(CompiledTerm term, Conjunction condition, Work work)
    {
        memory.Terms.Reset();
        Buffer<Buffer<long>> weights = memory.Terms.Take<Buffer<long>>(term.Weights.Count);
        Buffer<Buffer<long>> sums = memory.Terms.Take<Buffer<long>>(term.Weights.Count);
        for (int k = 0; k < weights.Length; k++)
        {
            weights[k] = Weights(term.Weights[k], isLeft: !band.TargetsAreLeft, work);

            // The very first sums become the totals.
            sums[k] = (k == 0 && Totals.IsMissing ? memory.Segment : memory.Terms).Take<long>(band.Targets);
        }

        memory.Scratch.Reset();
        BandSolver.Sum(condition, band, weights.Span, sums.Span, memory.Scratch, work);
        for (int k = 0; k < sums.Length; k++)
        {
            long coefficient = long.CreateTruncating(term.Weights[k].Coefficient.Value.Numerator);
            Buffer<long> own = Weights(term.Weights[k], isLeft: band.TargetsAreLeft, work);
            if (!Totals.IsMissing || coefficient != 1 || !own.IsMissing)
                MultiplyAdd(sums[k], coefficient, own.IsMissing ? own : own.Slice(band.First, band.Targets), work);

            Totals = Totals.IsMissing ? sums[k] : Totals;
        }
    }

    /// <summary>For all items of a side. A missing buffer is all ones.</summary>
    private readonly Buffer<long> Weights(WeightProduct product, bool isLeft, Work work)
    {
        Node node = isLeft ? product.Left : product.Right;
        if (node.IsOne)
            return default;

        Stretch items = isLeft ? left : right;
        Buffer<long> weights = memory.Terms.Take<long>(items.Length);
        foreach (int from in items.EachBlock(work))
            items.ValueOf(node).WriteLimbs(Limb.From(0), weights.Slice(from, items.BlockLength));

        return weights;
    }

    /// <summary>Adds the products to the totals, or leaves them in place if there are no totals yet.</summary>
    [MethodImpl(Jit.Hot)]
    private readonly void MultiplyAdd(Buffer<long> sums, long coefficient, Buffer<long> weights, Work work)
    {
        long* totals = Totals.Start;
        var coefficients = new Vector<long>(coefficient);
        foreach ((int from, int to) in work.Strides(sums.Length))
        {
            for (nint k = from; k < to; k += Vector<long>.Count)
            {
                Vector<long> product = Vector.Load(sums.Start + k) * coefficients;
                product = weights.IsMissing ? product : product * Vector.Load(weights.Start + k);
                if (totals is null)
                    product.Store(sums.Start + k);
                else
                    (Vector.Load(totals + k) + product).Store(totals + k);
            }
        }
    }
}
