using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// The term Weight · [A·x + B·y > C], or the same with = if it is an equality. Neither A nor B is zero, and the weight
/// has cuts only.
/// </summary>
internal sealed record LineTerm(BigInteger A, BigInteger B, Rational C, bool IsEquality, Piecewise Weight);

/// <summary>
/// A function as terms on oblique lines, each of which costs a pass, plus a rest whose edges are all horizontal.
/// </summary>
internal sealed record CanonicalForm(IReadOnlyList<LineTerm> Lines, Piecewise Products)
{
    public bool IsAxisOrthogonal => Lines.Count == 0;

    public static CanonicalForm Of(Piecewise f)
    {
        var products = new PiecewiseBuilder(f.Plane);
        foreach ((Corner corner, Polynomial polynomial) in f.Pieces)
        {
            if (corner.Edge is not { IsHorizontal: false })
                products.Add(corner, polynomial);
        }

        List<LineTerm> lines = [];
        IEnumerable<Edge> slanted = f.Edges.Where(edge => !edge.IsHorizontal).OrderBy(edge => edge);
        foreach (IGrouping<(BigInteger A, BigInteger B), Edge> parallel in slanted.GroupBy(edge => (edge.A, edge.B)))
        {
            var direction = new Direction(f.Plane, parallel.Key.A, parallel.Key.B, products);
            lines.AddRange(direction.Reduce(parallel.Select(edge => (edge.Cut, f.JumpAt(edge)))));
        }

        LineTerm[] tidied = [.. lines.Select(line => line with { Weight = Steps.Tidy(line.Weight) })];
        return new CanonicalForm(tidied, Steps.Tidy(products.Build()));
    }
}
