using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>The condition A·x + B·y + C > 0, or ≥ 0 unless it is strict.</summary>
internal readonly record struct Side(Rational A, Rational B, Rational C, bool IsStrict)
{
    public static Side Passing(Rational a, Rational b, Cut cut) => new(a, b, -cut.At, cut.IsStrict);

    public static Side Failing(Rational a, Rational b, Cut cut) => Passing(-a, -b, cut.Opposite);
}

/// <summary>
/// Finds a point where a function is not zero. It is a proof: a polynomial that vanishes on a grid wider than its
/// degree is zero.
/// </summary>
internal static class Witness
{
    /// <summary>
    /// A point of the domain where f is neither 0 nor <paramref name="allowed"/>, or null if there is none.
    /// </summary>
    public static (Rational X, Rational Y)? Find(Piecewise f, Rational allowed = default)
    {
        Plane plane = f.Plane;
        (Rational X, Rational Y)? inexact = null;
        Polynomial constant = Polynomial.Of(allowed);
        foreach ((Polynomial polynomial, Side[] cell) in Cells(f).Where(cell => !cell.Polynomial.Equals(constant)))
        {
            int samples = 2 * polynomial.Degree + 1;
            IEnumerable<(Rational, Rational)> points =
                plane.IsInteger ? IntegerPoints.In(cell, samples, plane) : RealPoints.In(cell, samples, plane);
            foreach ((Rational x, Rational y) in points)
            {
                plane.Spend(polynomial.Monomials.Count * samples, polynomial.Bits + x.Bits + y.Bits);
                Rational value = polynomial.At(x, y);
                if (value.IsZero || value == allowed)
                    continue;

                if (plane.IsInteger || (RealPoints.IsValue(x, plane.Domain) && RealPoints.IsValue(y, plane.Domain)))
                    return (x, y);

                inexact ??= (x, y);
            }
        }

        return inexact;
    }

    /// <summary>The cuts that y must pass, and must not pass, for a point to be in a cell at this x.</summary>
    public static (Cut? From, Cut? To) Column(IEnumerable<Side> cell, Rational x)
    {
        Cut? from = null;
        Cut? to = null;
        foreach (Side side in cell.Where(side => !side.B.IsZero))
        {
            Rational y = -(side.A * x + side.C) / side.B;
            Cut cut = new(y, side.IsStrict == side.B.Sign > 0);
            if (side.B.Sign > 0)
                from = Cut.Later(from, cut);
            else if (to is null || cut.CompareTo(to) < 0)
                to = cut;
        }

        return (from, to);
    }

    /// <summary>
    /// The same for x, over the whole cell, by Fourier–Motzkin elimination. Null if parallel sides leave nothing.
    /// </summary>
    public static (Cut? From, Cut? To)? Shadow(Side[] cell)
    {
        Side[] bounds =
        [
            .. cell.Where(side => side.B.IsZero).Select(side => new Side(0, side.A, side.C, side.IsStrict)),
            .. from floor in cell
               from roof in cell
               where floor.B.Sign > 0 && roof.B.Sign < 0
               let slope = roof.A * floor.B - floor.A * roof.B
               select new Side(0, slope, roof.C * floor.B - floor.C * roof.B, floor.IsStrict || roof.IsStrict),
        ];
        return bounds.Any(side => side.B.IsZero && side.C.Sign < (side.IsStrict ? 1 : 0)) ? null : Column(bounds, 0);
    }

    /// <summary>
    /// Up to <paramref name="count"/> neighbouring integers from first to last, those nearest zero first. Null is no
    /// bound.
    /// </summary>
    public static IEnumerable<BigInteger> NearZero(BigInteger? first, BigInteger? last, int count)
    {
        BigInteger start = first > 0 ? first.Value : last < 0 ? last.Value : 0;
        return Enumerable.Range(0, 2 * count)
            .Select(step => start + (step % 2 == 1 ? (step + 1) / 2 : -step / 2))
            .Where(value => !(value < first || value > last))
            .Take(count);
    }

    /// <summary>Trapezoids that cover all where f has a polynomial other than zero.</summary>
    private static IEnumerable<(Polynomial Polynomial, Side[] Cell)> Cells(Piecewise f)
    {
        SortedSet<Cut> cuts = [.. f.Pieces.Select(piece => piece.Corner.Cut).OfType<Cut>()];
        Edge[] edges = [.. f.Edges];
        cuts.UnionWith(edges
            .SelectMany((edge, i) => edges.Take(i).Select(other => f.Plane.Higher(edge, other).Crossing))
            .OfType<Cut>());
        Cut?[] walls = [null, .. cuts, null];
        ILookup<Cut?, (Corner, Polynomial)> starting =
            f.Pieces.ToLookup(piece => piece.Corner.Cut, piece => (piece.Corner, piece.Polynomial));
        Dictionary<Edge, Polynomial> jumps = edges.ToDictionary(edge => edge, _ => Polynomial.Zero);
        Polynomial lowest = Polynomial.Zero;
        for (int slab = 0; slab + 1 < walls.Length; slab++)
        {
            Cut? from = walls[slab];
            foreach ((Corner corner, Polynomial step) in starting[from])
            {
                if (corner.Edge is null)
                    lowest += step;
                else
                    jumps[corner.Edge] += step;
            }

            IEnumerable<Edge> present = edges.Where(edge => !jumps[edge].IsZero);
            Edge?[] stack = [null, .. present.OrderBy(edge => edge, Upwards(f.Plane, from)), null];
            Polynomial polynomial = lowest;
            for (int level = 0; level + 1 < stack.Length; level++)
            {
                polynomial += stack[level] is { } floor ? jumps[floor] : Polynomial.Zero;
                if (!polynomial.IsZero)
                    yield return (polynomial, Trapezoid(from, walls[slab + 1], stack[level], stack[level + 1]));
            }
        }
    }

    /// <summary>Null is an open side.</summary>
    private static Side[] Trapezoid(Cut? from, Cut? to, Edge? floor, Edge? roof)
    {
        Side?[] sides =
        [
            from is null ? null : Side.Passing(1, 0, from),
            to is null ? null : Side.Failing(1, 0, to),
            floor is null ? null : Side.Passing(floor.A, floor.B, floor.Cut),
            roof is null ? null : Side.Failing(roof.A, roof.B, roof.Cut),
        ];
        return [.. sides.OfType<Side>()];
    }

    private static Comparer<Edge> Upwards(Plane plane, Cut? slabStart) => Comparer<Edge>.Create((first, second) =>
    {
        (Edge left, Cut? crossing, Edge right) = plane.Higher(first, second);
        return first == second ? 0 : (Cut.Later(slabStart, crossing) == slabStart ? right : left) == first ? 1 : -1;
    });
}
