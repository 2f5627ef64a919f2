using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// Lets a count ride in the low bits of a channel whose weights are small, as the last limb of a double often is:
/// Σ (w · 2^b + 1) = 2^b · Σ w + count.
/// </summary>
internal static unsafe class PackedCount
{
    /// <summary>The bits of any count of these sources.</summary>
    public static int BitsFor(int sources) => BitOperations.Log2((uint)sources) + 1;

    /// <summary>Whether no sum of the packed weights can wrap.</summary>
    public static bool Fits(Buffer<long> weights)
    {
        long limit = (1L << (63 - 2 * BitsFor(weights.Length))) - 1;

        // Most channels that do not fit show it at once.
        return IsWithin(KeyBounds.Of(weights.Span[..Math.Min(weights.Length, 8)]))
            && IsWithin(KeyBounds.Of(weights.Span));

        bool IsWithin(KeyBounds bounds) => bounds.Min > -limit && bounds.Max < limit;
    }

    [MethodImpl(Jit.Hot)]
    public static Buffer<long> Pack(Buffer<long> weights, Arena arena)
    {
        var bits = new Shift(BitsFor(weights.Length));
        Buffer<long> packed = arena.Take<long>(weights.Length);
        for (nint i = 0; i < weights.Length; i += Vector<long>.Count)
            (bits.Left(Vector.Load(weights.Start + i)) + Vector<long>.One).Store(packed.Start + i);

        return packed;
    }

    /// <summary>Leaves the weights' own sums in place.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Unpack(long* sums, long* counts, in Band band)
    {
        int bits = BitsFor(band.Sources);
        long mask = (1L << bits) - 1;
        var shift = new Shift(bits);
        nint targets = band.Targets;
        nint k = 0;
        for (; k + Vector<long>.Count <= targets; k += Vector<long>.Count)
        {
            Vector<long> packed = Vector.Load(sums + k);
            (packed & new Vector<long>(mask)).Store(counts + k);
            shift.Right(packed).Store(sums + k);
        }

        for (; k < targets; k++)
        {
            counts[k] = sums[k] & mask;
            sums[k] >>= bits;
        }
    }
}
