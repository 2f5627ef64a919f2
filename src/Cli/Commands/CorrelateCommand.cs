using System.CommandLine;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;
using RangeF.Cli.Plots;
using RangeF.Cli.Reports;

namespace RangeF.Cli.Commands;

/// <summary>Kendall's tau-b of each pair of columns, for each group and for the windows of one pair.</summary>
internal sealed class CorrelateCommand : FileCommand
{
    // A pair's test, in the matrix and with its names and q.
    private const int BytesPerPair = 300;

    private readonly Option<int?> _window =
        OptionOf.Count("--window", "W", "Also test every window of W rows, for two columns.", least: 2);

    private readonly Option<double?> _alpha =
        OptionOf.Level("--alpha", "The significance level of the verdict. 0.05 by default.");

    private readonly Option<string?> _plot =
        OptionOf.SvgFile("--plot", "Draw a heat map of the pairs, or the tau of the windows.");

    public CorrelateCommand()
        : base("correlate", "Test whether columns rise and fall together (Kendall's tau-b).") =>
        AddOptions([_window, _alpha, _plot, .. Reading.OfMany, .. Reading.OfTable]);

    public override string[] Examples =>
    [
        "correlate air.csv --plot pairs.svg",
        "correlate air.csv --column ozone --column temperature --by month --json",
        "correlate prices.csv --column oil --column gas --window 250 --csv",
    ];

    protected override Report Run(Request request)
    {
        int? window = request.Get(_window);
        double alpha = request.Get(_alpha) ?? DefaultAlpha;
        NumberRows[] groups = InputFile.Read(request.Source, sheet => Read(sheet, window), runs => runs.ToNumberRows());
        bool isMany = groups[0].Name is not null;
        string[] columns = groups[0].Names;
        RequireCount(request.Source, columns, window);
        long pairs = groups.Length * (columns.Length * (columns.Length - 1L) / 2);
        request.RequireMemory((double)BytesPerPair * pairs, $"{pairs:N0} pairs of columns");

        var finder = new CorrelationFinder(columns, window);
        var selection = Selection.Of(request, groups, isMany, rows =>
            finder.Obstacle(rows) is { } cause ? new(rows.Name ?? "", rows.Rows.Count, cause) : null);
        NumberRows[] tested = selection.Tested;
        Correlations[] found = request.Options.Each(tested.Length, (i, step) => finder.Find(tested[i], step));
        if (isMany || columns.Length > 2)
            found = CorrelationFinder.Rank(found);
        TellOfMissing(request.Source, groups);

        IEnumerable<string> verdict = CorrelationVerdict.Of(found, alpha, isMany);
        Report report = isMany
            ? ManySeries.Join(
                verdict,
                found.Select(each => (each.Name!, CorrelationReport.Of(each, request.Format))),
                selection.Skipped,
                CorrelationReport.TableName)
            : CorrelationReport.Of(found[0], request.Format) with { Verdict = verdict };
        return WithPlot(report, request, _plot, found, each => CorrelationPlot.Of(each, alpha));
    }

    private static NumberRows[] Read(Sheet sheet, int? window)
    {
        Column[] columns = sheet.NumberColumns(except: []);
        string[] names = Array.ConvertAll(columns, column => column.Name);
        RequireCount(sheet.Source, names, window);
        return [.. sheet.Groups(columns, inTimeOrder: window is not null)
            .Select(group => new NumberRows(group.Rows, names, Array.ConvertAll(columns, group.Numbers)))];
    }

    private static void RequireCount(Source source, string[] columns, int? window)
    {
        bool areNamed = source.Settings.Columns.Length > 0;
        if (columns.Length < 2)
        {
            string found = columns is [var only] ? $"only {Words.Quote(only)}" : "none";
            throw source.Error(areNamed
                ? $"a correlation needs two different columns, but {found} is named."
                : $"a correlation needs two columns of numbers, but there is {found}.");
        }

        if (window is not null && columns.Length > 2)
        {
            string remedy = areNamed ? "Name only two." : "Name two with --column.";
            throw source.Error($"windows are for two columns, but there are {columns.Length:N0}. {remedy}");
        }
    }

    private static void TellOfMissing(Source source, NumberRows[] groups)
    {
        foreach (var (column, name) in groups[0].Names.Index())
        {
            long missing = groups.Sum(rows => (long)rows.Columns[column].Count(double.IsNaN));
            if (missing > 0)
                source.Notice($"skipped {Words.Count(missing, "missing value")} in column {Words.Quote(name)}.");
        }
    }
}
