using System.Numerics;
using RangeF.Core.Exact;

namespace RangeF.Reductions.Embedding;

/// <summary>
/// Proposes lattices whose diagonal follows one of a function's lines, for the caller to check. They lie beside the
/// points where lines cross, small and near ones first, since small arguments keep the sums of f from overflowing.
/// </summary>
internal static class LatticeSearch
{
    // Powers of two by which a lattice backs away from a crossing, where lines are close, and by which a lattice of
    // reals shrinks.
    private static readonly int[] Retreats = [0, 1, 2, 4, 8, 16, 24, 32, 40];
    private static readonly int[] Shrinkings = [0, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1000];

    public static IEnumerable<Lattice> Candidates<T>(Line[] lines, BigInteger radius) =>
        from retreat in Retreats
        from shrinking in Numbers.IsReal<T>() ? Shrinkings : [0]
        orderby retreat + shrinking
        from line in lines
        where line.IsSlanted
        from anchor in Anchors(line, lines)
        from lattice in Beside<T>(line, anchor.X, anchor.Side * BigInteger.Pow(2, retreat + 1), shrinking, radius)
        select lattice;

    /// <summary>The point halfway between the line's intercepts, and either side of each crossing.</summary>
    private static IEnumerable<(Rational X, int Side)> Anchors(Line line, Line[] lines) => lines
        .Select(line.Crossing)
        .OfType<Rational>()
        .Distinct()
        .OrderBy(x => x.Abs())
        .SelectMany(x => new[] { (x, 1), (x, -1) })
        .Prepend((line.C / line.A / new BigInteger(-2), 0));

    /// <summary>Lattices whose centres are some of their own half-widths from x = <paramref name="anchor"/>.</summary>
    private static IEnumerable<Lattice> Beside<T>(
        Line line, Rational anchor, BigInteger halfWidths, int shrinking, BigInteger radius)
    {
        // Counted in units of x and of y, the line is p·x + q·y = level, with p and q coprime.
        Rational slope = (line.A / line.B).Abs();
        Rational aspect = slope.CompareTo(Rational.One) >= 0
            ? Numbers.UnitBelow<T>(slope)
            : Rational.One / Numbers.UnitBelow<T>(Rational.One / slope);
        Rational divisor = Rational.GreatestCommonDivisor(line.A, line.B * aspect);
        BigInteger p = (line.A / divisor).Numerator;
        BigInteger q = (line.B * aspect / divisor).Numerator;

        // A slope such as 0.95 has a p and q of 56 bits. Steps this long follow it to within 1/16 of a diagonal over
        // the whole lattice.
        BigInteger roughStep = 8 * radius * new Rational(q, p).Abs().Ceiling();
        foreach (BigInteger stepX in new[] { q, roughStep }.OrderBy(BigInteger.Abs))
        {
            BigInteger stepY = new Rational(-p * stepX, q).Nearest();
            BigInteger halfWidth = radius * BigInteger.Abs(stepX);
            Rational coarsest = Numbers.Max(Rational.One, anchor.Abs() / halfWidth);
            Rational scaled = Numbers.UnitBelow<T>(coarsest / BigInteger.Pow(2, shrinking));

            // The line x − y = 0.1 holds only doubles whose unit is just fine enough for 0.1, so that unit is tried
            // too.
            Rational dividing = shrinking == 0 && stepX == q ? Numbers.UnitOf<T>(line.C / divisor) : Rational.One;
            foreach (Rational unit in dividing == Rational.One ? [scaled] : new[] { scaled, dividing })
            {
                Rational level = Rational.Zero - line.C / divisor / unit;
                BigInteger centre = (anchor / unit).Floor() + halfWidths * halfWidth;

                // An exact lattice goes through the nearest points on either side of the line, or on it. A rough one
                // keeps half a step away.
                (BigInteger X, BigInteger Y)[] origins = stepX == q
                    ? [Solve(p, q, level.Floor(), centre), Solve(p, q, level.Floor() + 1, centre)]
                    : [(centre, ((level - p * centre) / q).Floor() + stepY / 2)];
                foreach ((BigInteger x, BigInteger y) in origins)
                    yield return new Lattice(unit * x, unit * aspect * y, unit * stepX, unit * aspect * stepY, radius);
            }
        }
    }

    /// <summary>
    /// The integer point of p·x + q·y = level whose x is nearest to <paramref name="near"/>, by Euclid's extended
    /// algorithm.
    /// </summary>
    private static (BigInteger X, BigInteger Y) Solve(BigInteger p, BigInteger q, BigInteger level, BigInteger near)
    {
        (BigInteger rest, BigInteger nextRest) = (p, q);
        (BigInteger inverse, BigInteger nextInverse) = (1, 0);
        while (!nextRest.IsZero)
        {
            BigInteger quotient = rest / nextRest;
            (rest, nextRest) = (nextRest, rest - quotient * nextRest);
            (inverse, nextInverse) = (nextInverse, inverse - quotient * nextInverse);
        }

        BigInteger x = level * inverse * rest;
        x += q * new Rational(near - x, q).Nearest();
        return (x, (level - p * x) / q);
    }
}
