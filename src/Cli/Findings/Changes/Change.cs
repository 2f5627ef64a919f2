using RangeF.Cli.Input;

namespace RangeF.Cli.Findings;

/// <summary>What the gate makes of a change that is significant, for the worse, large and recent.</summary>
internal enum Standing
{
    /// <summary>It is no such change, or its series has stopped giving results.</summary>
    None,
    Recovered,

    /// <summary>It holds, but has too few runs, or the series has been as bad before.</summary>
    Unconfirmed,
    Regression,
}

/// <summary>A change, with the medians of the parts beside it. Its own part runs from Index to End.</summary>
internal sealed record Change(int Index, int End, double Statistic, double P, double Before, double After)
{
    /// <summary>In a run of many series, p corrected for their number.</summary>
    public double? Q { get; init; }

    public bool IsSignificant { get; init; }

    public Standing Standing { get; init; }

    public bool IsRegression => Standing == Standing.Regression;

    /// <summary>The change as a share of the level before it. Any change from 0 is infinite.</summary>
    public double Share => ShareOf(Before, After);

    /// <summary>A percentage means something only between two positive levels.</summary>
    public string Size => Before > 0 && After > 0 && After < 100 * Before
        ? $"{(After / Before) - 1:+0.0%;-0.0%;0.0%}"
        : Words.Signed(After - Before);

    public static double ShareOf(double before, double after) =>
        after == before ? 0 : (after - before) / Math.Abs(before);
}

/// <summary>The changes of a series, in the order found.</summary>
/// <param name="Values">The values that were tested: those of the series, less any season.</param>
internal sealed record SeriesChanges(Series Series, double[] Values, double Lag1, Change[] Found)
{
    /// <summary>The values less what the rest of the suite did in each run, where the gate's test has them.</summary>
    public double[]? Relative { get; init; }

    /// <summary>Whether the gate leaves it alone, as it gives no more results.</summary>
    public bool IsRetired { get; init; }

    public IEnumerable<Change> InOrder => Found.OrderBy(change => change.Index);

    /// <summary>What a value shares with those of the other series that were measured in the same run.</summary>
    public (string Suite, string Run) RunOf(int index) => (Series.Suite, Series.Commit(index) ?? Series.Label(index));

    /// <summary>The label of a value, with its commit if the file has both.</summary>
    public string Place(int index) =>
        Series.ShortLabel(index) + (Series.Commit(index) is { Length: > 0 } commit ? $" ({Words.Label(commit)})" : "");
}
