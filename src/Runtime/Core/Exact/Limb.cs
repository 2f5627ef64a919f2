namespace RangeF.Core.Exact;

/// <summary>
/// A run of a number's bits, from 2^<paramref name="Shift"/> up. Kernels add 64-bit integers, so a wider weight goes
/// through them as several limbs, each narrow enough that its sums cannot wrap.
/// </summary>
internal readonly record struct Limb(int Shift, int Bits)
{
    /// <summary>All bits from one up, of which the lowest 64 are kept.</summary>
    public static Limb From(int shift) => new(shift, int.MaxValue);

    public static int CountFor(Precision precision, int bits) => (precision.Bits + bits - 1) / bits;

    /// <summary>
    /// One of the limbs of at most <paramref name="bits"/> bits that cover a precision. They are cut from the top: only
    /// the smallest doubles reach the lowest bits, so the last limb is sparse, and cheap.
    /// </summary>
    public static Limb Cut(Precision precision, int bits, int index)
    {
        int top = precision.High - index * bits;
        int shift = Math.Max(precision.Low, top - bits);
        return index == 0 ? From(shift) : new Limb(shift, top - shift);
    }
}
