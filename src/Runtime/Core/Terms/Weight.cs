using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;

namespace RangeF.Core.Terms;

/// <summary>
/// A node on all items of a stretch, as integers in units of 2^<see cref="Low"/>, for the plans' 64-bit kernels.
/// </summary>
internal sealed class Weight(Stretch stretch, Node node)
{
    // With this few limbs, looking for empty ones costs more than it can save.
    private const int FewLimbs = 4;

    private const int WordLimbBits = 62;

    private readonly Precision _precision = stretch.PrecisionOf(node);

    public Node Node => node;

    public bool IsOnes => node.IsOne;

    public bool IsZero => _precision.IsZero;

    public int Low => _precision.Low;

    /// <summary>Of the integers.</summary>
    public Precision Precision => new(0, _precision.Log2 - Low);

    /// <summary>The bits by which the weight can lengthen a sum.</summary>
    public int Bits => _precision.Bits <= 1 ? 0 : _precision.Bits;

    /// <summary>The integers modulo 2⁶⁴, or missing for all ones.</summary>
    public Buffer<long> Wrapped(Arena arena, Work work) => ValuesOf(Limb.From(Low), arena, work);

    /// <summary>The integers modulo 2¹²⁸, or missing for all ones.</summary>
    [MethodImpl(Jit.Hot)]
    public Buffer<Int128> WrappedTo128(Arena arena, Work work)
    {
        if (IsOnes)
            return default;

        Buffer<Int128> integers = arena.Take<Int128>(stretch.Length);
        foreach (int from in stretch.EachBlock(work))
        {
            Span<long> lows = OnBlock(new Limb(Low, WordLimbBits));
            Span<long> middles = OnBlock(new Limb(Low + WordLimbBits, 2));
            Span<long> highs = OnBlock(Limb.From(Low + 64));
            for (int i = 0; i < lows.Length; i++)
                integers[from + i] = new Int128((ulong)highs[i], 0) + ((Int128)middles[i] << WordLimbBits) + lows[i];
        }

        return integers;
    }

    /// <summary>
    /// Limbs of at most <paramref name="bits"/> bits that add up to the weight, less most that are zero throughout.
    /// </summary>
    public List<Limb> Split(int bits, Work work)
    {
        int count = Bits <= bits ? 1 : Limb.CountFor(_precision, bits);
        if (count == 1)
            return [Limb.From(Low)];

        List<Limb> limbs = [.. Enumerable.Range(0, count).Select(index => Limb.Cut(_precision, bits, index))];
        return count <= FewLimbs ? limbs : WithoutEmpty(limbs, work);
    }

    /// <summary>Missing for all ones.</summary>
    public Buffer<long> ValuesOf(Limb limb, Arena arena, Work work)
    {
        if (IsOnes)
            return default;

        Buffer<long> values = arena.Take<long>(stretch.Length);
        foreach (int from in stretch.EachBlock(work))
            OnBlock(limb).CopyTo(values.Span[from..]);

        return values;
    }

    private List<Limb> WithoutEmpty(List<Limb> limbs, Work work)
    {
        HashSet<Limb> empty = [.. limbs];
        foreach (int _ in stretch.EachBlock(work))
            empty.RemoveWhere(limb => OnBlock(limb).ContainsAnyExcept(0));

        return limbs.FindAll(limb => !empty.Contains(limb));
    }

    private Span<long> OnBlock(Limb limb)
    {
        Buffer<long> parts = stretch.Blocks.Take<long>(stretch.BlockLength);
        stretch.ValueOf(node).WriteLimbs(limb, parts);
        return parts.Span;
    }
}
