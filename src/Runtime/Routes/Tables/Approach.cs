namespace RangeF.Routes.Tables;

/// <summary>How a table is summed.</summary>
/// <param name="Table">The items, perhaps sorted.</param>
/// <param name="Pricing">Of the function's variant.</param>
/// <param name="Width">For each term, the sources that a target meets.</param>
/// <param name="IsRectangle">Whether all targets meet the same sources.</param>
internal sealed record Approach(Table Table, Pricing Pricing, Func<int, double> Width, bool IsRectangle)
{
    /// <summary>For each term by case, if the table is one group and sorted.</summary>
    public Hull?[]? Hulls { get; init; }

    /// <summary>A symmetric f keeps its rectangle by meeting each pair in both orders.</summary>
    public bool CountsTwice => IsRectangle && Table.Pairing == Pairing.Unordered;

    public double Cost => Pricing.Cost(Table, Width, IsRectangle);
}
