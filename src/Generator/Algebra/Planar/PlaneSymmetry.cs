namespace RangeF.Generator.Algebra.Planar;

/// <summary>Proves f(x, y) = f(y, x), which lets the runtime sort a table.</summary>
internal static class PlaneSymmetry
{
    public static bool IsProved(Piecewise f)
    {
        try
        {
            return Witness.Find(f - Transpose(f)) is null;
        }
        catch (LimitException)
        {
            // Symmetry only saves time, so a proof that is too long must not refuse the function.
            return false;
        }
    }

    private static Piecewise Transpose(Piecewise f)
    {
        Plane plane = f.Plane;
        var transpose = new PiecewiseBuilder(plane);
        foreach (((Cut? cut, Edge? edge), Polynomial polynomial) in f.Pieces)
        {
            Piecewise passesCut = cut is null ? plane.One : Passes(0, 1, cut);
            Piecewise passesEdge = edge is null ? plane.One : Passes(edge.B, edge.A, edge.Cut);
            transpose.Add(passesCut * passesEdge * plane.Of(polynomial.Transpose()));
        }

        return transpose.Build();

        Piecewise Passes(Rational a, Rational b, Cut cut)
        {
            Polynomial excess = Polynomial.Linear(a, b, -cut.At);
            return cut.IsStrict ? plane.Halfplane(excess) : !plane.Halfplane(-excess);
        }
    }
}
