using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>Puts the reports of many series together, with those that could not be tested last.</summary>
internal static class ManySeries
{
    /// <param name="emptyTable">The name of the array that a program expects in every series, if there is one.</param>
    public static Report Join(
        IEnumerable<string> verdict,
        IEnumerable<(string Name, Report Report)> tested,
        IReadOnlyList<Skipped> skipped,
        string? emptyTable = null)
    {
        IEnumerable<Report> named = tested.Select(each =>
            each.Report with { Summary = [("name", each.Name), .. each.Report.Summary] });
        IEnumerable<Report> untested = skipped.Select(each => new Report
        {
            Summary = [("name", each.Name), ("n", each.Count), ("skipped", each.Cause)],
            Table = emptyTable is null ? null : new(emptyTable, 0, []),
        });
        return new() { Verdict = verdict.Concat(Describe(skipped)), Series = named.Concat(untested) };
    }

    /// <summary>The first rows of a summary as a grid, and a pointer to the rest.</summary>
    public static IEnumerable<string> Top<T>(
        IReadOnlyList<T> rows, int labels, string[] titles, Func<T, string[]> cells) =>
        TextOutput.Grid(labels, titles, rows.Take(TextOutput.ShownRows).Select(cells))
            .Concat(TextOutput.Rest(rows.Count));

    public static IEnumerable<string> WhereToFind(string noun) =>
        ["", $"The {noun}s of each series are in the CSV and the JSON."];

    private static IEnumerable<string> Describe(IReadOnlyList<Skipped> skipped) => skipped.Count == 0 ? [] :
    [
        "",
        $"{Words.Count(skipped.Count, "series was", "series were")} not tested:",
        .. skipped.Take(TextOutput.ShownRows).Select(each => $"  {Words.Name(each.Name)}: {each.Cause}."),
        .. TextOutput.Rest(skipped.Count),
    ];
}
