using System.Collections.Immutable;

namespace RangeF.Generator.Algebra.Rows;

/// <summary>The pairs of items on which some flags, and some polynomials in the columns, have given signs.</summary>
/// <param name="Signs">Those that were given.</param>
/// <param name="Zeros">Each is reduced by those before it.</param>
/// <param name="Positives">Reduced by the zeros, with all that Fourier–Motzkin elimination derives from them.</param>
internal sealed record Region(
    ImmutableDictionary<Diagram, int> Signs, ValueList<Diagram> Zeros, ValueList<Diagram> Positives)
{
    public static Region Everywhere { get; } = new(ImmutableDictionary<Diagram, int>.Empty, None, None);

    private static ValueList<Diagram> None => ValueList<Diagram>.Empty;

    /// <summary>The part where a flag or a polynomial has a sign. Null if it is proved empty.</summary>
    public Region? Where(Diagram value, int sign)
    {
        Region part = this with { Signs = Signs.Add(value, sign) };
        if (value.Top is { HasPowers: false })
            return sign < 0 ? null : part;

        Diagram reduced = Reduce(value);
        if (reduced.Constant is { } constant)
            return constant.Sign == sign ? part : null;

        if (sign != 0)
            return part.WherePositive(reduced * sign);

        Region? on = part with { Zeros = Zeros.Append(reduced).ToValueList(), Positives = None };
        foreach (Diagram positive in Positives)
            on = on?.WherePositive(Reduce(positive, reduced));

        return on;
    }

    /// <summary>A polynomial that is equal here, without the columns that the zeros determine.</summary>
    public Diagram Reduce(Diagram polynomial) => Zeros.Aggregate(polynomial, Reduce);

    private static Diagram Reduce(Diagram polynomial, Diagram zero) =>
        polynomial.Node == zero.Node ? zero * 0 : Cancelling.Reduce(polynomial, zero);

    private static Diagram LeadingTerm(Diagram polynomial)
    {
        if (polynomial.Top is not { } atom)
            return polynomial;

        (Step power, Diagram factor) = polynomial.BranchesOn(atom).Last();
        return polynomial.Store.Of(atom, power) * LeadingTerm(factor);
    }

    /// <summary>Two positives whose leading terms cancel have a positive sum, and so on down to a constant.</summary>
    private Region? WherePositive(Diagram polynomial)
    {
        if (polynomial.Constant is { } constant)
            return constant.Sign > 0 ? this : null;

        Diagram positive = polynomial * (1 / LeadingTerm(polynomial).Scale.Magnitude);
        if (Positives.Contains(positive))
            return this;

        Diagram opposite = -LeadingTerm(positive);
        Region? part = this with { Positives = Positives.Append(positive).ToValueList() };
        foreach (Diagram other in Positives.Where(other => LeadingTerm(other) == opposite))
            part = part?.WherePositive(positive + other);

        return part;
    }
}
