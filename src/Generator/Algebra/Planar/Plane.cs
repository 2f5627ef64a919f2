using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>The type of x and y.</summary>
internal enum Domain
{
    Int,
    Long,
    Double,
    Decimal,
}

/// <summary>The points (x, y), integer or real.</summary>
internal sealed class Plane(Domain domain, CancellationToken cancellation) : Space(cancellation)
{
    private readonly HashSet<Polynomial> _lines = [];

    public Domain Domain => domain;

    /// <summary>The lines along which a comparison has changed.</summary>
    public IEnumerable<Polynomial> Lines => _lines;

    public bool IsInteger => domain is Domain.Int or Domain.Long;

    public Piecewise Zero => new(this, []);

    public Piecewise One => new(this, [(default, Polynomial.One)]);

    public Piecewise Of(Polynomial polynomial, Corner corner = default) =>
        new PiecewiseBuilder(this).Add(corner, polynomial).Build();

    public Piecewise Of(Rational constant) => Of(Polynomial.Of(constant));

    public override Quantity Constant(Rational value) => Of(value);

    public override string? Example(Quantity condition) => Witness.Find((Piecewise)condition) is { } point
        ? $"at ({Examples.Write(point.X, domain)}, {Examples.Write(point.Y, domain)})"
        : null;

    /// <summary>Over the integers, every cut is strict and whole, so equal conditions are equal cuts.</summary>
    public Cut Round(Cut cut) => IsInteger ? new Cut(cut.FirstInteger - 1, IsStrict: true) : cut;

    /// <summary>[linear > 0].</summary>
    public Piecewise Halfplane(Polynomial linear)
    {
        if (linear.Degree == 0)
            return linear[0, 0].Sign > 0 ? One : Zero;

        Polynomial line = Normalise(linear);
        BigInteger a = line[1, 0].Numerator;
        BigInteger b = line[0, 1].Numerator;
        bool isReversed = line.Monomials[0].Coefficient.Sign != linear.Monomials[0].Coefficient.Sign;
        Cut cut = Round(new Cut(-line[0, 0], IsStrict: !isReversed));
        Piecewise side = Of(Polynomial.One, b.IsZero ? new Corner(cut, null) : new Corner(null, new Edge(a, b, cut)));
        return isReversed ? One - side : side;
    }

    /// <summary>
    /// Which of two different edges lies higher: <c>Left</c> until x passes <c>Crossing</c>, and <c>Right</c> from
    /// there. Parallel edges have no crossing. Where lines meet, a strict edge is the higher, and else the order is
    /// that just before, so it is total at every x.
    /// </summary>
    public (Edge Left, Cut? Crossing, Edge Right) Higher(Edge first, Edge second)
    {
        Spend(4, first.Cut.At.Bits + second.Cut.At.Bits + ((Rational)(first.B * second.B)).Bits);
        BigInteger turn = first.A * second.B - second.A * first.B;
        if (turn.IsZero)
        {
            Edge higher = first.Cut.CompareTo(second.Cut) > 0 ? first : second;
            return (higher, null, higher);
        }

        Edge left = turn.Sign > 0 ? first : second;
        Edge right = turn.Sign > 0 ? second : first;
        Rational x = (first.Cut.At * second.B - second.Cut.At * first.B) / turn;
        return (left, Round(new Cut(x, IsStrict: left.Cut.IsStrict || !right.Cut.IsStrict)), right);
    }

    /// <summary>
    /// The values that pass <paramref name="from"/> but not <paramref name="to"/>, or null if there are more than
    /// <paramref name="most"/>.
    /// </summary>
    public Rational[]? ValuesBetween(Cut? from, Cut? to, int most)
    {
        if (from is null || to is null)
            return null;

        if (!IsInteger)
            return from.At == to.At ? [from.At] : null;

        Rational count = to.At - from.At;
        return count > most ? null : [.. Enumerable.Range(1, (int)count.Numerator).Select(step => from.At + step)];
    }

    /// <summary><see cref="Polynomial.Substitute"/>, accounted for.</summary>
    public Polynomial Substitute(Polynomial polynomial, Polynomial x, Polynomial y)
    {
        int bits = polynomial.Bits + polynomial.Degree * Math.Max(x.Bits, y.Bits);
        Spend(polynomial.Monomials.Count * (polynomial.Degree + 1) * 3, bits);
        return polynomial.Substitute(x, y);
    }

    /// <summary>Notes a line along which a comparison changes.</summary>
    public void CountLine(Polynomial linear)
    {
        if (_lines.Add(Normalise(linear)) && _lines.Count > Limits.Lines)
            throw Limits.TooManyLines();
    }

    /// <summary>Starts the count again, for a second way to write the same function.</summary>
    public void ForgetLines() => _lines.Clear();

    /// <summary>
    /// The multiple whose x and y coefficients are coprime integers, of which the last that is not zero is positive.
    /// </summary>
    private static Polynomial Normalise(Polynomial linear)
    {
        Rational a = linear[1, 0];
        Rational b = linear[0, 1];
        return linear * ((b.IsZero ? a.Sign : b.Sign) / Rational.CommonDivisor([a, b]));
    }
}
