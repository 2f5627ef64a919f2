using System.CommandLine;
using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Commands;

/// <summary>A command whose file holds a series.</summary>
internal abstract class SeriesCommand(string name, string description) : FileCommand(name, description)
{
    protected const double DefaultAlpha = 0.05;

    private readonly Option<string> _column = new("--column")
    {
        HelpName = "NAME|N",
        Description = "The column of values, by name or by number from 1.",
    };

    private readonly Option<string> _time = new("--time")
    {
        HelpName = "NAME|N|none",
        Description = "The column of dates, times or labels. With none, rows keep their order.",
    };

    private readonly Option<string[]> _missing = new("--missing")
    {
        HelpName = "VALUE",
        Description = "Another mark for a missing value, such as -99.99. May be repeated.",
    };

    private readonly Option<DecimalMark?> _decimal = OptionOf.Choice<DecimalMark>("--decimal", "The decimal mark, where 1,234 could mean either.");
    private readonly Option<DateOrder?> _dates =
        OptionOf.Choice<DateOrder>("--dates", "The order of day and month, where 01/02/2024 could mean either.");

    protected sealed override Report Run(Request request)
    {
        Source source = request.Source with
        {
            Settings = request.Source.Settings with
            {
                Column = request.Get(_column),
                Time = request.Get(_time),
                Missing = request.Get(_missing) ?? [],
                Decimal = request.Get(_decimal),
                Dates = request.Get(_dates),
            },
        };
        Series series = Series.Read(source);
        Report report = Run(request, series);
        return report with { Summary = [("column", series.Name), ("n", series.Count), ("missing", series.Missing), .. report.Summary] };
    }

    protected abstract Report Run(Request request, Series series);

    protected void AddSeriesOptions(params Option[] own) => AddOptions([.. own, _column, _time, _missing, _decimal, _dates]);

    protected static Range[] Windows(Series series, int width)
    {
        series.Require(width, $"--window {width}");
        return Ranges.Windows(series.Count, width);
    }
}
