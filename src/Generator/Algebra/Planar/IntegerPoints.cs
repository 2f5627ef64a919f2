using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// Samples the integer points of a convex cell, so that a polynomial that vanishes on the samples vanishes on all of
/// them.
/// </summary>
internal static class IntegerPoints
{
    /// <summary>
    /// The points are within the plane's type. <paramref name="samples"/> exceeds the polynomial's degree.
    /// </summary>
    public static IEnumerable<(Rational X, Rational Y)> In(Side[] cell, int samples, Plane plane)
    {
        Rational most = plane.Domain == Domain.Int ? int.MaxValue : long.MaxValue;
        Rational least = -most - 1;
        Side[] box =
            [new(1, 0, -least, false), new(-1, 0, most, false), new(0, 1, -least, false), new(0, -1, most, false)];
        return Search([.. cell, .. box], samples, plane);
    }

    /// <summary>
    /// Either the middle columns hold a full grid, or the cell is a sliver. A shear then lays the sliver nearly flat,
    /// so that it has about half as many rows as it had columns, and the search goes on with the two swapped, as in
    /// Euclid's algorithm.
    /// </summary>
    private static IEnumerable<(Rational X, Rational Y)> Search(Side[] cell, int samples, Plane plane)
    {
        int bits = cell.Max(side => Math.Max(side.A.Bits, side.B.Bits));
        plane.Spend(cell.Length * cell.Length, bits);
        if (Witness.Shadow(cell) is not ({ } from, { } to))
            yield break;

        BigInteger first = from.FirstInteger;
        BigInteger last = to.FirstInteger - 1;
        int narrow = 16 * (samples + 1);
        IEnumerable<(Rational X, Rational Y)> Points(BigInteger x)
        {
            plane.Spend(4 * cell.Length, bits);
            (Cut? floor, Cut? roof) = Witness.Column(cell, x);
            return Witness.NearZero(floor?.FirstInteger, roof?.FirstInteger - 1, samples).Select(
                y => ((Rational)x, (Rational)y));
        }

        // Small points come first, as they make the best examples.
        int nearZero = last - first < narrow ? narrow : samples + 2;
        foreach ((Rational X, Rational Y) point in Witness.NearZero(first, last, nearZero).SelectMany(Points))
            yield return point;

        if (last - first < narrow)
            yield break;

        BigInteger middle = (first + last) / 2;
        (Rational X, Rational Y)[] grid = [.. Enumerable.Range(0, samples).SelectMany(step => Points(middle + step))];
        bool isFull = grid.Length == samples * samples;
        foreach ((Rational X, Rational Y) point in isFull ? grid : SearchSliver(cell, middle, samples, plane))
            yield return point;
    }

    private static IEnumerable<(Rational X, Rational Y)> SearchSliver(
        Side[] cell, Rational middle, int samples, Plane plane)
    {
        Side floor = cell.Where(side => side.B.Sign > 0).OrderBy(side => (side.A * middle + side.C) / side.B).First();
        Rational shear = (new Rational(1, 2) - floor.A / floor.B).Floor();
        Side[] turned = Array.ConvertAll(cell, side => side with { A = side.B, B = side.A + side.B * shear });
        return Search(turned, samples, plane).Select(point => (point.Y, point.X + shear * point.Y));
    }
}
