namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// Adds up like terms. Every function is built here, so this is where its size is held to the limits.
/// </summary>
internal sealed class PiecewiseBuilder(Plane plane)
{
    private readonly Dictionary<Corner, Polynomial> _pieces = [];

    public PiecewiseBuilder Add(Corner corner, Polynomial polynomial)
    {
        Polynomial sum = _pieces.TryGetValue(corner, out Polynomial? earlier) ? earlier + polynomial : polynomial;
        plane.Spend(1 + sum.Monomials.Count, sum.Bits);
        if (sum.IsZero)
            _pieces.Remove(corner);
        else
            _pieces[corner] = sum;

        return this;
    }

    public PiecewiseBuilder Add(Piecewise function)
    {
        foreach ((Corner corner, Polynomial polynomial) in function.Pieces)
            Add(corner, polynomial);

        return this;
    }

    public Piecewise Build()
    {
        // Setting up a function costs about this much, however small it is.
        plane.Spend(8);
        var pieces = new (Corner, Polynomial)[_pieces.Count];
        int count = 0;
        int degree = 0;
        int bits = 0;
        foreach (KeyValuePair<Corner, Polynomial> piece in _pieces)
        {
            pieces[count++] = (piece.Key, piece.Value);
            degree = Math.Max(degree, piece.Value.Degree);
            bits = Math.Max(bits, piece.Value.Bits);
        }

        Limits.Check(degree, count, bits);
        return new Piecewise(plane, pieces);
    }
}
