using System.CommandLine;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;

namespace RangeF.Cli.Commands;

/// <summary>Raw sums of a function over the pairs in ranges, or between them.</summary>
internal sealed class SumCommand : FileCommand
{
    private readonly Option<SumFunction?> _function = OptionOf.Choice<SumFunction>(
        "--function", "For x before y: [x > y], [x = y], sign(y - x) or |x - y|.");

    private readonly Option<string> _ranges = new("--ranges")
    {
        HelpName = "FILE",
        Description = "A line is \"start end\", from 0 and without the end. Four numbers ask between two ranges.",
    };

    private readonly Option<int?> _window =
        OptionOf.Count("--window", "W", "Sum within every window of W values.", least: 1);

    public SumCommand()
        : base("sum", "Sum a function exactly over the pairs of values in each range.")
    {
        _function.Required = true;
        AddOptions([_function, _ranges, _window, .. Reading.OfOne, .. Reading.OfTable]);
        Exclude(_ranges, _window);
        Validators.Add(result =>
        {
            if (result.GetResult(_ranges) is null && result.GetResult(_window) is null)
                result.AddError("give --ranges FILE or --window W.");
        });
    }

    public override string[] Examples =>
    [
        "sum nile.csv --function inversions --window 30",
        "sum prices.csv --column close --function distance --ranges ranges.txt --csv",
    ];

    protected override Report Run(Request request)
    {
        Series series = InputFile.ReadOneSeries(request.Source);
        Query[] queries = request.Get(_window) is { } width ? Windows(series, width) : ReadRanges(request, series);
        SumFunction function = request.Get(_function)!.Value;
        Func<int, string> sum = PairSums.Of(function, series, queries, request);

        string word = OptionOf.Word(function);
        string tally = series.Unit is { } unit ? $"{series.Tally}, in {Words.Short(unit)}" : series.Tally;
        string headline = $"{Words.Count(queries.Length, "sum")} of {word} over {Words.Short(series.Name)} ({tally}).";
        return new()
        {
            Verdict = [headline, .. Grid(series, queries, sum)],
            Summary = [("column", series.Name), ("n", series.Count), ("missing", series.Missing), ("function", word)],
            Table = TableOf(queries, sum),
        };
    }

    private static Query[] Windows(Series series, int width)
    {
        series.Require(width, $"--window {width}");
        return Array.ConvertAll(Ranges.Windows(series.Count, width), window => new Query(window, null));
    }

    private static IEnumerable<string> Grid(Series series, Query[] queries, Func<int, string> sum)
    {
        string Describe(Range? range)
        {
            if (range is not { Start.Value: var start, End.Value: var end })
                return "";
            return series.HasLabels && start < end
                ? $"{start}..{end} ({series.ShortLabel(start)} to {series.ShortLabel(end - 1)})"
                : $"{start}..{end}";
        }

        bool anyBetween = queries.Any(query => query.Other is not null);
        string[] Line(string range, string other, string total) => anyBetween ? [range, other, total] : [range, total];

        IEnumerable<string[]> lines = queries
            .Take(TextOutput.ShownRows)
            .Select((query, i) => Line(Describe(query.Range), Describe(query.Other), sum(i)));
        return
        [
            .. TextOutput.Grid(anyBetween ? 2 : 1, Line("Range", "Against", "Sum"), lines),
            .. TextOutput.Rest(queries.Length),
        ];
    }

    private static Table TableOf(Query[] queries, Func<int, string> sum)
    {
        List<(string, Func<int, Cell>)> columns =
        [
            ("start", i => queries[i].Range.Start.Value),
            ("end", i => queries[i].Range.End.Value),
        ];
        if (queries.Any(query => query.Other is not null))
        {
            columns.Add(("other_start", i => queries[i].Other is { } other ? other.Start.Value : default(Cell)));
            columns.Add(("other_end", i => queries[i].Other is { } other ? other.End.Value : default(Cell)));
        }

        columns.Add(("sum", i => new(sum(i), IsNumber: true)));
        return new("sums", queries.Length, [.. columns]) { IsList = true };
    }

    private Query[] ReadRanges(Request request, Series series)
    {
        Source values = request.Source;
        string path = request.Get(_ranges)!;
        if (path == Source.StandardInput && values.Path == path)
        {
            throw new InputException(
                "the values and the ranges cannot both come from standard input. Put one of them in a file.");
        }

        if (series.Missing > 0)
            values.Notice("positions in the ranges do not count the missing values.");

        // The options on layout are about the file of values.
        var settings = new ReadSettings(values.Settings.StandardInput, values.Settings.MaxMemoryBytes)
        {
            Encoding = values.Settings.Encoding,
        };
        return RangesFile.Read(new(path, settings, values.Notify), series.Count);
    }
}
