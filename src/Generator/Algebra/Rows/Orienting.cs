namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// Picks the cheapest of >, ≥, &lt; and ≤ for each boundary. With 1 and the equality, any one of them spans the others,
/// but [x &lt; y]·[u &lt; v] is one term in the right ones and nine in >.
/// </summary>
internal static class Orienting
{
    // About what one more comparison multiplies a term's cost by.
    private const double LevelCost = 10;

    // Against a term with one comparison.
    private const double EqualityCost = 0.5, ProductCost = 0.05;

    /// <summary>The same function, if each test that is no equality now stands for its boundary's relation.</summary>
    public static (RowSum Sum, Dictionary<Boundary, Relation> Relations) Cheapest(RowSum f)
    {
        Relation[] choices = [Relation.Greater, Relation.AtLeast, Relation.Less, Relation.AtMost];
        Dictionary<Boundary, Relation> relations = [];
        foreach (Boundary boundary in f.Boundaries.ToArray())
        {
            var greater = new Test(boundary, IsEquality: false);
            ILookup<bool, WeightedTests> compares = f.Terms.ToLookup(term => term.Tests.Tests.Contains(greater));
            if (!compares.Contains(true))
                continue;

            RowSum Rewritten(Relation relation) => Cancelling.DropVanishing(new RowSum(
                f.Rows, compares[false].Concat(compares[true].SelectMany(term => Rewrite(term, greater, relation)))));

            var best = choices
                .Select(relation => (Relation: relation, Sum: Rewritten(relation)))
                .OrderBy(choice => choice.Sum.Terms.Sum(Cost))
                .First();
            relations[boundary] = best.Relation;
            f = best.Sum;
        }

        return (f, relations);
    }

    /// <summary>[>] = [≥] − [=] = 1 − [&lt;] − [=] = 1 − [≤].</summary>
    private static IEnumerable<WeightedTests> Rewrite(WeightedTests term, Test greater, Relation relation)
    {
        Conjunction others = term.Tests.Without(greater);
        bool isReversed = relation is Relation.Less or Relation.AtMost;
        yield return isReversed ? term with { Weight = -term.Weight } : term;
        if (isReversed)
            yield return term with { Tests = others };

        if (relation is Relation.AtLeast or Relation.Less)
            yield return new WeightedTests(others.With(greater with { IsEquality = true }), -term.Weight);
    }

    private static double Cost(WeightedTests term) => Factoring.Count(term.Weight) * term.Tests switch
    {
        { Tests.Count: 0 } => ProductCost,
        { Comparisons: 0 } => EqualityCost,
        { Comparisons: var comparisons } => Math.Pow(LevelCost, comparisons - 1),
    };
}
