using System.CommandLine;
using RangeF.Cli.Advice;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;
using RangeF.Cli.Plots;
using RangeF.Cli.Reports;

namespace RangeF.Cli.Commands;

/// <summary>Change points, and the gate that fails a build on a regression.</summary>
internal sealed class ChangesCommand : SeriesCommand
{
    // From about here a run of ecp takes more than a few seconds for each change.
    private const int LongForEcp = 50_000;

    // The gate's test keeps sums, links and a queued border for each value.
    private const int GateBytesPerValue = 150;

    private readonly Option<ChangeMethod?> _method = OptionOf.Choice<ChangeMethod>(
        "--method",
        "E-divisive as in R's ecp (the default) or in MongoDB's faster form, Pettitt's one split, "
        + "or the gate's test for fresh shifts (the default with --fail, --min-change, --worse or --last).");

    private readonly Option<int?> _minSize =
        OptionOf.Count("--min-size", "K", "The fewest values between changes: 5, or 2 in the gate.", least: 1);

    private readonly Option<double?> _alpha =
        OptionOf.Level("--alpha", "The significance level of each change. 0.05 by default.");

    private readonly Option<int?> _seed =
        OptionOf.Count("--seed", "S", "Chooses the permutations. 0 by default.", least: int.MinValue);

    private readonly Option<bool> _fail = OptionOf.Flag("--fail", "Exit with 3 if there is a regression.");

    private readonly Option<double?> _minChange =
        OptionOf.Percentage("--min-change", "The least change that is a regression, such as 5%.");

    private readonly Option<Direction?> _worse = OptionOf.Choice<Direction>(
        "--worse", "The direction of a regression. Up by default, unless the file says that bigger is better.");

    private readonly Option<int?> _last =
        OptionOf.Count("--last", "N", "Only a change that starts within the last N runs is a regression.", least: 1);

    private readonly Option<string?> _plot = OptionOf.SvgFile("--plot", "Draw the series and its changes.");

    public ChangesCommand()
        : base("changes", "Find where a series changes, and fail a build on a regression.") =>
        AddSeriesOptions(_method, _minSize, _alpha, _seed, _fail, _minChange, _worse, _last, _plot);

    public override string[] Examples =>
    [
        "changes nile.csv --plot nile.svg",
        "changes history.csv --by benchmark --fail --min-change 5% --last 10",
        "changes benchmarks.csv --column milliseconds --time commit --alpha 0.01 --json",
        "changes hourly.csv --period 24 --correlated",
        "changes sensor.csv --method mongodb --min-size 100",
        "changes nile.csv --method pettitt",
    ];

    protected override Report Run(Request request)
    {
        ChangeSettings settings = SettingsOf(request);
        request = ForGate(request, settings.Gate);
        var selection = Read(request, settings.Least.Count, settings.Least.Purpose);
        int longest = selection.Tested.Select(series => series.Count).DefaultIfEmpty().Max();
        if (settings.Method == ChangeMethod.Gate)
            request.RequireMemory((double)GateBytesPerValue * longest, $"the {longest:N0} values");
        AdviseOnOptions(request, settings, longest);

        SeriesChanges[] all = new ChangeFinder(settings, selection.IsMany).Find(selection.Tested, request.Options);
        AdviseOnResults(request, all, settings, selection.IsMany);

        bool isFull = WantsAllColumns(request, selection) || settings.Gate.IsOn;
        Report ReportOf(SeriesChanges series) => ChangesReport.Of(series, settings, selection.IsMany, isFull);

        Report report = selection.IsMany
            ? ManySeries.Join(
                ChangesVerdict.OfMany(all, settings),
                all.Select(series => (series.Series.Name, ReportOf(series))),
                selection.Skipped,
                ChangesReport.TableName)
            : ReportOf(all[0]) with { Verdict = ChangesVerdict.Of(all[0], settings) };
        if (settings.Gate.IsOn)
        {
            // A build's log gets the verdict alone, which names the skipped series too.
            var verdict = new GateVerdict(all, settings.Gate);
            IEnumerable<string> lines = settings.Gate.Fails
                ? verdict.Lines(selection.IsMany, selection.Skipped)
                : [.. verdict.Lines(selection.IsMany, []), "", .. report.Verdict];
            report = report with { Verdict = lines };
        }

        bool fails = settings.Gate.Fails && all.Any(series => series.Found.Any(change => change.IsRegression));
        return WithPlot(report with { Fails = fails }, request, _plot, all, series =>
            ChangesPlot.Of(series, settings, ChangesVerdict.Tally(series)));
    }

    private static Request ForGate(Request request, Gate gate)
    {
        ReadSettings reading = request.Source.Settings with { ReadsRuns = gate.IsOn, IsStrict = gate.Fails };
        return request with { Source = request.Source with { Settings = reading } };
    }

    private static void AdviseOnResults(Request request, SeriesChanges[] all, ChangeSettings settings, bool isMany)
    {
        var notices = new Notices(request.Source, all.Length, isMany);
        var noise = new NoiseAdvice(settings.Noise, notices)
        {
            Remedy = settings.Method == ChangeMethod.Pettitt
                ? "--correlated with a method other than Pettitt's"
                : "--correlated",
        };
        var doubtful = noise.Give(all.Select(series => (series.Series, series.Lag1)));
        OutlierAdvice.Give(all, settings, notices);
        var minSize = new MinSizeAdvice(settings, all.Length, request.Silently);
        foreach (SeriesChanges series in all)
            minSize.Give(series, doubtful.Contains(series.Series));
    }

    private ChangeSettings SettingsOf(Request request)
    {
        var gate = new Gate(request.Get(_fail), request.Get(_minChange), request.Get(_worse), request.Get(_last));
        ChangeMethod method = request.Get(_method) ?? (gate.IsOn ? ChangeMethod.Gate : ChangeMethod.Ecp);
        var settings = new ChangeSettings(method, request.Get(_alpha) ?? DefaultAlpha, NoiseOf(request), gate)
        {
            GivenMinSize = request.Get(_minSize),
            Seed = request.Get(_seed) ?? 0,
        };
        if (method == ChangeMethod.Pettitt && settings.Noise.IsCorrelated)
            throw new InputException("Pettitt's test has no form for --correlated. Choose another method.");
        return settings;
    }

    private void AdviseOnOptions(Request request, ChangeSettings settings, int longest)
    {
        if (settings.Gate.Last < settings.MinSize)
        {
            request.Source.Notice(
                $"warning: where values vary, nothing can be a regression, as a change needs {settings.MinSize} values "
                + $"(--min-size), and must start within the last {settings.Gate.Last}.");
        }

        bool hasSeed = request.Get(_seed) is not null;
        if (settings.Method == ChangeMethod.Pettitt && (hasSeed || settings.GivenMinSize is not null))
            request.Source.Notice("Pettitt's test tries every split, so --min-size and --seed have no effect.");
        if (settings.Method == ChangeMethod.Gate && hasSeed)
            request.Source.Notice("the gate's test draws nothing, so --seed has no effect.");
        if (settings.Method == ChangeMethod.Ecp && request.Get(_method) is null && longest >= LongForEcp)
            request.Source.Notice($"on {longest:N0} values, --method mongodb is many times faster.");
    }
}
