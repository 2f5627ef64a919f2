using System.Numerics;
using RangeF.CompilerServices;
using RangeF.Core.Exact;

namespace RangeF.Reductions.Embedding;

/// <summary>Exact passage between fractions and the types of a function's arguments and sums.</summary>
internal static class Numbers
{
    public static bool IsReal<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(decimal);

    public static Rational Abs(this Rational value) => new(BigInteger.Abs(value.Numerator), value.Denominator);

    public static BigInteger Ceiling(this Rational value) => -(Rational.Zero - value).Floor();

    public static BigInteger Nearest(this Rational value) => (value + new Rational(1, 2)).Floor();

    public static Rational Max(Rational a, Rational b) => a.CompareTo(b) >= 0 ? a : b;

    public static Rational ValueOf<T>(T value) => GeneratedFunction.Exactly(value, "A sum from the solver");

    /// <summary>Whether T holds a value without rounding.</summary>
    public static bool TryConvert<T>(Rational value, out T converted)
    {
        if (typeof(T) == typeof(int))
        {
            converted = (T)(object)int.CreateTruncating(value.Numerator);
            return ValueOf(converted) == value;
        }

        return Rounding<T>.TryRound(value.Numerator, value.Denominator, out converted) && ValueOf(converted) == value;
    }

    /// <summary>How far a sum that was rounded once can be from the true one.</summary>
    public static Rational RoundingError<TSum>(Rational sum) =>
        typeof(TSum) == typeof(double) ? Max(
            sum.Abs() / (BigInteger.One << 53), new Rational(1, BigInteger.One << 1074))
        : typeof(TSum) == typeof(decimal) ? Max(sum.Abs(), Rational.One) / BigInteger.Pow(10, 28)
        : Rational.Zero;

    /// <summary>
    /// The greatest power of T's radix that does not exceed a positive value. Integers have only the unit 1.
    /// </summary>
    public static Rational UnitBelow<T>(Rational value)
    {
        if (!IsReal<T>())
            return Rational.One;

        int radix = Radix<T>();
        int exponent =
            (int)Math.Floor(BigInteger.Log(value.Numerator, radix) - BigInteger.Log(value.Denominator, radix)) + 1;
        Rational unit = new(
            BigInteger.Pow(radix, Math.Max(exponent, 0)), BigInteger.Pow(radix, Math.Max(-exponent, 0)));
        while (unit.CompareTo(value) > 0)
            unit /= new BigInteger(radix);

        return unit;
    }

    /// <summary>
    /// The unit of a value's last digit after the point, in T's radix. It is 1 if there is no such digit, or no last
    /// one.
    /// </summary>
    public static Rational UnitOf<T>(Rational value)
    {
        BigInteger power = 1;
        for (long digits = 0; IsReal<T>() && digits < value.Denominator.GetBitLength(); digits++, power *= Radix<T>())
        {
            if ((power % value.Denominator).IsZero)
                return new Rational(1, power);
        }

        return Rational.One;
    }

    private static int Radix<T>() => typeof(T) == typeof(decimal) ? 10 : 2;
}
