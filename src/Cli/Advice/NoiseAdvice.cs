using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RangeF.Cli.Analysis.Cycles;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Advice;

/// <summary>
/// Warns where the noise is plainly not what the test assumes, and names the option that allows for it.
/// </summary>
internal sealed class NoiseAdvice(NoiseModel model, Notices notices)
{
    // Below this, false alarms are at most about twice as common as promised.
    private const double HarmlessLag1 = 0.2;

    // The share of runs on independent noise that may be warned.
    private const double FalseWarnings = 0.005;

    /// <summary>How to allow for correlation, as a clause.</summary>
    public string Remedy { get; init; } = "--correlated";

    /// <summary>Gives the series that were warned of, as their verdicts support no further advice.</summary>
    public HashSet<Series> Give(IEnumerable<(Series Series, double Lag1)> tested)
    {
        Sign[] signs = [.. tested.Select(each => Examine(each.Series, each.Lag1)).OrderByDescending(sign => sign.Lag1)];
        Sign[] seasonal = Array.FindAll(signs, sign => sign.Period is not null);
        Sign[] correlated = Array.FindAll(signs, sign => sign.Period is null && sign.IsCorrelated);
        notices.Warn(seasonal, sign => sign.Series, sign =>
            $"the values repeat about every {sign.Period:N0} rows, which misleads a test for independent values. "
            + $"{Opening(sign.Series)} --period {sign.Period}"
            + (sign.IsCorrelated ? $", and {Remedy} for the noise that is left." : "."));
        notices.Warn(correlated, sign => sign.Series, sign =>
            $"each value's noise follows the one before (lag-1 correlation {sign.Lag1:0.00}), so p is too small. "
            + $"{Opening(sign.Series)} {Remedy}.");
        if (model.Period is { } period)
            WarnOfAbsentRows(signs.Select(sign => sign.Series), period);
        return [.. seasonal.Concat(correlated).Select(sign => sign.Series)];
    }

    /// <summary>Series read as one look seasonal or correlated too, and then only parting them helps.</summary>
    private static string Opening(Series series) =>
        series.MayBePooled ? "Only if the rows are one series, give" : "Give";

    private Sign Examine(Series series, double lag1)
    {
        int? period = model.Period is null
            ? PeriodSearch.Find(series.Values, series.RowNumbers, notices.SeriesCount)
            : null;

        // A smooth season is itself a correlation, which --period alone would cure.
        if (period is not null && !model.IsCorrelated)
            lag1 = Noise.Lag1(new NoiseModel(period, IsCorrelated: false).WithoutSeason(series));
        double byChance = -Normal.InvCDF(0, 1, FalseWarnings / notices.SeriesCount) / Math.Sqrt(series.Count);
        return new(series, period, lag1, !model.IsCorrelated && lag1 > Math.Max(HarmlessLag1, byChance));
    }

    private void WarnOfAbsentRows(IEnumerable<Series> tested, int period)
    {
        var uneven = tested
            .Select(series => (Series: series, Index: FindUnevenCycle(series, period)))
            .Where(each => each.Index is not null);
        notices.Warn(uneven, each => each.Series, each =>
            $"a period is counted in rows, but the {period:N0} rows up to "
            + $"{Words.Quote(each.Series.ShortLabel(each.Index!.Value))} "
            + "span another time than most, so the seasons slip there. "
            + "Add a row with an empty value for each absent time.");
    }

    /// <summary>The first value that is not the usual time after the one a period before it.</summary>
    private static int? FindUnevenCycle(Series series, int period)
    {
        List<(int Index, double Span)> cycles = NoiseModel.Cycles(series, period);
        double usual = cycles.Select(cycle => cycle.Span).Median();
        double halfStep = usual / period / 2;
        int odd = cycles.FindIndex(cycle => Math.Abs(cycle.Span - usual) > halfStep);
        return odd < 0 ? null : cycles[odd].Index;
    }

    private sealed record Sign(Series Series, int? Period, double Lag1, bool IsCorrelated);
}
