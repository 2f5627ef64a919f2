using System.Diagnostics;
using System.Numerics;
using RangeF.CompilerServices;
using RangeF.Core.Exact;

namespace RangeF.Reductions.Embedding;

/// <summary>
/// A combination of values of f that is <see cref="Constant"/> where two keys are equal, and 0 elsewhere.
/// </summary>
/// <remarks>
/// Take a lattice whose diagonals follow a line of f, and which other lines miss or follow too. A difference in i, of
/// an order above f's degree in x, vanishes unless it straddles a line. On a diagonal s where it does not vanish it is
/// a polynomial, which differences along the diagonal bring down to a constant. Keys k and k′ sit at i = K·k + s and j
/// = K·k′, with K such that unequal keys straddle nothing.
/// </remarks>
internal sealed record EqualityStencil(
    Lattice Lattice, int Keys, int Spacing, Rational Constant, (int I, int J, BigInteger Coefficient)[] Points)
{
    /// <summary>
    /// A stencil for keys 0 .. <paramref name="keys"/> − 1, or null if no line of f has room for them among the numbers
    /// of T, in a way that <paramref name="serves"/> the caller.
    /// </summary>
    public static EqualityStencil? Find<T>(LineFormula formula, int keys, Func<EqualityStencil, bool> serves)
    {
        Line[] lines = Line.Of(formula);
        var weights = formula.Terms.SelectMany(term => term.Weights).ToArray();
        int order = weights.Max(weight => weight.Left.Degree) + 1;
        int degree = weights.Max(weight => weight.Left.Degree + weight.Right.Degree);

        // One line needs a spacing of order + 1 at most. Parallel lines near it may need more.
        for (int widest = order + 1; widest <= 64 * (order + 1); widest *= 4)
        {
            BigInteger radius = (BigInteger)widest * (keys / 2) + 2 * (order + 2) + degree;
            foreach (Lattice lattice in LatticeSearch.Candidates<T>(lines, radius))
            {
                if (lattice.Straddling(lines, order) is { } straddling
                    && lattice.FitsIn<T>()
                    && Stencils(lattice, straddling, widest).FirstOrDefault(serves) is { } stencil)
                {
                    return stencil;
                }
            }
        }

        return null;

        IEnumerable<EqualityStencil> Stencils(Lattice lattice, HashSet<long> straddling, int widest) =>
            from diagonal in straddling
            where Math.Abs(diagonal) <= order + 2
            let spacing = LeastSpacing(straddling, diagonal, widest)
            where spacing > 0
            let along = Differences(degree, j => Across(lattice, diagonal, j))
            let depth = Array.FindLastIndex(along, difference => !difference.Numerator.IsZero)
            where depth >= 0
            orderby depth, spacing
            select new EqualityStencil(lattice, keys, spacing, along[depth], Expand((int)diagonal, order, depth));

        Rational Across(Lattice lattice, long diagonal, int j) =>
            Differences(order, a => formula.Evaluate(lattice.X(j + diagonal + a), lattice.Y(j)))[order];
    }

    /// <summary>The x of each key, at a point of the stencil.</summary>
    public T[] Xs<T>(int i) => ByKey<T>(position => Lattice.X(position + i));

    public T[] Ys<T>(int j) => ByKey<T>(position => Lattice.Y(position + j));

    /// <summary>The least spacing at which unequal keys miss every other straddling diagonal, or 0.</summary>
    private static int LeastSpacing(HashSet<long> straddling, long diagonal, int widest) => Enumerable
        .Range(1, widest)
        .FirstOrDefault(spacing => straddling.All(other => other == diagonal || (other - diagonal) % spacing != 0));

    /// <summary>The forward differences of a sequence at 0, from order 0 to <paramref name="most"/>.</summary>
    private static Rational[] Differences(int most, Func<int, Rational> sequence)
    {
        Rational[] table = [.. Enumerable.Range(0, most + 1).Select(sequence)];
        for (int order = 1; order <= most; order++)
        {
            for (int k = most; k >= order; k--)
                table[k] -= table[k - 1];
        }

        return table;
    }

    private static (int I, int J, BigInteger Coefficient)[] Expand(int diagonal, int order, int depth) =>
    [
        .. from a in Enumerable.Range(0, order + 1)
           from b in Enumerable.Range(0, depth + 1)
           select (diagonal + a + b, b, Weight(order, a) * Weight(depth, b)),
    ];

    /// <summary>The signed binomial coefficient that a difference of some order gives to its k-th point.</summary>
    private static BigInteger Weight(int order, int k) =>
        Differences(order, n => n == k ? Rational.One : Rational.Zero)[order].Numerator;

    private T[] ByKey<T>(Func<long, Rational> coordinate) =>
    [
        .. Enumerable.Range(-(Keys / 2), Keys).Select(key =>
            Numbers.TryConvert(coordinate((long)Spacing * key), out T value)
                ? value
                : throw new UnreachableException("The lattice was checked to fit its type.")),
    ];
}
