namespace RangeF.Generator.Algebra.Planar;

/// <summary>Comparisons of piecewise linear functions.</summary>
internal static class Comparisons
{
    /// <summary>[f > 0], for a piecewise linear f: one halfplane in each cell.</summary>
    public static Piecewise IsPositive(this Piecewise f)
    {
        var result = new PiecewiseBuilder(f.Plane);
        foreach ((Polynomial linear, Piecewise region) in f.Regions())
        {
            Piecewise part = region * f.Plane.Halfplane(linear);
            if (!part.IsZero && !(part - region).IsZero)
                f.Plane.CountLine(linear);

            result.Add(part);
        }

        return result.Build();
    }

    /// <summary>
    /// Each polynomial but zero that f takes, with the condition for where. A region changes only across f's edges.
    /// </summary>
    public static IEnumerable<(Polynomial Polynomial, Piecewise Region)> Regions(this Piecewise f)
    {
        Dictionary<Polynomial, PiecewiseBuilder> regions = [];
        Mark(f.JumpAt(null), null, Polynomial.One);
        foreach (Edge edge in f.Edges)
        {
            Piecewise below = f.JustBelow(edge);
            Mark(below, edge, -Polynomial.One);
            Mark(below + f.JumpAt(edge), edge, Polynomial.One);
        }

        return regions.Select(region => (region.Key, region.Value.Build()));

        void Mark(Piecewise side, Edge? edge, Polynomial sign)
        {
            foreach ((Cut? from, Cut? to, Polynomial polynomial) in side.Slabs())
            {
                if (!regions.TryGetValue(polynomial, out PiecewiseBuilder? region))
                {
                    region = new PiecewiseBuilder(f.Plane);
                    regions[polynomial] = region;
                }

                region.Add(new Corner(from, edge), sign);
                if (to is not null)
                    region.Add(new Corner(to, edge), -sign);
            }
        }
    }

    /// <summary>The polynomial of the cell under an edge, at each x.</summary>
    private static Piecewise JustBelow(this Piecewise f, Edge edge)
    {
        var below = new PiecewiseBuilder(f.Plane);
        foreach ((Corner corner, Polynomial polynomial) in f.Pieces.Where(piece => piece.Corner.Edge != edge))
        {
            (Edge left, Cut? crossing, Edge right) = corner.Edge is null
                ? (edge, null, edge)
                : f.Plane.Higher(edge, corner.Edge);
            if (left == edge)
                below.Add(new Corner(corner.Cut, null), polynomial);

            if (left != right)
            {
                Cut? start = Cut.Later(corner.Cut, crossing);
                below.Add(new Corner(start, null), right == edge ? polynomial : -polynomial);
            }
        }

        return below.Build();
    }
}
