using System.CommandLine;
using RangeF.Cli.Advice;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;
using RangeF.Cli.Plots;
using RangeF.Cli.Reports;

namespace RangeF.Cli.Commands;

/// <summary>Mann–Kendall and Sen's slope, for each series and for its windows or ranges.</summary>
internal sealed class TrendCommand : SeriesCommand
{
    // A range, its result and its slope, and the working memory of its test.
    private const int BytesPerRange = 200;

    // Slopes share no work between ranges. Those of this many values in all take a few seconds.
    private const long MostValuesForSlopes = 10_000_000;

    // Below this the normal approximation of S is rough.
    private const int FewValues = 10;

    // Hirsch and Slack's variance is sound from about this many cycles.
    private const int FewCycles = 10;

    private readonly Option<int?> _window =
        OptionOf.Count("--window", "W", "Also test every window of W values.", least: 2);

    private readonly Option<bool> _allRanges = OptionOf.Flag("--all-ranges", "Also test every start with every end.");

    private readonly Option<bool> _slopes =
        OptionOf.Flag("--slopes", "Give the slope of each window or range, however long that takes.");

    private readonly Option<double?> _alpha =
        OptionOf.Level("--alpha", "The significance level of the verdict and the interval. 0.05 by default.");

    private readonly Option<string?> _plot =
        OptionOf.SvgFile("--plot", "Draw the series and its trend, or a heat map of all ranges.");

    public TrendCommand()
        : base("trend", "Test for a rising or falling trend (Mann-Kendall), and measure it (Sen's slope).")
    {
        AddSeriesOptions(_window, _allRanges, _slopes, _alpha, _plot);
        Exclude(_window, _allRanges);
    }

    public override string[] Examples =>
    [
        "trend nile.csv",
        "trend weather.csv --column rain --time date --missing -99 --json",
        "trend co2_weekly.csv --period 52 --correlated",
        "trend stations.csv --by station --column nitrate --csv",
        "trend co2_weekly.csv --window 52 --csv",
        "trend nile.csv --all-ranges --plot ranges.svg",
    ];

    protected override Report Run(Request request)
    {
        var settings = new TrendSettings(request.Get(_alpha) ?? DefaultAlpha, NoiseOf(request))
        {
            Window = request.Get(_window),
            AllRanges = request.Get(_allRanges),
            WantsSlopePerRow = request.Format != Format.Text,
        };
        if (settings.Window <= settings.Noise.Period)
            throw new InputException("--window must be longer than --period, to hold two values of a season.");

        Selection<Series> selection = settings.Window is { } width
            ? Read(request, width, $"--window {width}")
            : Read(request, 2, "a trend");
        Series[] tested = selection.Tested;
        RequireRoomForRanges(request, settings, tested);
        Trend[] trends = request.Options.Each(tested.Length, (i, step) => Find(request, tested[i], settings, step));
        if (selection.IsMany)
            trends = TrendFinder.Rank(trends);
        Advise(request, trends, settings, selection.IsMany);

        bool isFull = WantsAllColumns(request, selection);
        Report report = selection.IsMany
            ? ManySeries.Join(
                TrendVerdict.OfMany(trends, settings),
                trends.Select(trend => (trend.Series.Name, TrendReport.Of(trend, isFull))),
                selection.Skipped)
            : TrendReport.Of(trends[0], isFull) with { Verdict = VerdictOf(request, trends[0]) };
        return WithPlot(report, request, _plot, trends, settings.AllRanges ? RangesHeatMap.Of : TrendPlot.Of);
    }

    private static string[] VerdictOf(Request request, Trend trend)
    {
        var finder = new TrendFinder(trend.Series, trend.Settings);
        double SlopeOfRange(int i) => trend.Slopes?[i] ?? finder.PlainSlopes([trend.Ranges[i]], request.Silently)[0];

        return request.Format == Format.Text ? [.. TrendVerdict.Of(trend, SlopeOfRange)] : [];
    }

    private static void RequireRoomForRanges(Request request, TrendSettings settings, Series[] tested)
    {
        if (!settings.AllRanges)
            return;

        long values = tested.Sum(series => (long)series.Count);
        long count = tested.Sum(series => series.Count * (series.Count - 1L) / 2);
        if (count > Array.MaxLength)
            throw request.Source.Error($"{values:N0} values have {count:N0} ranges, too many to hold. Use --window.");
        request.RequireMemory(count * BytesPerRange, $"the {count:N0} ranges of {values:N0} values");
    }

    private static void Advise(Request request, Trend[] trends, TrendSettings settings, bool isMany)
    {
        var notices = new Notices(request.Source, trends.Length, isMany);
        void Say(Func<Trend, bool> applies, string text) =>
            notices.Say(trends.Where(applies), trend => trend.Series, _ => text);

        Say(trend => trend.Series.Count < FewValues, $"with fewer than {FewValues} values, p is only a rough guide.");
        if (settings.Noise is { IsCorrelated: true, Period: { } period })
        {
            Say(
                trend => trend.Series.Count < (long)FewCycles * period,
                $"with fewer than {FewCycles} cycles, the test for correlated seasons can miss even a plain trend.");
        }

        if (isMany || request.Format != Format.Text)
            Say(TrendVerdict.HasTiedSlope, TrendVerdict.TiesNote);
        new NoiseAdvice(settings.Noise, notices).Give(trends.Select(trend => (trend.Series, trend.Lag1)));
    }

    private Trend Find(Request request, Series series, TrendSettings settings, QueryOptions options)
    {
        var finder = new TrendFinder(series, settings);
        if (settings is { Window: null, AllRanges: false })
            return finder.Find(options);

        Range[] ranges = settings.Window is { } width ? Ranges.Windows(series.Count, width) : Ranges.All(series.Count);
        long total = ranges.Sum(range => (long)range.End.Value - range.Start.Value);
        bool isLong = total > MostValuesForSlopes;
        bool wantsSlopes = request.Format != Format.Text;
        bool withSlopes = wantsSlopes && (!isLong || request.Get(_slopes));
        void Tell(string effect) => series.Source.Notice(
            $"long {settings.RangeNoun}s", $"the {settings.RangeNoun}s hold {total:N0} values in all, {effect}");

        if (isLong && !settings.Noise.IsIndependent)
            Tell("and each is fitted on its own, so this will take a while.");
        else if (wantsSlopes && !withSlopes)
            Tell("so their slopes are left empty. Give --slopes to wait for them.");
        return finder.WithRanges(finder.Find(options.Part(0, 0.1)), ranges, withSlopes, options.Part(0.1, 1));
    }
}
