using System.CommandLine;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;

namespace RangeF.Cli.Commands;

/// <summary>A command that tests one series or many, and can allow for their noise.</summary>
internal abstract class SeriesCommand(string name, string description) : FileCommand(name, description)
{
    private readonly Option<int?> _period =
        OptionOf.Count("--period", "P", "Allow for a season of P rows, such as 12 for months.", least: 2);

    private readonly Option<bool> _correlated =
        OptionOf.Flag("--correlated", "Allow for noise in which each value follows the one before.");

    protected void AddSeriesOptions(params Option[] own) =>
        AddOptions([.. own, _period, _correlated, .. Reading.OfMany, .. Reading.OfTable]);

    protected NoiseModel NoiseOf(Request request) => new(request.Get(_period), request.Get(_correlated));

    /// <summary>Reads the series, and sets aside those with fewer values than the purpose needs.</summary>
    protected Selection<Series> Read(Request request, long least, string purpose)
    {
        SeriesSet set = InputFile.ReadSeries(request.Source);
        if (!set.IsMany)
            set.Series[0].Require(least, purpose);

        string? Obstacle(Series series) => series.Count < least
            ? $"{purpose} needs at least {least:N0} values, but it has {series.Count:N0}"
            : LackOfCycles(series, request.Get(_period));

        Skipped? Skip(Series series) => Obstacle(series) is { } cause ? new(series.Name, series.Count, cause) : null;

        var selection = Selection.Of(request, set.Series, set.IsMany, Skip, set.Unreadable);
        foreach (Series series in selection.Tested)
            series.WarnOfLostDigits();
        return selection;
    }

    /// <summary>
    /// Programs read the CSV of one series by position, so it has further columns only with an option that needs them.
    /// </summary>
    protected bool WantsAllColumns(Request request, Selection<Series> selection) =>
        request.Format != Format.Csv || selection.IsMany || !NoiseOf(request).IsIndependent;

    private static string? LackOfCycles(Series series, int? period)
    {
        if (period is null)
            return null;

        double rows = series.RowNumbers[^1] - series.RowNumbers[0] + 1;
        if (rows < 2.0 * period)
            return $"--period {period} needs two cycles, or {2L * period:N0} rows, but the series spans {rows:N0}";
        bool hasPair = series.RowNumbers.DistinctBy(row => row % period).Count() < series.Count;
        return hasPair ? null : $"--period {period} needs two values in one season, but too many are missing";
    }
}
