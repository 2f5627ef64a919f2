using System.Numerics;

namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// The product of the conditions, each between a key of the first item and a key of the second, times
/// Σ Left(a) · Right(b).
/// </summary>
internal sealed record RowTerm(ValueList<Indicator> Conditions, ValueList<(Expression Left, Expression Right)> Weights)
{
    public int Comparisons => Conditions.Count(condition => condition.Relation != Relation.Equal);
}

/// <summary>Denominator · f as a sum of terms with whole coefficients, and the columns that they read.</summary>
/// <remarks>The checks are reads that no term needs, but that must still refuse a NaN.</remarks>
internal sealed record RowDecomposition(
    ValueList<ColumnRead> Reads,
    BigInteger Denominator,
    ValueList<RowTerm> Terms,
    ValueList<Reference> Checks,
    bool IsSymmetric)
{
    public bool IsAxisOrthogonal => Terms.All(term => term.Conditions.Count == 0);

    /// <exception cref="LimitException">It is too large.</exception>
    public static RowDecomposition Of(RowSum f, IEnumerable<Use> uses, IEnumerable<Variable> mayBeNaN)
    {
        f = Cancelling.Tidy(f);
        (RowSum oriented, Dictionary<Boundary, Relation> relations) = Orienting.Cheapest(f);
        int comparisons = oriented.Terms.Max(term => (int?)term.Tests.Comparisons) ?? 0;
        if (comparisons > Limits.Comparisons)
        {
            throw new LimitException(
                $"one product has {comparisons} independent comparisons, and the limit is {Limits.Comparisons}");
        }

        (Conjunction Tests, List<Factors> Products)[] factored =
        [
            .. from term in oriented.Terms
               orderby term.Tests.Comparisons descending, term.Tests.Tests.Count descending
               select (term.Tests, Factoring.Of(term.Weight)),
        ];
        BigInteger denominator = Rational.CommonDivisor(
            factored.SelectMany(term => term.Products, (_, product) => product.Left.Scale * product.Right.Scale))
            .Denominator;

        var guards = new Guards(uses);
        var writer = new DiagramWriter(guards.Refer);
        Indicator Condition(Test test) =>
            Keys(test.Boundary, test.IsEquality ? Relation.Equal : relations[test.Boundary], writer);

        (Expression, Expression) Weight(Factors product) =>
            (writer.Write(product.Left * (product.Right.Scale * denominator)), writer.Write(product.Right.Primitive));

        ValueList<RowTerm> terms = factored
            .Select(term => new RowTerm(
                term.Tests.Tests.Select(Condition).ToValueList(), term.Products.Select(Weight).ToValueList()))
            .ToValueList();
        int needed = guards.Reads.Count;
        ValueList<Reference> checks = mayBeNaN.Select(guards.Refer).Where(read => read.Index >= needed).ToValueList();
        return new RowDecomposition(guards.Reads.ToValueList(), denominator, terms, checks, RowSymmetry.IsProved(f));
    }

    /// <summary>What is shared goes to the left, so that the right key stays a bare column where it can.</summary>
    private static Indicator Keys(Boundary boundary, Relation relation, DiagramWriter writer)
    {
        Rational scale = Rational.CommonDivisor([boundary.Right.Scale, boundary.Shared.Scale]).Denominator;
        Expression left = writer.Write(boundary.Left * scale) + writer.Write(boundary.Shared * scale);
        return new Indicator(left, relation, writer.Write(boundary.Right * -scale));
    }
}
