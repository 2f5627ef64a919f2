using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// A block of exact numbers, laid out for vectors. Each number is Σ digit(e) · 2^(30·e) over the places e from
/// <see cref="Low"/> up to <see cref="High"/>, and a place's digits lie side by side. Digits have signs of their own,
/// and are at most 2²⁹ in magnitude. So a number's sign is that of its highest nonzero digit, and small numbers of
/// either sign have zeros in their high places.
/// </summary>
internal readonly unsafe struct Digits(long* start, int stride, int low, int high, double peak, bool isConstant = false)
{
    public const int Bits = 30;
    public const long Half = 1L << (Bits - 1);
    public const long Mask = (1L << Bits) - 1;

    /// <summary>Lengths are rounded up to this, which every vector's length divides.</summary>
    public const int Lanes = 8;

    /// <summary>So many numbers at a time keep the places of a whole formula near the first-level cache.</summary>
    public const int BlockLength = 256;

    public int Low => low;

    public int High => high;

    public bool IsZero => low >= high;

    /// <summary>No digit is larger in magnitude.</summary>
    public double Peak => peak;

    /// <summary>
    /// To be and-ed with an index. A constant has one vector for each place, which stands for all numbers.
    /// </summary>
    public int IndexMask => isConstant ? 0 : -1;

    public static int Padded(int length) => (length + Lanes - 1) & -Lanes;

    /// <summary>
    /// From one place to the next. With a power of two, a number's digits would compete for one set of the cache.
    /// </summary>
    public static int StrideFor(int length) => Padded(length) | Lanes;

    /// <summary>The place that holds a bit.</summary>
    public static int PlaceOf(int bit) => (bit < 0 ? bit - Bits + 1 : bit) / Bits;

    [MethodImpl(Jit.Inline)]
    public long* Place(int place) => start + (long)(place - low) * stride;

    /// <summary>The numbers from an index on, which is a multiple of <see cref="Lanes"/>.</summary>
    public Digits From(int index) => new(start + (index & IndexMask), stride, low, high, peak, isConstant);

    /// <summary>Writes each number's highest nonzero digit, or 0. It has the number's sign.</summary>
    [MethodImpl(Jit.Hot)]
    public void WriteSigns(Buffer<long> signs)
    {
        for (int i = 0; i < signs.Length; i += Vector<long>.Count)
        {
            Vector<long> sign = default;
            for (int place = low; place < high; place++)
            {
                Vector<long> digit = Vector.Load(Place(place) + (i & IndexMask));
                sign = Vector.ConditionalSelect(Vector.Equals(digit, default), sign, digit);
            }

            sign.Store(signs.Start + i);
        }
    }

    /// <summary>
    /// Writes the part of each number from one bit up to another, modulo 2⁶⁴, and returns whether any is not zero.
    /// Adjacent parts add up to the number. A part of b bits is at most 2^b in magnitude.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool WriteLimbs(Limb limb, Buffer<long> parts)
    {
        new Span<long>(parts.Start, Padded(parts.Length)).Clear();
        Vector<long> any = default;
        for (int place = Math.Max(low, PlaceOf(limb.Shift - 1)); place < high; place++)
        {
            int from = limb.Shift - Bits * place;
            if (from <= -Math.Min(limb.Bits, 64))
                break;

            // The part is round(digit / 2^from) less 2^bits · round(digit / 2^to). Past a digit's width, the latter is
            // 0.
            int to = (int)Math.Min((long)from + limb.Bits, Bits + 1);
            Shift down = new(Math.Max(from, 0)), up = new(Math.Max(-from, 0));
            Shift over = new(to), back = new(Math.Min(to - from, 63));
            var halfOfFrom = new Vector<long>((1L << Math.Max(from, 0)) >> 1);
            var halfOfTo = new Vector<long>((1L << to) >> 1);
            long* digits = Place(place);
            for (nint i = 0, mask = IndexMask; i < parts.Length; i += Vector<long>.Count)
            {
                Vector<long> digit = Vector.Load(digits + (i & mask));
                Vector<long> part = up.Left(down.Right(digit + halfOfFrom)) - back.Left(over.Right(digit + halfOfTo));
                any |= part;
                (Vector.Load(parts.Start + i) + part).Store(parts.Start + i);
            }
        }

        return any != default;
    }
}
