using System.Numerics;
using RangeF.Core.Exact;

namespace RangeF.Reductions.Embedding;

/// <summary>The points (X(i), Y(j)) for i and j from −<paramref name="Radius"/> to <paramref name="Radius"/>.</summary>
internal sealed record Lattice(Rational OriginX, Rational OriginY, Rational StepX, Rational StepY, BigInteger Radius)
{
    public Rational X(BigInteger i) => OriginX + StepX * i;

    public Rational Y(BigInteger j) => OriginY + StepY * j;

    /// <summary>
    /// Whether T holds every coordinate. Its numbers are sparsest at the ends, so two neighbours at each end tell.
    /// </summary>
    public bool FitsIn<T>() => Array.TrueForAll(
        [-Radius, 1 - Radius, Radius - 1, Radius],
        k => Numbers.TryConvert<T>(X(k), out _) && Numbers.TryConvert<T>(Y(k), out _));

    /// <summary>
    /// The diagonals s = i − j on which the points (i, j) .. (i + <paramref name="order"/>, j) touch or straddle one of
    /// the lines. Null if a line cuts the lattice in any other way than along its diagonals.
    /// </summary>
    public HashSet<long>? Straddling(Line[] lines, int order)
    {
        HashSet<long> diagonals = [];
        foreach (Line line in lines)
        {
            Rational alongI = line.A * StepX;
            Rational alongJ = line.B * StepY;
            Rational atOrigin = line.At(OriginX, OriginY);
            if (atOrigin.Abs().CompareTo((alongI.Abs() + alongJ.Abs()) * Radius) > 0)
                continue;

            if (!line.IsSlanted)
                return null;

            Rational first = DiagonalAt(-Radius);
            Rational last = DiagonalAt(Radius);
            if (first.Floor() != last.Floor() || first.Ceiling() != last.Ceiling())
                return null;

            for (long s = (long)first.Ceiling() - order; s <= first.Floor(); s++)
                diagonals.Add(s);

            Rational DiagonalAt(BigInteger j) => Rational.Zero - (alongJ * j + atOrigin) / alongI - j;
        }

        return diagonals;
    }
}
