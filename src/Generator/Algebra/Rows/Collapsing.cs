namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// Multiplies tests. Of two that have a key in common, one item alone decides which is the stricter:
/// [u₁ > v]·[u₂ > v] = [u₁ > u₂]·[u₂ > v] + [u₁ ≤ u₂]·[u₁ > v]. So such tests never stand in one product, and an
/// interval costs two single comparisons.
/// </summary>
internal static class Collapsing
{
    public static IEnumerable<WeightedTests> Multiply(RowSpace rows, WeightedTests first, WeightedTests second)
    {
        IEnumerable<WeightedTests> product = [first with { Weight = first.Weight * second.Weight }];
        foreach (Test test in second.Tests.Tests)
            product = product.Where(term => !term.Weight.IsZero).SelectMany(term => Multiply(rows, term, test));

        return product;
    }

    private static IEnumerable<WeightedTests> Multiply(RowSpace rows, WeightedTests term, Test test)
    {
        rows.Spend(1 + term.Tests.Tests.Count / 4);
        foreach (Test other in term.Tests.Tests)
        {
            RowSum? both =
                other.Boundary.Id < test.Boundary.Id ? Collapse(rows, other, test) : Collapse(rows, test, other);
            if (both is not null)
            {
                WeightedTests rest = term with { Tests = term.Tests.Without(other) };
                return both.Terms.SelectMany(single => Multiply(rows, rest, single));
            }
        }

        return [term with { Tests = term.Tests.With(test) }];
    }

    /// <summary>The product as a sum of single tests, or null if the two are independent.</summary>
    private static RowSum? Collapse(RowSpace rows, Test first, Test second)
    {
        // first = ratio · second + gap.
        if (first.Boundary.RelativeTo(second.Boundary) is not var (ratio, gap))
            return null;

        if (first.IsEquality)
            return rows.Of(first) * (second.IsEquality ? gap.WhereZero() : (gap * -ratio.Sign).WherePositive());

        Diagram isAhead = gap.WherePositive();
        if (second.IsEquality)
            return rows.Of(second) * isAhead;

        // Tests that face each other cover everything if they overlap at all.
        return ratio.Sign > 0
            ? rows.Of(second) * isAhead + rows.Of(first) * !isAhead
            : (rows.Of(first) + rows.Of(second)) * isAhead - rows.Of(isAhead);
    }
}
