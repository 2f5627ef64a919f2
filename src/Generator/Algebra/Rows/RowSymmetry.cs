namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// Proves f(a, b) = f(b, a), which lets the runtime sort a table. Most of f(a, b) − f(b, a) cancels term by term. The
/// rest is evaluated in each region that its conditions cut out, since it may vanish only because no items have, say,
/// a.Start &lt; a.End &lt; b.Start &lt; b.End &lt; a.Start.
/// </summary>
internal sealed class RowSymmetry
{
    // Four columns have 75 orders, and five have 541.
    private const int MostRegions = 1_000;

    private readonly Stack<Region> _waiting = new([Region.Everywhere]);
    private readonly Dictionary<Node, Diagram> _values = [];
    private Region _region = Region.Everywhere;

    public static bool IsProved(RowSum f)
    {
        try
        {
            return new RowSymmetry().VanishesEverywhere(Cancelling.Tidy(f - Mirror(f)));
        }
        catch (LimitException)
        {
            // Symmetry only saves time, so a proof that is too long must not refuse the function.
            return false;
        }
    }

    private static RowSum Mirror(RowSum f)
    {
        RowSpace rows = f.Rows;
        RowSum Mirrored(Test test) => Separating.Compare(rows.Of(test.Boundary.Difference.Mirror()), test.IsEquality)!;

        IEnumerable<WeightedTests> terms = f.Terms.SelectMany(term => term.Tests.Tests
            .Aggregate(rows.Of(term.Weight.Mirror()), (product, test) => product * Mirrored(test))
            .Terms);
        return new RowSum(rows, terms);
    }

    private bool VanishesEverywhere(RowSum difference)
    {
        for (int regions = 0; _waiting.Count > 0; regions++)
        {
            _region = _waiting.Pop();
            _values.Clear();
            Diagram sum = difference.Rows.Diagrams.Of(0);
            foreach (WeightedTests term in difference.Terms.Where(term => term.Tests.Tests.All(Passes)))
                sum += ValueOf(term.Weight);

            if (regions == MostRegions || !_region.Reduce(sum).IsZero)
                return false;
        }

        return true;
    }

    private bool Passes(Test test) => SignOf(ValueOf(test.Boundary.Difference)) == (test.IsEquality ? 0 : 1);

    private bool Passes(DiagramStore store, Atom atom, Cut cut) => atom is Subject subject
        ? SignOf(ValueOf(subject.Polynomial) - cut.At) >= (cut.IsStrict ? 1 : 0)
        : SignOf(store.Of((Variable)atom)) > 0;

    /// <summary>The polynomial, free of conditions, that a diagram is in the region.</summary>
    private Diagram ValueOf(Diagram diagram)
    {
        if (diagram.Top is not { } atom)
            return diagram;

        if (!_values.TryGetValue(diagram.Node, out Diagram value))
        {
            DiagramStore store = diagram.Store;
            bool Holds(Slab slab) => slab.To is null || !Passes(store, atom, slab.To);

            value = atom.HasPowers
                ? diagram.Node.Branches
                    .Select(branch => store.Of(atom, branch.Step) * ValueOf(branch.Child))
                    .Aggregate((sum, next) => sum + next)
                : ValueOf(diagram.Primitive.SlabsOn(atom).First(Holds).Value);
            _values[diagram.Node] = value;
        }

        return value * diagram.Scale;
    }

    /// <summary>Where the region leaves the sign open, it narrows to one part, and the other parts wait.</summary>
    private int SignOf(Diagram value)
    {
        if (!_region.Signs.ContainsKey(value))
        {
            foreach (Region part in Enumerable.Range(-1, 3).Select(sign => _region.Where(value, sign)).OfType<Region>())
                _waiting.Push(part);

            _region = _waiting.Pop();
        }

        return _region.Signs[value];
    }
}
