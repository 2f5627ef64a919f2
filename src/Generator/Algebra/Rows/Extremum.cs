namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// max(First, Second), or min. Its sign needs no comparison of the two with each other, since
/// [min(u, v) > 0] = [u > 0]·[v > 0]. So max(|dx|, |dy|) &lt; r has two comparisons in a product, and not three.
/// </summary>
internal sealed record Extremum(bool IsMax, RowSum First, RowSum Second)
{
    /// <summary>A sum of extrema doubles its cases with each, so a long one is left to its plain form.</summary>
    public const int MostCases = 8;

    public int Cases { get; } = (First.Extremum?.Cases ?? 1) + (Second.Extremum?.Cases ?? 1);

    public Extremum Plus(Quantity addend) => new(IsMax, (RowSum)(First + addend), (RowSum)(Second + addend));

    public Extremum Times(Rational factor) =>
        new(IsMax == factor.Sign > 0, (RowSum)(First * factor), (RowSum)(Second * factor));

    public Quantity? WherePositive()
    {
        if (First.WherePositive() is not { } first || Second.WherePositive() is not { } second)
            return null;

        return IsMax ? first + second - first * second : first * second;
    }
}
