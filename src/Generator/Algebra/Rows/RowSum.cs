namespace RangeF.Generator.Algebra.Rows;

/// <summary>Weight · [all of the tests].</summary>
internal readonly record struct WeightedTests(Conjunction Tests, Diagram Weight);

/// <summary>
/// A function of two rows, as Σ weight · [tests]. The tests compare one item with the other. All else, one-sided
/// conditions too, is in the weights.
/// </summary>
internal sealed class RowSum : Quantity
{
    /// <summary>Adds up like terms, and holds the size to the limits.</summary>
    public RowSum(RowSpace rows, IEnumerable<WeightedTests> terms)
    {
        Dictionary<Conjunction, Diagram> weights = [];
        foreach ((Conjunction tests, Diagram weight) in terms)
        {
            rows.Spend(1 + tests.Tests.Count / 4);
            weights[tests] = weights.TryGetValue(tests, out Diagram earlier) ? earlier + weight : weight;
        }

        Rows = rows;
        Terms = [.. weights.Where(term => !term.Value.IsZero).Select(term => new WeightedTests(term.Key, term.Value))];
        int bits = Terms.Max(term => (int?)(term.Weight.Scale.Bits + term.Weight.Node.Bound.Bits)) ?? 0;
        Limits.Check(Degree, Terms.Count, bits);
    }

    public RowSpace Rows { get; }

    /// <summary>Each conjunction once. No weight is zero.</summary>
    public IReadOnlyList<WeightedTests> Terms { get; }

    /// <summary>Another way to write the same function, if it was made by Min or Max.</summary>
    public Extremum? Extremum { get; private init; }

    public IEnumerable<Boundary> Boundaries => Terms
        .SelectMany(term => term.Tests.Tests, (_, test) => test.Boundary)
        .Distinct()
        .OrderBy(boundary => boundary.Id);

    /// <summary>The whole function, if it has no test.</summary>
    public Diagram? Weight => Terms switch
    {
        [] => Rows.Diagrams.Of(0),
        [{ Tests.Tests.Count: 0 } only] => only.Weight,
        _ => null,
    };

    public override Space Space => Rows;

    public override Rational? Constant => Weight?.Constant;

    public override int Degree => Terms.Max(term => (int?)term.Weight.Degree) ?? 0;

    public override Sides Sides => Weight?.Sides ?? Sides.Both;

    public override bool IsWhole => Terms.All(term => term.Weight.Scale.IsWhole && term.Weight.Node.IsWhole);

    public override Rational? Bound => Degree > 0
        ? (Rational?)null
        : Terms.Aggregate(default(Rational), (sum, term) => sum + term.Weight.Scale.Magnitude * term.Weight.Node.Bound);

    public static RowSum operator +(RowSum left, RowSum right) => new(left.Rows, left.Terms.Concat(right.Terms));

    public static RowSum operator -(RowSum left, RowSum right) => left + right * right.Rows.Diagrams.Of(-1);

    public static RowSum operator *(RowSum sum, Diagram factor) =>
        new(sum.Rows, sum.Terms.Select(term => term with { Weight = term.Weight * factor }));

    public static RowSum operator *(RowSum left, RowSum right) => new(
        left.Rows,
        from first in left.Terms
        from second in right.Terms
        from term in Collapsing.Multiply(left.Rows, first, second)
        select term);

    /// <summary>A condition on one side's item that holds wherever this is not zero.</summary>
    public Diagram Support(Sides side) =>
        Terms.Aggregate(Rows.Diagrams.Of(0), (any, term) => any | term.Weight.Support(side));

    public override Quantity? WherePositive() =>
        Extremum?.WherePositive() ?? Separating.Compare(this, isEquality: false);

    public override Quantity? WhereZero() => Separating.Compare(this, isEquality: true);

    /// <summary>With no test inside, the function is one key as it stands, which is cheaper.</summary>
    public override Quantity AsExtremum(bool isMax, Quantity first, Quantity second) =>
        Weight is null ? With(new Extremum(isMax, (RowSum)first, (RowSum)second)) : this;

    protected override Quantity Plus(Quantity other)
    {
        var addend = (RowSum)other;
        RowSum sum = this + addend;
        bool isLong = (Extremum?.Cases ?? 1) * (addend.Extremum?.Cases ?? 1) > Extremum.MostCases;
        return isLong ? sum : sum.With(Extremum?.Plus(addend) ?? addend.Extremum?.Plus(this));
    }

    protected override Quantity Times(Quantity other) =>
        other.Constant is { } factor ? Times(factor) : Constant is { } own ? other * own : this * (RowSum)other;

    protected override Quantity Times(Rational factor) =>
        (this * Rows.Diagrams.Of(factor)).With(factor.IsZero ? null : Extremum?.Times(factor));

    private RowSum With(Extremum? extremum) =>
        extremum?.Cases <= Extremum.MostCases ? new RowSum(Rows, Terms) { Extremum = extremum } : this;
}
