namespace RangeF.Generator.Algebra.Planar;

/// <summary>The term Coefficient · x^X · y^Y.</summary>
internal readonly record struct Monomial(Rational Coefficient, int X, int Y)
{
    public int Degree => X + Y;

    /// <summary>Rises in the order of writing: high degrees first, and x before y.</summary>
    public int Place => -(Degree * 256 + X);

    public Rational At(Rational x, Rational y) =>
        Enumerable.Repeat(x, X).Concat(Enumerable.Repeat(y, Y)).Aggregate(Coefficient, (a, b) => a * b);
}

/// <summary>An immutable polynomial in x and y.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly Monomial[] _monomials;

    private Polynomial(Monomial[] monomials)
    {
        _monomials = monomials;
        foreach (Monomial monomial in monomials)
            Bits = Math.Max(Bits, monomial.Coefficient.Bits);
    }

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Of(1);

    public static Polynomial X { get; } = Of(1, 1, 0);

    public static Polynomial Y { get; } = Of(1, 0, 1);

    /// <summary>Those that are not zero, in the order of writing.</summary>
    public IReadOnlyList<Monomial> Monomials => _monomials;

    public bool IsZero => _monomials.Length == 0;

    public int Degree => IsZero ? 0 : _monomials[0].Degree;

    /// <summary>The size of the longest coefficient.</summary>
    public int Bits { get; }

    public Rational this[int x, int y] =>
        Array.Find(_monomials, monomial => monomial.X == x && monomial.Y == y).Coefficient;

    public static Polynomial Of(Rational coefficient, int x = 0, int y = 0) =>
        new(coefficient.IsZero ? [] : [new Monomial(coefficient, x, y)]);

    public static Polynomial Linear(Rational a, Rational b, Rational c) => Of(a, 1, 0) + Of(b, 0, 1) + Of(c);

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;

        Monomial[] a = left._monomials;
        Monomial[] b = right._monomials;
        List<Monomial> sum = new(a.Length + b.Length);
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            int order = i == a.Length ? 1 : j == b.Length ? -1 : a[i].Place - b[j].Place;
            Monomial next = order < 0 ? a[i]
                : order > 0 ? b[j]
                : a[i] with { Coefficient = a[i].Coefficient + b[j].Coefficient };
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
            if (!next.Coefficient.IsZero)
                sum.Add(next);
        }

        return new Polynomial([.. sum]);
    }

    public static Polynomial operator -(Polynomial polynomial) => polynomial * -1;

    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    public static Polynomial operator *(Polynomial polynomial, Rational factor) =>
        factor.IsZero ? Zero : polynomial.Times(new Monomial(factor, 0, 0));

    public static Polynomial operator *(Polynomial left, Polynomial right) =>
        left._monomials.Length < right._monomials.Length
            ? right * left
            : right._monomials.Aggregate(Zero, (sum, monomial) => sum + left.Times(monomial));

    /// <summary>The polynomial with <paramref name="x"/> and <paramref name="y"/> in place of its arguments.</summary>
    public Polynomial Substitute(Polynomial x, Polynomial y)
    {
        List<Polynomial> xPowers = [One];
        List<Polynomial> yPowers = [One];
        for (int power = 0; power < Degree; power++)
        {
            xPowers.Add(xPowers[power] * x);
            yPowers.Add(yPowers[power] * y);
        }

        return _monomials.Aggregate(
            Zero, (sum, monomial) => sum + xPowers[monomial.X] * yPowers[monomial.Y] * monomial.Coefficient);
    }

    /// <summary>The polynomial with x and y swapped.</summary>
    public Polynomial Transpose() =>
        new([.. _monomials.Select(m => new Monomial(m.Coefficient, m.Y, m.X)).OrderBy(m => m.Place)]);

    public Rational At(Rational x, Rational y) =>
        _monomials.Aggregate(default(Rational), (sum, monomial) => sum + monomial.At(x, y));

    public bool Equals(Polynomial? other) => other is not null && _monomials.SequenceEqual(other._monomials);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        _monomials.Aggregate(0, (hash, monomial) => unchecked(hash * 31 + monomial.GetHashCode()));

    private Polynomial Times(Monomial factor) => new(Array.ConvertAll(
        _monomials, m => new Monomial(m.Coefficient * factor.Coefficient, m.X + factor.X, m.Y + factor.Y)));
}
