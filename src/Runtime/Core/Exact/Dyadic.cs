using System.Numerics;
using RangeF.Core.Execution;

namespace RangeF.Core.Exact;

/// <summary>A constant whose denominator is a power of two, with its digits worked out once.</summary>
internal sealed class Dyadic
{
    private readonly long[] _digits;
    private readonly int _low;
    private readonly double _peak;

    public Dyadic(Rational value)
    {
        Value = value;
        Precision = Precision.Of(value);
        OddPart = long.CreateTruncating((value / Rational.PowerOfTwo(Precision.Low)).Numerator);
        _low = Digits.PlaceOf(Precision.Low);
        List<long> digits = [];
        for (BigInteger rest = (value * Rational.PowerOfTwo(-Digits.Bits * _low)).Numerator; !rest.IsZero;)
        {
            BigInteger carry = (rest + Digits.Half) >> Digits.Bits;
            digits.Add((long)(rest - (carry << Digits.Bits)));
            _peak = Math.Max(_peak, Math.Abs(digits[^1]));
            rest = carry;
        }

        _digits = [.. digits];
    }

    public static Dyadic One { get; } = new(Rational.One);

    public Rational Value { get; }

    public Precision Precision { get; }

    /// <summary>The value in units of its lowest bit, modulo 2⁶⁴.</summary>
    public long OddPart { get; }

    /// <summary>
    /// In units of 2^<paramref name="low"/>, to within a half: twice the whole units below it, plus 1 if it has a
    /// fraction. So it compares with twice any whole number of units as the true value does. A magnitude of more than
    /// 2^<paramref name="mostBits"/> units counts as that.
    /// </summary>
    public long ToHalves(int low, int mostBits)
    {
        if (Precision.High - low > mostBits + 1)
            return Value.Numerator.Sign * (2L << mostBits);

        int shift = (int)Value.Denominator.GetBitLength() - 1 + low;
        long halves = 2 * (long)(Value.Numerator >> shift) + (Precision.Low < low ? 1 : 0);
        return Math.Clamp(halves, -2L << mostBits, 2L << mostBits);
    }

    /// <summary>
    /// It times 2^<paramref name="exponent"/>, as the nearest double and the rest. Null if the two cannot hold it.
    /// </summary>
    public (double Head, double Tail)? ToDoubles(int exponent)
    {
        const int HeadBits = Doubles.FractionBits + 1;
        BigInteger odd = Value.Numerator >> Math.Max(Precision.Low, 0);
        int tailBits = Math.Max((int)BigInteger.Abs(odd).GetBitLength() - HeadBits, 0);
        if (tailBits > HeadBits + 1)
            return null;

        Int128 whole = (Int128)odd;
        Int128 head = (whole + ((Int128.One << tailBits) >> 1)) >> tailBits;
        int low = Precision.Low + exponent;
        return (Math.ScaleB((long)head, low + tailBits), Math.ScaleB((long)(whole - (head << tailBits)), low));
    }

    public unsafe Digits ToDigits(Arena arena)
    {
        Buffer<long> places = arena.Take<long>(_digits.Length * Digits.Lanes);
        for (int i = 0; i < places.Length; i += Vector<long>.Count)
            new Vector<long>(_digits[i / Digits.Lanes]).Store(places.Start + i);

        return new Digits(places.Start, Digits.Lanes, _low, _low + _digits.Length, _peak, isConstant: true);
    }
}
