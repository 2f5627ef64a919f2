using System.Numerics;
using RangeF.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Predicates;

namespace RangeF.Reductions.Embedding;

/// <summary>The line A·x + B·y + C = 0.</summary>
internal readonly record struct Line(Rational A, Rational B, Rational C)
{
    public bool IsSlanted => !A.Numerator.IsZero && !B.Numerator.IsZero;

    /// <summary>Every line across which a function may change its polynomial.</summary>
    public static Line[] Of(LineFormula formula) => [.. formula.Terms.SelectMany(Of).Distinct()];

    public Rational At(Rational x, Rational y) => A * x + B * y + C;

    /// <summary>The x at which two lines cross, unless they are parallel.</summary>
    public Rational? Crossing(Line other) => A * other.B - other.A * B is { Numerator.IsZero: false } determinant
        ? (B * other.C - other.B * C) / determinant
        : null;

    private static IEnumerable<Line> Of(Term term)
    {
        if (term.Relation != Relation.Always)
            yield return new Line(term.LeftKey.Slope, -term.RightKey.Slope, term.LeftKey.Offset - term.RightKey.Offset);

        foreach (Cut cut in term.Weights.SelectMany(weight => weight.Left.Cuts))
            yield return new Line(BigInteger.MinusOne, Rational.Zero, cut.At);

        foreach (Cut cut in term.Weights.SelectMany(weight => weight.Right.Cuts))
            yield return new Line(Rational.Zero, BigInteger.MinusOne, cut.At);
    }
}
