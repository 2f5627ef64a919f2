using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// Turns doubles into <see cref="Digits"/> exactly, and digits into the nearest doubles, a vector at a time.
/// </summary>
internal static unsafe class DoubleDigits
{
    /// <summary>Between 2 to this power and its inverse, no step here leaves the normal doubles.</summary>
    public const int SafeExponent = 930;

    /// <summary>The widest limbs that <see cref="WriteLimbs"/> cuts.</summary>
    public const int MostLimbBits = 50;

    // A double's bits touch three places. With many more than that, most of a pass over each place would write zeros.
    private const int MostVectorPlaces = 16;

    // A block of a wider column is likely to need fewer places than the whole, which is worth a look.
    private const int MostUncheckedBits = 75;

    /// <summary>The doubles that have these keys, and lie within a precision.</summary>
    public static Digits Of(Buffer<long> keys, Precision precision, Arena arena)
    {
        precision = precision.Bits <= MostUncheckedBits ? precision : Doubles.PrecisionOf(keys);
        if (precision.IsZero)
            return default;

        int low = Digits.PlaceOf(precision.Low);
        int high = Digits.PlaceOf(precision.High) + 1;
        return high - low <= MostVectorPlaces && AreSafe(low, high, 0)
            ? ByRounding(keys, low, high, arena)
            : OneByOne(keys, low, high, arena);
    }

    /// <summary>
    /// Whether numbers in these places, times 2^<paramref name="exponent"/>, are far from overflow and underflow.
    /// </summary>
    public static bool AreSafe(int low, int high, int exponent) =>
        Digits.Bits * low + exponent >= -SafeExponent && Digits.Bits * high + exponent <= SafeExponent;

    /// <summary>
    /// Writes the doubles nearest to the numbers times 2^<paramref name="exponent"/>, which <see cref="AreSafe"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void WriteNearest(in Digits numbers, int exponent, Buffer<long> doubleBits)
    {
        for (int i = 0; i < doubleBits.Length; i += Vector<long>.Count)
            Round(numbers, i, exponent, out _).Store(doubleBits.Start + i);
    }

    /// <summary>
    /// Writes keys that sort as the numbers do, for numbers that 2^<paramref name="exponent"/> scales to normal doubles
    /// below 1. A number that is a double gets an even key. The others get the odd key between their two neighbours,
    /// which they may share. Returns whether all keys are even.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static bool WriteKeys(in Digits numbers, int exponent, Buffer<long> keys)
    {
        Vector<long> any = default;
        for (int i = 0; i < keys.Length; i += Vector<long>.Count)
        {
            Vector<long> nearest = Round(numbers, i, exponent, out Vector<double> error);
            any |= WriteKey(nearest, error, keys.Start + i);
        }

        return any == default;
    }

    /// <summary>
    /// As the other overload, for doubles with these keys times a power of two, plus a constant that is scaled already.
    /// Error-free additions need no digits.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void WriteKeys(
        Buffer<long> doubleKeys, double slope, (double Head, double Tail) offset, Buffer<long> keys)
    {
        var slopes = new Vector<double>(slope);
        var heads = new Vector<double>(offset.Head);
        var tails = new Vector<double>(offset.Tail);
        for (int i = 0; i < keys.Length; i += Vector<long>.Count)
        {
            Vector<long> bits = Doubles.SwapSignForm(Vector.Load(doubleKeys.Start + i));
            Vector<double> sum = Add(slopes * Vector.AsVectorDouble(bits), heads, out Vector<double> error);
            if (offset.Tail != 0)
            {
                // Either the first addition was exact, or it cancelled little. So the second error is far below the
                // sum's last place, and only tells its side.
                sum = Add(sum, Add(error, tails, out Vector<double> tiny), out error);
                error += tiny;
            }

            WriteKey(Vector.AsVectorInt64(sum), error, keys.Start + i);
        }
    }

    /// <summary>Knuth's addition, whose sum and error add up to the exact sum.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Add(Vector<double> a, Vector<double> b, out Vector<double> error)
    {
        Vector<double> sum = a + b;
        Vector<double> fromB = sum - a;
        error = a - (sum - fromB) + (b - fromB);
        return sum;
    }

    /// <summary>
    /// As <see cref="Digits.WriteLimbs"/>, straight from the keys of doubles that <see cref="AreSafe"/> and have at
    /// most two limbs. The limb ends below bit <paramref name="end"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static bool WriteLimbs(Buffer<long> keys, int shift, int end, Buffer<long> parts)
    {
        Vector<double> outer = Rounder(end);
        Vector<double> inner = Rounder(shift);
        Vector<long> any = default;
        for (nint i = 0; i < keys.Length; i += Vector<long>.Count)
        {
            Vector<double> value = Vector.AsVectorDouble(Doubles.SwapSignForm(Vector.Load(keys.Start + i)));
            Vector<double> rest = value - (value + outer - outer);
            Vector<long> part = Vector.AsVectorInt64(rest + inner) - Vector.AsVectorInt64(inner);
            part.Store(parts.Start + i);
            any |= part;
        }

        return any != default;
    }

    /// <summary>
    /// Adding 1.5 · 2⁵² units rounds a double to whole units, and leaves their number in the sum's low bits.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Rounder(int unitExponent) => Vector.AsVectorDouble(
        new Vector<long>((2L * (1023 + Doubles.FractionBits + unitExponent) + 1) << (Doubles.FractionBits - 1)));

    /// <summary>Returns the signs of the errors.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<long> WriteKey(Vector<long> nearestBits, Vector<double> error, long* keys)
    {
        Vector<long> nearest = Doubles.SwapSignForm(nearestBits);
        Vector<long> side = Vector.LessThan(error, default) - Vector.GreaterThan(error, default);
        (nearest + nearest + side).Store(keys);
        return side;
    }

    /// <summary>
    /// A number's three highest places hold at least 59 bits, and what lies below them counts only by its sign. They
    /// make two exact doubles, whose addition is then the only rounding.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<long> Round(in Digits numbers, int index, int exponent, out Vector<double> error)
    {
        const int SplitBits = 8;
        Vector<long> first = default, second = default, third = default, below = default, shift = default;
        Vector<long> previous = default, older = default, oldest = default;
        for (int place = numbers.Low; place < numbers.High; place++)
        {
            Vector<long> digit = Vector.Load(numbers.Place(place) + (index & numbers.IndexMask));
            Vector<long> isZero = Vector.Equals(digit, default);
            first = Vector.ConditionalSelect(isZero, first, digit);
            second = Vector.ConditionalSelect(isZero, second, previous);
            third = Vector.ConditionalSelect(isZero, third, older);
            below = Vector.ConditionalSelect(isZero, below, oldest);
            shift = Vector.ConditionalSelect(isZero, shift, new Vector<long>(Digits.Bits * (place - 2) - 1 + exponent));
            oldest = Vector.ConditionalSelect(Vector.Equals(older, default), oldest, older);
            older = previous;
            previous = digit;
        }

        Vector<long> upper = (first << (Digits.Bits - SplitBits)) + (second >> SplitBits);
        Vector<long> lower = ((second & new Vector<long>((1 << SplitBits) - 1)) << Digits.Bits) + third;
        Vector<long> sign = Vector.LessThan(below, default) - Vector.GreaterThan(below, default);
        Vector<double> high = Vector.ConvertToDouble(upper) * (double)(2L << (Digits.Bits + SplitBits));
        Vector<double> low = Vector.ConvertToDouble(lower + lower + sign);
        Vector<double> sum = high + low;
        error = high - sum + low;
        return Vector.AsVectorInt64(sum) + (shift << Doubles.FractionBits);
    }

    [MethodImpl(Jit.Hot)]
    private static Digits ByRounding(Buffer<long> keys, int low, int high, Arena arena)
    {
        int stride = Digits.StrideFor(keys.Length);
        var digits = new Digits(arena.Take<long>((high - low) * stride).Start, stride, low, high, Digits.Half);
        long* lowest = digits.Place(low), highest = digits.Place(high - 1);
        Vector<long> first = Vector.AsVectorInt64(Rounder(Digits.Bits * (high - 1)));
        var step = new Vector<long>((long)Digits.Bits << Doubles.FractionBits);
        for (nint i = 0; i < keys.Length; i += Vector<long>.Count)
        {
            Vector<double> rest = Vector.AsVectorDouble(Doubles.SwapSignForm(Vector.Load(keys.Start + i)));
            Vector<long> rounder = first;
            for (long* cells = highest + i; cells >= lowest; cells -= stride, rounder -= step)
            {
                Vector<double> rounded = rest + Vector.AsVectorDouble(rounder);
                rest -= rounded - Vector.AsVectorDouble(rounder);
                (Vector.AsVectorInt64(rounded) - rounder).Store(cells);
            }
        }

        for (int place = low; place < high && keys.Length % Digits.Lanes > 0; place++)
            new Span<long>(digits.Place(place) + keys.Length, -keys.Length & (Digits.Lanes - 1)).Clear();

        return digits;
    }

    [MethodImpl(Jit.Hot)]
    private static Digits OneByOne(Buffer<long> keys, int low, int high, Arena arena)
    {
        var sum = new DigitSum(keys.Length, arena);
        sum.Cover(low, high + 1);
        sum.Load = 2L << Doubles.FractionBits;
        for (int i = 0; i < keys.Length; i++)
        {
            if (keys[i] != 0)
            {
                (long mantissa, int exponent) = Doubles.Split(keys[i]);
                int zeros = BitOperations.TrailingZeroCount(mantissa);
                int place = Digits.PlaceOf(exponent + zeros);
                int up = exponent + zeros - Digits.Bits * place;
                sum.Place(place)[i] = (mantissa >> zeros << up) & Digits.Mask;
                sum.Place(place + 1)[i] = mantissa >> zeros >> (Digits.Bits - up);
            }
        }

        return sum.ToDigits();
    }
}
