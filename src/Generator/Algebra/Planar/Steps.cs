namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// Removes steps in disguise, such as x · ([x ≥ 0] − [x > 0]), from a function whose edges are all horizontal.
/// </summary>
internal static class Steps
{
    public static Piecewise Tidy(Piecewise f) => Transpose(TidyInX(Transpose(TidyInX(f))));

    private static Piecewise Transpose(Piecewise f)
    {
        var transposed = new PiecewiseBuilder(f.Plane);
        foreach ((Corner corner, Polynomial polynomial) in f.Pieces)
        {
            Edge? edge = corner.Cut is { } cut ? new Edge(0, 1, cut) : null;
            transposed.Add(new Corner(corner.Edge?.Cut, edge), polynomial.Transpose());
        }

        return transposed.Build();
    }

    /// <summary>
    /// Where two cuts enclose a single x, only the value there matters, and often one of the two steps gives it too.
    /// </summary>
    private static Piecewise TidyInX(Piecewise f)
    {
        List<(Corner Corner, Polynomial Step)> kept = [];
        foreach ((Corner corner, Polynomial step) in f.Pieces.OrderBy(piece => piece.Corner))
        {
            (Corner before, Polynomial lower) = kept.LastOrDefault();
            if (before.Edge != corner.Edge || f.Plane.ValuesBetween(before.Cut, corner.Cut, 1) is not [var x])
            {
                kept.Add((corner, step));
                continue;
            }

            Polynomial AtX(Polynomial polynomial) => f.Plane.Substitute(polynomial, Polynomial.Of(x), Polynomial.Y);
            Polynomial first = AtX(step).IsZero ? lower + step : AtX(lower);
            kept[kept.Count - 1] = (before, first);
            if (lower + step - first is { IsZero: false } rest)
                kept.Add((corner, rest));
        }

        return kept.Aggregate(new PiecewiseBuilder(f.Plane), (sum, piece) => sum.Add(piece.Corner, piece.Step)).Build();
    }
}
