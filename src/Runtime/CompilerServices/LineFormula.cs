using System.Numerics;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.CompilerServices;

/// <summary>
/// A function of two bare numbers, which changes its polynomial only across lines: the denominator times f is the
/// terms' sum.
/// </summary>
internal sealed record LineFormula(BigInteger Denominator, Term[] Terms)
{
    public bool MayBeInfinite { get; init; }

    public bool IsSymmetric { get; init; }

    public Rational Evaluate(Rational x, Rational y) =>
        Terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Evaluate(x, y)) / Denominator;

    /// <summary>As a function over rows that have one column.</summary>
    public Formula ToFormula<T>(string text)
    {
        var argument = Expression.Read(new PlainSource<T> { MayBeInfinite = MayBeInfinite });
        LevelMaps maps = Array.Find(Terms, term => term.Maps is not null)?.Maps ?? LevelMaps.Standard;
        FormulaTerm[] terms = Array.ConvertAll(Terms, term => term.ToFormulaTerm(argument));

        // Adds nothing, but has both arguments read, so that a NaN is refused even where f ignores it.
        var readsBoth = new FormulaTerm([], [new Sides(Expression.Of(0) * argument, argument)]);
        return new Formula(text, Denominator, [.. terms, readsBoth], maps, IsSymmetric);
    }
}

/// <summary>A function that still knows its lines.</summary>
internal sealed class LineFunction<T, TSum>(Formula formula, LineFormula lines) : PairFunction<T, TSum>(formula)
{
    public LineFunction(string text, LineFormula lines)
        : this(lines.ToFormula<T>(text), lines)
    {
    }

    public LineFormula Lines => lines;

    /// <summary>Whether its conditions round as C# does, so that it can differ from its lines beside them.</summary>
    public bool Rounds { get; init; }
}
