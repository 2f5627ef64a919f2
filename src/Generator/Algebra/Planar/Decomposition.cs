using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>[LeftKey(x) > RightKey(y)], or = if it is an equality, with whole coefficients.</summary>
internal sealed record Predicate(Polynomial LeftKey, bool IsEquality, Polynomial RightKey)
{
    public static Predicate Of(LineTerm line) => new(
        Polynomial.Linear(line.A, 0, -line.C) * line.C.Denominator,
        line.IsEquality,
        Polynomial.Linear(0, -line.B, 0) * line.C.Denominator);
}

/// <summary>A predicate, or none, times Σ Left(x) · Right(y).</summary>
internal sealed record Term(Predicate? Predicate, IReadOnlyList<(Piecewise Left, Piecewise Right)> Weights);

/// <summary>
/// Step one of Labib, Uznański and Wolleb-Graf: Denominator · f as a sum of terms with whole coefficients.
/// </summary>
internal sealed record Decomposition(CanonicalForm Form, BigInteger Denominator, IReadOnlyList<Term> Terms)
{
    public static Decomposition Of(Piecewise f)
    {
        var form = CanonicalForm.Of(f);
        List<(Predicate? Predicate, Piecewise Weight)> parts =
            [.. form.Lines.Select(line => (Predicate.Of(line), line.Weight))];
        if (!form.Products.IsZero)
            parts.Add((null, form.Products));

        BigInteger denominator = BigInteger.One;
        IEnumerable<Rational> coefficients = parts.SelectMany(part => part.Weight.Coefficients);
        foreach (Rational coefficient in coefficients.Where(coefficient => !coefficient.IsWhole))
        {
            f.Plane.Spend(1, ((Rational)denominator).Bits);
            denominator *= (coefficient * denominator).Denominator;
        }

        Term[] terms = [.. parts.Select(part => new Term(part.Predicate, WeightPairs.Of(part.Weight * denominator)))];
        return new Decomposition(form, denominator, terms);
    }
}
