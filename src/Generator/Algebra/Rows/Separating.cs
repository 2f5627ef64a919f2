namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// Compares a function with zero. It takes case after case of the conditions inside, until what is left is
/// p(a) + q(b), which is one test.
/// </summary>
internal static class Separating
{
    /// <summary>[f = 0] or [f > 0]. Null if in some case f multiplies one item by the other.</summary>
    public static RowSum? Compare(RowSum f, bool isEquality) =>
        Compare(f, isEquality, f.Rows.Of(f.Rows.Diagrams.Of(1)));

    /// <summary>The same, times the condition <paramref name="region"/>.</summary>
    private static RowSum? Compare(RowSum f, bool isEquality, RowSum region)
    {
        if (region.IsZero)
            return region;

        if (f.Weight is not { } weight)
            return Sum(CasesOf(f, f.Boundaries.First()), isEquality, region);

        RowSpace rows = f.Rows;
        if (weight.Sides != Sides.Both)
            return region * (isEquality ? weight.WhereZero() : weight.WherePositive());

        Diagram withoutRight = weight.Without(Sides.Right);
        Diagram shared = withoutRight.Without(Sides.Left);
        Diagram right = weight.Without(Sides.Left) - shared;
        Diagram mixed = weight - withoutRight - right;

        // A shared condition would hide that two tests have a key in common, if it stayed in their keys.
        Atom? obstacle = mixed.IsZero ? FirstCondition(weight - shared, Sides.Shared) : FirstCondition(mixed, null);
        if (obstacle is not null)
            return Sum(CasesOf(rows, weight, obstacle), isEquality, region);

        return mixed.IsZero ? region * rows.Compare(withoutRight - shared, right, shared, isEquality) : null;
    }

    private static RowSum? Sum(IEnumerable<(RowSum Where, RowSum Value)> cases, bool isEquality, RowSum region)
    {
        List<WeightedTests> terms = [];
        foreach ((RowSum where, RowSum value) in cases)
        {
            if (Compare(value, isEquality, region * where) is not { } part)
                return null;

            terms.AddRange(part.Terms);
        }

        return new RowSum(region.Rows, terms);
    }

    private static Atom? FirstCondition(Diagram diagram, Sides? side) => diagram.Nodes()
        .Select(node => node.Atom)
        .FirstOrDefault(atom => atom is { HasPowers: false } && (side is null || atom.Side == side));

    private static IEnumerable<(RowSum Where, RowSum Value)> CasesOf(RowSum f, Boundary boundary)
    {
        RowSpace rows = f.Rows;
        RowSum FactorOf(Test test) => new(
            rows,
            from term in f.Terms
            where term.Tests.Tests.Contains(test)
            select term with { Tests = term.Tests.Without(test) });

        var below = new RowSum(rows, f.Terms.Where(term => term.Tests.Tests.All(test => test.Boundary != boundary)));
        RowSum whereBelow = rows.Where(boundary, -1);
        foreach (int sign in new[] { 1, 0 })
        {
            RowSum jump = FactorOf(new Test(boundary, IsEquality: sign == 0));
            if (jump.IsZero)
                whereBelow += rows.Where(boundary, sign);
            else
                yield return (rows.Where(boundary, sign), below + jump);
        }

        yield return (whereBelow, below);
    }

    private static IEnumerable<(RowSum Where, RowSum Value)> CasesOf(RowSpace rows, Diagram weight, Atom atom)
    {
        DiagramStore store = rows.Diagrams;
        SortedSet<Cut> cuts =
        [
            .. weight.Nodes()
                .Where(node => node.Atom == atom)
                .SelectMany(node => node.Branches, (_, branch) => branch.Step.Cut)
                .OfType<Cut>(),
        ];
        Cut?[] ends = [null, .. cuts, null];
        for (int i = 0; i + 1 < ends.Length; i++)
        {
            Cut? from = ends[i];
            Diagram value = weight.Map((other, step) =>
                other == atom ? store.Of(Cut.Later(from, step.Cut) == from ? 1 : 0) : store.Of(other, step));
            yield return (rows.Of(store.Within(atom, new Slab(from, ends[i + 1], value))), rows.Of(value));
        }
    }
}
