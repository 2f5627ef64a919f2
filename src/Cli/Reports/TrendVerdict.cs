using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Output;
using RangeF.Statistics;

namespace RangeF.Cli.Reports;

/// <summary>Words trends for a person.</summary>
internal static class TrendVerdict
{
    public const string TiesNote =
        "so many pairs of values are ties that the median slope is 0. The test counts only pairs that differ.";

    /// <param name="slopeOfRange">Fits the range with that index. Only the two that are shown need it.</param>
    public static IEnumerable<string> Of(Trend trend, Func<int, double> slopeOfRange)
    {
        MannKendallResult test = trend.Test;
        yield return Headline(trend);
        yield return $"{TestName(trend.Settings)} on {trend.Series.Tally}{trend.Settings.Noise.Description}: "
            + $"S = {test.S:N0}, z = {Words.Number(test.Z)}, tau = {Words.Number(test.Tau)}.";
        if (test.Variance > 0 && double.IsFinite(trend.SlopeLow + trend.SlopeHigh))
        {
            yield return $"Sen's slope is from {trend.Amount(trend.SlopeLow)} to {trend.Rate(trend.SlopeHigh)}, "
                + $"with {Words.Percent(1 - trend.Settings.Alpha)} confidence.";
        }

        if (HasTiedSlope(trend))
            yield return char.ToUpperInvariant(TiesNote[0]) + TiesNote[1..];
        foreach (string line in trend.Ranges.Length == 0 ? [] : OfRanges(trend, slopeOfRange))
            yield return line;
    }

    public static IEnumerable<string> OfMany(Trend[] trends, TrendSettings settings)
    {
        int Count(string direction) => trends.Count(trend => trend.Direction == direction);

        string interval = $"{Words.Percent(1 - settings.Alpha)} interval";
        string[] titles = ["Series", "Trend", "Values", "Slope", interval, "p", "q"];
        string[] Row(Trend trend) =>
        [
            Words.Name(trend.Series.Name),
            trend.Direction,
            $"{trend.Series.Count:N0}",
            trend.Rate(trend.Line.Slope),
            $"{trend.Amount(trend.SlopeLow)} to {trend.Amount(trend.SlopeHigh)}",
            Words.Probability(trend.Test.PValue),
            Words.Probability(trend.Q!.Value),
        ];

        return
        [
            $"Of {trends.Length:N0} series, the trend rises in {Count("rising"):N0} "
                + $"and falls in {Count("falling"):N0}.",
            $"{TestName(settings)}{settings.Noise.Description}, at q <= {settings.Alpha}. The clearest comes first.",
            .. ManySeries.Top(trends, 2, titles, Row),
            .. trends.Any(trend => trend.Ranges.Length > 0) ? ManySeries.WhereToFind(settings.RangeNoun) : [],
        ];
    }

    public static bool HasTiedSlope(Trend trend) => trend.IsSignificant && trend.Line.Slope == 0;

    private static string TestName(TrendSettings settings) =>
        settings.Noise.Period is null ? "Mann-Kendall" : "Seasonal Mann-Kendall";

    private static string Headline(Trend trend)
    {
        Series series = trend.Series;
        string name = Words.Name(series.Name);
        string p = Words.PValue(trend.Test.PValue);
        if (!series.Values.AsSpan().ContainsAnyExcept(series.Values[0]))
            return $"{name} is constant {series.Extent}.";
        if (HasTiedSlope(trend))
            return $"{name} is {trend.Direction} {series.Extent} ({p}), though Sen's slope is 0.";

        string verdict = trend.IsSignificant ? $"is {trend.Direction}" : "has no significant trend";
        return $"{name} {verdict} {series.Extent}: {trend.Rate(trend.Line.Slope)} ({p}).";
    }

    private static IEnumerable<string> OfRanges(Trend trend, Func<int, double> slopeOfRange)
    {
        MannKendallResult[] tests = trend.Tests;
        int Count(int sign) => tests.Count(test => trend.Passes(test) && Math.Sign(test.S) == sign);

        string[][] Clearest(int sign, string title)
        {
            int i = Enumerable.Range(0, tests.Length).MaxBy(i => sign * tests[i].Z);
            if (sign * tests[i].Z <= 0 || !trend.Passes(tests[i]))
                return [];
            string first = trend.Series.ShortLabel(trend.Ranges[i].Start.Value);
            string last = trend.Series.ShortLabel(trend.Ranges[i].End.Value - 1);
            string rate = trend.Rate(slopeOfRange(i));
            return [[title, first, last, rate, Words.Number(tests[i].Z), Words.Probability(tests[i].PValue)]];
        }

        string[][] rows = [.. Clearest(1, "Clearest rise"), .. Clearest(-1, "Clearest fall")];
        return
        [
            "",
            $"Of {Words.Count(tests.Length, trend.Settings.RangeNoun)}, {Count(1):N0} rise and {Count(-1):N0} fall "
                + $"at p <= {trend.Settings.Alpha}, each tested on its own.",
            .. TextOutput.Grid(3, ["", "From", "To", "Slope", "z", "p"], rows),
        ];
    }
}
