namespace RangeF.Generator.Algebra.Rows;

/// <summary>Pairs of items that are known only by their columns.</summary>
internal sealed class RowSpace : Space
{
    /// <summary>Columns may depend on each other in any way, so an example can name no particular items.</summary>
    private const string Somewhere = "for some arguments";

    private readonly Dictionary<Diagram, Boundary> _boundaries = [];

    public RowSpace(CancellationToken cancellation)
        : base(cancellation) => Diagrams = new DiagramStore(this);

    public DiagramStore Diagrams { get; }

    public override Quantity Constant(Rational value) => Of(Diagrams.Of(value));

    public override string? Example(Quantity condition) => Cancelling.IsZero((RowSum)condition) ? null : Somewhere;

    public RowSum Of(Diagram weight) => Of(Conjunction.Always, weight);

    public RowSum Of(Test test) => Of(Conjunction.Always.With(test), Diagrams.Of(1));

    public RowSum Of(Conjunction tests, Diagram weight) => new(this, [new WeightedTests(tests, weight)]);

    /// <summary>[left + right + shared > 0], or the same with =. Neither of the first two is zero.</summary>
    public RowSum Compare(Diagram left, Diagram right, Diagram shared, bool isEquality)
    {
        Rational unit = 1 / left.Scale;
        var boundary = new Boundary(left * unit, right * unit, shared * unit, _boundaries.Count);
        if (_boundaries.TryGetValue(boundary.Difference, out Boundary? known))
            boundary = known;
        else if (_boundaries.Count < Limits.Lines)
            _boundaries[boundary.Difference] = boundary;
        else
            throw Limits.TooManyLines();

        return Where(boundary, isEquality ? 0 : unit.Sign);
    }

    /// <summary>The condition that a boundary's difference has a sign.</summary>
    public RowSum Where(Boundary boundary, int sign) => sign >= 0
        ? Of(new Test(boundary, IsEquality: sign == 0))
        : Of(Diagrams.Of(1)) - Where(boundary, 0) - Where(boundary, 1);
}
