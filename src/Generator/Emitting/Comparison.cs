using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;

namespace RangeF.Generator.Emitting;

/// <summary>A condition as people write it: whole coefficients, and a positive one on the left.</summary>
internal sealed record Comparison(Polynomial Left, string Operator, Polynomial Right)
{
    public static Comparison Of(LineTerm line) =>
        Of(line.A, line.B, line.C, line.IsEquality ? "==" : line.A.Sign > 0 ? ">" : "<");

    /// <summary>The conditions of a corner whose edge is horizontal.</summary>
    public static IEnumerable<Comparison> Of(Corner corner)
    {
        if (corner.Cut is { } x)
            yield return Of(1, 0, x.At, x.IsStrict ? ">" : ">=");

        if (corner.Edge?.Cut is { } y)
        {
            yield return new Comparison(
                Polynomial.Y * y.At.Denominator, y.IsStrict ? ">" : ">=", Polynomial.Of(y.At.Numerator));
        }
    }

    private static Comparison Of(Rational a, Rational b, Rational c, string relation) => new(
        Polynomial.X * (a.Magnitude * c.Denominator),
        relation,
        Polynomial.Linear(0, -b, c) * (c.Denominator * a.Sign));
}
