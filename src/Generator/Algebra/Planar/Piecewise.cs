namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// An immutable piecewise polynomial, as Σ polynomial · [corner]. At any x the edges are ordered, so f is the lowest
/// cell's polynomial plus one jump for each edge below y; the cuts say where a jump changes. The form is closed under
/// products, because being above two edges is being above the higher one, so n lines never need more than O(n²) pieces.
/// A condition is a function with the values 0 and 1.
/// </summary>
internal sealed class Piecewise(Plane plane, (Corner Corner, Polynomial Polynomial)[] pieces) : Quantity
{
    public Plane Plane => plane;

    /// <summary>Each corner once, in no particular order. No polynomial is zero.</summary>
    public IReadOnlyList<(Corner Corner, Polynomial Polynomial)> Pieces => pieces;

    public override Space Space => plane;

    public override Sides Sides => pieces.Aggregate(Sides.Shared, (sides, piece) => sides | SidesOf(piece));

    public override bool IsWhole =>
        (plane.IsInteger || Degree == 0) && Coefficients.All(coefficient => coefficient.IsWhole);

    public override Rational? Bound =>
        Degree > 0 ? (Rational?)null : Coefficients.Aggregate(default(Rational), (sum, next) => sum + next.Magnitude);

    public override int Degree => IsZero ? 0 : pieces.Max(piece => piece.Polynomial.Degree);

    public IEnumerable<Rational> Coefficients =>
        pieces.SelectMany(piece => piece.Polynomial.Monomials, (_, monomial) => monomial.Coefficient);

    public IEnumerable<Edge> Edges => pieces.Select(piece => piece.Corner.Edge).OfType<Edge>().Distinct();

    public override Rational? Constant => pieces switch
    {
        [] => 0,
        [({ Cut: null, Edge: null }, { Degree: 0 } constant)] => constant[0, 0],
        _ => (Rational?)null,
    };

    public static Piecewise operator +(Piecewise left, Piecewise right) =>
        new PiecewiseBuilder(left.Plane).Add(left).Add(right).Build();

    public static Piecewise operator -(Piecewise function) => function * -1;

    public static Piecewise operator -(Piecewise left, Piecewise right) => left + -right;

    public static Piecewise operator !(Piecewise condition) => condition.Plane.One - condition;

    public static Piecewise operator *(Piecewise function, Rational factor) =>
        function.Map(polynomial => polynomial * factor);

    public static Piecewise operator *(Piecewise left, Piecewise right)
    {
        var product = new PiecewiseBuilder(left.Plane);
        foreach ((Corner first, Polynomial p) in left.Pieces)
        {
            foreach ((Corner second, Polynomial q) in right.Pieces)
            {
                left.Plane.Spend(p.Monomials.Count * q.Monomials.Count, p.Bits + q.Bits);
                Cut? cut = Cut.Later(first.Cut, second.Cut);
                Polynomial polynomial = p * q;
                if (first.Edge is null || second.Edge is null || first.Edge == second.Edge)
                {
                    product.Add(new Corner(cut, first.Edge ?? second.Edge), polynomial);
                    continue;
                }

                (Edge before, Cut? crossing, Edge after) = left.Plane.Higher(first.Edge, second.Edge);
                crossing = Cut.Later(cut, crossing);
                product.Add(new Corner(crossing, after), polynomial);
                if (crossing != cut)
                    product.Add(new Corner(cut, before), polynomial).Add(new Corner(crossing, before), -polynomial);
            }
        }

        return product.Build();
    }

    public override Quantity? WherePositive() => Degree > 1 ? null : this.IsPositive();

    public override Quantity? WhereZero() => Degree > 1 ? null : !(this.IsPositive() + (-this).IsPositive());

    /// <summary>Applies a linear map to every polynomial.</summary>
    public Piecewise Map(Func<Polynomial, Polynomial> map) => pieces
        .Aggregate(new PiecewiseBuilder(plane), (sum, piece) => sum.Add(piece.Corner, map(piece.Polynomial)))
        .Build();

    /// <summary>What is added above an edge, or for null what lies below all edges. It has cuts only.</summary>
    public Piecewise JumpAt(Edge? edge)
    {
        plane.Spend(pieces.Length / 8);
        IEnumerable<(Corner, Polynomial)> jump =
            from piece in pieces
            where piece.Corner.Edge == edge
            select (new Corner(piece.Corner.Cut, null), piece.Polynomial);
        return new Piecewise(plane, [.. jump]);
    }

    public Rational At(Rational x, Rational y) => pieces
        .Where(piece => piece.Corner.Contains(x, y))
        .Aggregate(default(Rational), (sum, piece) => sum + piece.Polynomial.At(x, y));

    /// <summary>For a function with cuts only: each slab of x that it is not zero in, from left to right.</summary>
    public IEnumerable<(Cut? From, Cut? To, Polynomial Polynomial)> Slabs()
    {
        (Corner Corner, Polynomial Polynomial)[] steps = [.. pieces.OrderBy(piece => piece.Corner)];
        Polynomial sum = Polynomial.Zero;
        for (int i = 0; i < steps.Length; i++)
        {
            sum += steps[i].Polynomial;
            if (!sum.IsZero)
                yield return (steps[i].Corner.Cut, i + 1 < steps.Length ? steps[i + 1].Corner.Cut : null, sum);
        }
    }

    protected override Quantity Plus(Quantity other) => this + (Piecewise)other;

    protected override Quantity Times(Quantity other) => this * (Piecewise)other;

    protected override Quantity Times(Rational factor) => this * factor;

    private static Sides SidesOf((Corner Corner, Polynomial Polynomial) piece)
    {
        IReadOnlyList<Monomial> monomials = piece.Polynomial.Monomials;
        bool hasX = piece.Corner is { Cut: not null } or { Edge.IsHorizontal: false } || monomials.Any(m => m.X > 0);
        bool hasY = piece.Corner.Edge is not null || monomials.Any(m => m.Y > 0);
        return (hasX ? Sides.Left : Sides.Shared) | (hasY ? Sides.Right : Sides.Shared);
    }
}
