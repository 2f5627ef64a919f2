using RangeF.Cli.Findings;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>An AUC's keys and windows, for programs.</summary>
internal static class AucReport
{
    public static Report Of(Separation found, string labelName) => new()
    {
        Summary = [.. Keys(found, labelName)],
        Table = found.Windows.Length == 0 ? null : new("windows", found.Windows.Length,
        [
            .. RangeColumns.Of(found.Scored.Rows, found.Windows),
            ("positives", i => found.OfWindows[i].Positives),
            ("negatives", i => found.OfWindows[i].Negatives),
            ("auc", i => found.OfWindows[i].Area),
        ]),
    };

    private static IEnumerable<(string, Cell)> Keys(Separation found, string labelName)
    {
        yield return ("score", found.Scored.ScoreName);
        yield return ("label", labelName);
        yield return ("n", found.Scored.Rows.Count);
        yield return ("missing", found.Scored.Missing);
        yield return ("positives", found.Positives);
        yield return ("negatives", found.Negatives);
        yield return ("auc", found.Area);
        if (found.Scored.Weights is not null)
            yield break;

        yield return ("variance", found.Variance);
        yield return ("low", found.Low);
        yield return ("high", found.High);
        yield return ("p", found.P);
        if (found.Q is { } q)
            yield return ("q", q);
    }
}
