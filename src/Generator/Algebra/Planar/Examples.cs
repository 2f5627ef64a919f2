using System.Globalization;
using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>Writes the numbers of a counterexample so that they can be pasted into a call.</summary>
internal static class Examples
{
    public static string Write(Rational value, Domain domain)
    {
        if (domain != Domain.Double || value.IsZero || !RealPoints.IsValue(value, domain))
            return Texts.Abridge(value.ToString());

        // Both factors and their product are exact.
        BigInteger lowestBit = value.Numerator & -value.Numerator;
        double exponent = Math.Round(BigInteger.Log(lowestBit, 2) - BigInteger.Log(value.Denominator, 2));
        double real = (double)(value.Numerator / lowestBit) * Math.Pow(2, exponent);
        return real.ToString("R", CultureInfo.InvariantCulture);
    }
}
