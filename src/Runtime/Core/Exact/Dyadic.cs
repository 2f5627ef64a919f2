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
        if (Precision.Bits <= Doubles.FractionBits + 1 && Math.Abs(Precision.Low) <= DoubleDigits.SafeExponent)
            Real = Math.ScaleB(OddPart, Precision.Low);
    }

    public static Dyadic One { get; } = new(Rational.One);

    public Rational Value { get; }

    public Precision Precision { get; }

    /// <summary>The value in units of its lowest bit, modulo 2⁶⁴.</summary>
    public long OddPart { get; }

    /// <summary>The same number, if it is a double of ordinary size.</summary>
    public double? Real { get; }

    public unsafe Digits ToDigits(Arena arena)
    {
        Buffer<long> places = arena.Take<long>(_digits.Length * Digits.Lanes);
        for (int i = 0; i < places.Length; i += Vector<long>.Count)
            new Vector<long>(_digits[i / Digits.Lanes]).Store(places.Start + i);

        return new Digits(places.Start, Digits.Lanes, _low, _low + _digits.Length, _peak, isConstant: true);
    }
}
