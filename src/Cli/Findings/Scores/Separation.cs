using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

/// <summary>The complete rows of one score in one group. A label is true for a positive.</summary>
internal sealed record ScoredRows(string Name, string ScoreName, Timeline Rows, double[] Scores, bool[] Labels)
{
    /// <summary>The number of rows that were dropped for a missing cell.</summary>
    public int Missing { get; init; }

    public double[]? Weights { get; init; }
}

/// <summary>How well a score tells positives from negatives. Weighted rows have no variance, interval or p.</summary>
internal sealed record Separation(ScoredRows Scored, int Positives, int Negatives, double Area)
{
    public double Variance { get; init; } = double.NaN;

    public double Low { get; init; } = double.NaN;

    public double High { get; init; } = double.NaN;

    /// <summary>
    /// The chance of an area so far from a half if the score says nothing, by Mann and Whitney's test.
    /// </summary>
    public double P { get; init; } = double.NaN;

    /// <summary>In a run of many series, p corrected for their number.</summary>
    public double? Q { get; init; }

    public Range[] Windows { get; init; } = [];

    public AucResult[] OfWindows { get; init; } = [];

    public string Tally => $"{Words.Count(Positives, "positive")} and {Words.Count(Negatives, "negative")}";
}
