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
        var function = new Piecewise(plane, [.. _pieces.Select(piece => (piece.Key, piece.Value))]);
        return function.Degree > Limits.Degree ? throw new LimitException($"its degree is {function.Degree}, and the limit is {Limits.Degree}")
            : _pieces.Count > Limits.Pieces ? throw new LimitException($"its expanded form has more than {Limits.Pieces:N0} pieces")
            : _pieces.Values.Any(piece => piece.Bits > Limits.CoefficientBits)
                ? throw new LimitException($"a coefficient has more than {Limits.CoefficientBits:N0} bits")
            : function;
    }
}
