using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// Samples a convex cell of the real plane on a grid, with points that a double or a decimal can hold where it finds
/// them.
/// </summary>
internal static class RealPoints
{
    private const int DoubleBits = 53, DoublePlaces = 1074, DecimalBits = 96, DecimalPlaces = 28;

    public static IEnumerable<(Rational X, Rational Y)> In(Side[] cell, int samples, Plane plane)
    {
        // A slanted line may have short coordinates only at every third or fifth x.
        const int SpareColumns = 8;
        plane.Spend(cell.Length * cell.Length, cell.Max(side => (int?)side.C.Bits) ?? 0);
        return Witness.Shadow(cell) is not { } shadow ? [] :
            from x in Between(shadow, samples + SpareColumns, plane)
            from y in Between(Witness.Column(cell, x), samples, plane)
            select (x, y);
    }

    /// <summary>Whether a double or a decimal has exactly this value.</summary>
    public static bool IsValue(Rational value, Domain domain)
    {
        if (domain == Domain.Decimal)
        {
            return Enumerable.Range(0, DecimalPlaces + 1).Select(places => value.Magnitude * Rational.Power(10, places))
                .Any(digits => digits.IsWhole && digits.Numerator < BigInteger.One << DecimalBits);
        }

        Rational units = value.Magnitude * Rational.Power(2, DoublePlaces);
        BigInteger lowestBit = units.Numerator & -units.Numerator;
        bool isShort = units.IsWhole && units.Numerator < lowestBit << DoubleBits;
        return value.IsZero || (isShort && value.Magnitude <= Rational.Of(double.MaxValue));
    }

    /// <summary>Multiples of ever finer units, so that short numbers come first.</summary>
    private static IEnumerable<Rational> Between((Cut? From, Cut? To) interval, int count, Plane plane)
    {
        (Cut? from, Cut? to) = interval;
        if (from is not null && to is not null && from.At >= to.At)
            return from.CompareTo(to) < 0 ? [from.At] : [];

        // Far from zero, doubles are more than 1 apart.
        int radix = plane.Domain == Domain.Double ? 2 : 10;
        Rational nearest = from?.At.Sign > 0 ? from.At : to?.At.Sign < 0 ? -to.At : 0;
        int exponent = radix == 2 ? Math.Max(0, ((Rational)nearest.Floor()).Bits - DoubleBits + 8) : 0;
        return Multiples().Distinct().Take(count);

        IEnumerable<Rational> Multiples()
        {
            for (int finer = 0; ; finer += 1 + finer / 4)
            {
                Rational unit = Rational.Power(radix, exponent - finer);
                plane.Spend(count, unit.Bits);
                BigInteger? First(Cut? cut) => cut is null ? null : (cut with { At = cut.At / unit }).FirstInteger;
                foreach (BigInteger multiple in Witness.NearZero(First(from), First(to) - 1, count))
                    yield return unit * multiple;
            }
        }
    }
}
