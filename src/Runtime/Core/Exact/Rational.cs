using System.Numerics;

namespace RangeF.Core.Exact;

/// <summary>An exact fraction in lowest terms, with a positive denominator.</summary>
internal readonly record struct Rational : IComparable<Rational>
{
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger divisor = denominator.IsOne
            ? 1
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = divisor.IsOne
            ? (numerator, denominator)
            : (numerator / divisor, denominator / divisor);
    }

    public static Rational Zero => BigInteger.Zero;

    public static Rational One => BigInteger.One;

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public bool IsZero => Numerator.IsZero;

    /// <summary>The exponent of 2 in a fraction that is not zero: 3 for 24, and −1 for 3/2.</summary>
    public int Twos => (int)(BigInteger.TrailingZeroCount(Numerator) - BigInteger.TrailingZeroCount(Denominator));

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + new Rational(-b.Numerator, b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Rational PowerOfTwo(int exponent) =>
        new(BigInteger.One << Math.Max(exponent, 0), BigInteger.One << Math.Max(-exponent, 0));

    /// <summary>The greatest fraction of which both are whole multiples.</summary>
    public static Rational GreatestCommonDivisor(Rational a, Rational b) =>
        new(
            BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator),
            a.Denominator * b.Denominator);

    public BigInteger Floor() =>
        BigInteger.DivRem(Numerator, Denominator, out BigInteger rest) - (rest.Sign < 0 ? 1 : 0);

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
}
