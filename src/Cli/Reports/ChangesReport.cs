using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>A series' changes as keys and a table, for programs.</summary>
internal static class ChangesReport
{
    public const string TableName = "changes";

    /// <param name="isFull">False leaves the columns that programs which read the CSV by position rely on.</param>
    public static Report Of(SeriesChanges changes, ChangeSettings settings, bool isMany, bool isFull)
    {
        Series series = changes.Series;
        Change[] found = changes.Found;
        List<(string, Func<int, Cell>)> columns =
        [
            ("index", i => found[i].Index),
            ("label", i => series.Label(found[i].Index)),
            ("statistic", i => found[i].Statistic),
            ("p", i => found[i].P),
            ("median_before", i => found[i].Before),
            ("median_after", i => found[i].After),
        ];
        if (isMany)
            columns.Add(("q", i => found[i].Q!.Value));
        if (isFull)
        {
            columns.Add(("relative_change", i => found[i].Share));
            columns.Add(("regression", i => found[i].IsRegression));
        }

        if (isFull && series.Commit(0) is not null)
            columns.Add(("commit", i => series.Commit(found[i].Index)));
        if (settings.Gate.IsOn)
            columns.Add(("recovered", i => found[i].Standing == Standing.Recovered));

        List<(string, Cell)> keys =
        [
            ("column", series.ColumnName),
            ("n", series.Count),
            ("missing", series.Missing),
            ("method", OptionOf.Word(settings.Method)),
            ("lag1", changes.Lag1),
        ];
        if (series.Unit is { } unit)
            keys.Add(("unit", unit));
        if (settings.Gate.IsOn)
            keys.Add(("stopped", changes.IsRetired));
        return new() { Summary = [.. keys], Table = new(TableName, found.Length, [.. columns]) };
    }
}
