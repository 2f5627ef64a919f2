namespace RangeF.Generator.Algebra;

/// <summary>Adds up like terms. Every function is built here, so this is where its size is held to the limits.</summary>
internal sealed class PiecewiseBuilder(Plane plane)
{
    private readonly Dictionary<Corner, Polynomial> _pieces = [];

    public PiecewiseBuilder Add(Corner corner, Polynomial polynomial)
    {
        Polynomial sum = _pieces.TryGetValue(corner, out Polynomial? earlier) ? earlier + polynomial : polynomial;
        plane.Spend(1 + sum.Monomials.Count, sum.Bits);
        if (sum.IsZero)
        {
            _pieces.Remove(corner);
        }
        else
        {
            _pieces[corner] = sum;
        }

        return this;
    }

    public PiecewiseBuilder Add(Piecewise function)
    {
        foreach ((Corner corner, Polynomial polynomial) in function.Pieces)
        {
            Add(corner, polynomial);
        }

        return this;
    }

    public Piecewise Build()
    {
        // Setting up a function costs about this much, however small it is.
        plane.Spend(8);
        var pieces = new (Corner, Polynomial)[_pieces.Count];
        (int count, int degree, int bits) = (0, 0, 0);
        foreach (KeyValuePair<Corner, Polynomial> piece in _pieces)
        {
            pieces[count++] = (piece.Key, piece.Value);
            (degree, bits) = (Math.Max(degree, piece.Value.Degree), Math.Max(bits, piece.Value.Bits));
        }

        return degree > Limits.Degree ? throw new LimitException($"its degree is {degree}, and the limit is {Limits.Degree}")
            : count > Limits.Pieces ? throw new LimitException($"its expanded form has more than {Limits.Pieces:N0} pieces")
            : bits > Limits.CoefficientBits ? throw new LimitException($"a coefficient has more than {Limits.CoefficientBits:N0} bits")
            : new Piecewise(plane, pieces);
    }
}
