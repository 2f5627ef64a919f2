using System.Numerics;

namespace RangeF.Generator.Algebra.Planar;

/// <summary>
/// Reduces the jumps on parallel lines, which are cuts on t = a·x + b·y, to the cheapest terms. Only they can cancel
/// one another: a jump moves across a line t = c at the price of an equality term there, and for free where it vanishes
/// on that line. What turns out to be axis-orthogonal goes to <paramref name="products"/>.
/// </summary>
internal sealed class Direction(Plane plane, BigInteger a, BigInteger b, PiecewiseBuilder products)
{
    // Where integer lines cross, ties leave a jump on a few columns of x. Those are written out as products.
    private const int FewColumns = 4;

    private readonly SortedDictionary<Rational, Piecewise> _equalities = [];

    /// <summary>The terms for jumps in rising order of their cuts.</summary>
    public List<LineTerm> Reduce(IEnumerable<(Cut Cut, Piecewise Jump)> jumps)
    {
        List<(Cut Cut, Piecewise Jump)> kept = [];
        foreach ((Cut Cut, Piecewise Jump) next in jumps)
        {
            (Cut, Piecewise)? merged = kept.Count > 0 ? TryMerge(kept[kept.Count - 1], next) : null;
            if (merged is not null)
                kept.RemoveAt(kept.Count - 1);

            (Cut cut, Piecewise jump) = merged ?? next;
            if (!TryFlatten(jump, cut.At, above => cut.IsStrict ? plane.Halfplane(above) : !plane.Halfplane(-above)))
                kept.Add((cut, jump));
        }

        List<LineTerm> terms = [.. kept.Select(step => Orient(step.Cut, step.Jump))];
        foreach (KeyValuePair<Rational, Piecewise> line in _equalities)
        {
            if (!TryFlatten(line.Value, line.Key, Vanishes))
                terms.Add(new LineTerm(a * a.Sign, b * a.Sign, line.Key * a.Sign, IsEquality: true, line.Value));
        }

        return terms;
    }

    /// <summary>
    /// Joins two jumps if at most one equality term comes of it. A polynomial vanishes on no more lines than its
    /// degree.
    /// </summary>
    private (Cut, Piecewise)? TryMerge((Cut Cut, Piecewise Jump) lower, (Cut Cut, Piecewise Jump) upper)
    {
        int degree = Math.Max(lower.Jump.Degree, upper.Jump.Degree);
        if (plane.ValuesBetween(lower.Cut, upper.Cut, degree + 1) is not { } lines)
            return null;

        Piecewise[] ifRaised = [.. lines.Select(t => OnLine(lower.Jump, t))];
        Piecewise[] ifLowered = [.. lines.Select(t => OnLine(-upper.Jump, t))];
        int raising = ifRaised.Count(weight => Columns(weight) is null);
        int lowering = ifLowered.Count(weight => Columns(weight) is null);
        if (Math.Min(raising, lowering) > 1)
            return null;

        bool raises = raising != lowering ? raising < lowering : lines[0].Sign < 0 || (lines[0].IsZero && a.Sign > 0);
        Piecewise[] weights = raises ? ifRaised : ifLowered;
        for (int i = 0; i < lines.Length; i++)
        {
            bool isKnown = _equalities.TryGetValue(lines[i], out Piecewise? earlier);
            _equalities[lines[i]] = isKnown ? earlier! + weights[i] : weights[i];
        }

        return (raises ? upper.Cut : lower.Cut, lower.Jump + upper.Jump);
    }

    /// <summary>
    /// Writes jump · [cut] with a strict comparison. Keys with no offset come first, since they share the series'
    /// ranking.
    /// </summary>
    private LineTerm Orient(Cut cut, Piecewise jump)
    {
        // The jump starts after the line t = last and holds from t = first on. Over the reals, one of the two is
        // missing.
        Rational? last = cut.IsStrict ? cut.At : (Rational?)null;
        Rational? first = plane.IsInteger ? cut.At + 1 : cut.IsStrict ? (Rational?)null : cut.At;
        Rational? IfFree(Rational? t) => t is { } line && OnLine(jump, line).IsZero ? t : null;

        // Either jump · [t > line], or jump − jump · [−t > −line].
        (Rational? Line, int Sign)[] ways = [(last, 1), (IfFree(first), 1), (first, -1), (IfFree(last), -1)];
        Piecewise rest = products.Build();
        Piecewise restWithJump = rest + jump;
        (Rational? best, int sign) = ways
            .Where(way => way.Line is not null)
            .OrderBy(way => way.Line != 0)
            .ThenBy(way => (way.Sign > 0 ? rest : restWithJump).Coefficients.Count())
            .ThenBy(way => way.Sign != a.Sign)
            .ThenBy(way => way.Line?.Magnitude)
            .First();
        if (sign < 0)
            products.Add(jump);

        return new LineTerm(a * sign, b * sign, best.GetValueOrDefault() * sign, IsEquality: false, jump * sign);
    }

    /// <summary>Moves weight · relation(t − line) to the products, if the weight is zero for all but a few x.</summary>
    private bool TryFlatten(Piecewise weight, Rational line, Func<Polynomial, Piecewise> relation)
    {
        List<(Rational X, Polynomial Polynomial)>? columns = Columns(weight);
        foreach ((Rational x, Polynomial polynomial) in columns ?? [])
        {
            Piecewise column = Vanishes(Polynomial.Linear(1, 0, -x));
            products.Add(column * relation(Polynomial.Linear(0, b, x * a - line)) * plane.Of(polynomial));
        }

        return columns is not null;
    }

    /// <summary>
    /// Each x at which a weight is not zero, with its polynomial in y there, or null if they are many.
    /// </summary>
    private List<(Rational X, Polynomial Polynomial)>? Columns(Piecewise weight)
    {
        List<(Rational X, Polynomial Polynomial)> columns = [];
        foreach ((Cut? from, Cut? to, Polynomial polynomial) in weight.Slabs())
        {
            if (plane.ValuesBetween(from, to, FewColumns) is not { } values)
                return null;

            columns.AddRange(values.Select(x => (x, plane.Substitute(polynomial, Polynomial.Of(x), Polynomial.Y))));
        }

        return columns;
    }

    private Piecewise Vanishes(Polynomial linear) => !(plane.Halfplane(linear) + plane.Halfplane(-linear));

    private Piecewise OnLine(Piecewise weight, Rational t)
    {
        Polynomial height = Polynomial.Linear(new Rational(-a, b), 0, t / b);
        return weight.Map(polynomial => plane.Substitute(polynomial, Polynomial.X, height));
    }
}
