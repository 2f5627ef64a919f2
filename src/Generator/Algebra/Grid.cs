using System.Numerics;

namespace RangeF.Generator.Algebra;

/// <summary>
/// The numbers of a type: a whole number below 2^<paramref name="Precision"/> times a power of the radix. The grid
/// goes on past the type's <see cref="Largest"/>.
/// </summary>
internal sealed record Grid(int Radix, int Precision, int LeastExponent, int MostExponent)
{
    // Integers this long are never met, so on their grid none is rounded.
    private const int IntegerBits = 4096;

    public static Grid Integers { get; } = new(2, IntegerBits, 0, 0);

    public Rational Largest => (Most - 1) * Rational.Power(Radix, MostExponent);

    /// <summary>Every number is a multiple of it.</summary>
    public Rational Finest => Rational.Power(Radix, LeastExponent);

    private Rational Most => Rational.Power(2, Precision);

    /// <summary>The grid of Half, float, double or decimal, by its significant bits. Null gives the integers.</summary>
    public static Grid Of(int? precision) => precision switch
    {
        null => Integers,
        11 => new(2, 11, -24, 5),
        24 => new(2, 24, -149, 104),
        53 => new(2, 53, -1074, 971),
        _ => new(10, 96, -28, 0),
    };

    /// <summary>The distance between neighbours at the magnitude of a value.</summary>
    public Rational Unit(Rational value)
    {
        Rational mantissa = value.Magnitude / Most;
        if (mantissa < Finest)
            return Finest;

        double log = BigInteger.Log(mantissa.Numerator, Radix) - BigInteger.Log(mantissa.Denominator, Radix);
        Rational unit = Rational.Power(Radix, (int)Math.Floor(log) - 1);
        while (unit <= mantissa)
            unit *= Radix;

        return unit;
    }

    /// <summary>The nearest number, or of two such the even one.</summary>
    public Rational Round(Rational value)
    {
        Rational unit = Unit(value);
        Rational halfUp = value / unit + new Rational(1, 2);
        BigInteger nearest = halfUp.Floor();
        Rational rounded = unit * (halfUp.IsWhole && !nearest.IsEven ? nearest - 1 : nearest);

        // A mantissa that rounds up to one digit too many is rounded again.
        return Unit(rounded) == unit ? rounded : Round(rounded);
    }

    /// <summary>The greatest number that does not exceed a value.</summary>
    public Rational Floor(Rational value)
    {
        Rational unit = Unit(value);
        Rational floor = unit * (value / unit).Floor();
        Rational lastFiner = (Most - 1) * unit / Radix;
        return value.Sign > 0 && unit != Finest && lastFiner > floor ? lastFiner : Round(floor);
    }

    /// <summary>The number before a number.</summary>
    public Rational Before(Rational number) => Floor(number - Finest);

    /// <summary>Values below it round to a number or less, and those above it to more.</summary>
    public Rational EdgeAfter(Rational number) =>
        number.Sign < 0 ? -EdgeAfter(Before(-number)) : number + Unit(number) / 2;
}
