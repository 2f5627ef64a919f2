namespace RangeF.Statistics;

/// <summary>A classifier's score for a row whose label is 1 if it is positive, and else 0.</summary>
internal readonly partial record struct Score(double Value, int Label)
{
    /// <summary>Of a positive and a negative row: +1 if the positive scores higher, and −1 if lower.</summary>
    [Piecewise]
    public static int Lead(Score a, Score b) => (a.Label - b.Label) * Math.Sign(a.Value - b.Value);
}

/// <summary>A classifier's score for a row, whose weight stands under its class. The other weight is 0.</summary>
internal readonly partial record struct WeightedScore(double Value, double Positive, double Negative)
{
    /// <summary>The weight of a pair of a positive and a negative row.</summary>
    [Piecewise]
#pragma warning disable RF0001 // It compares nothing, but unlike a difference of running totals, its sums are exact.
    public static double Mixed(WeightedScore a, WeightedScore b) =>
        (a.Positive * b.Negative) + (a.Negative * b.Positive);
#pragma warning restore RF0001

    /// <summary>That weight if the positive scores higher, and half of it for a tie.</summary>
    [Piecewise]
    public static double Win(WeightedScore a, WeightedScore b) =>
        a.Value > b.Value ? a.Positive * b.Negative
        : a.Value < b.Value ? a.Negative * b.Positive
        : Mixed(a, b) / 2;
}
