using MathNet.Numerics.Distributions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using RangeF.Cli.Findings;
using Series = RangeF.Cli.Input.Series;

namespace RangeF.Cli.Plots;

/// <summary>Draws a series with its line, and the z of its windows below.</summary>
internal static class TrendPlot
{
    private const int HeightWithWindows = 560;
    private const string LowerPanel = "z";

    public static Panel Of(Trend trend)
    {
        Series series = trend.Series;
        string verdict = trend.IsSignificant ? $"is {trend.Direction}" : "has no significant trend";
        string q = trend.Q is null ? "" : $", {Words.PValue(trend.Q.Value, "q")}";
        string test = $"Mann-Kendall {Words.PValue(trend.Test.PValue)}{q}{trend.Settings.Noise.Description}";
        PlotModel model = SeriesPlot.Of(
            series,
            series.Values,
            verdict,
            $"Sen's slope {trend.Rate(trend.Line.Slope)}; {test}");

        DataPoint OnLine(double time) => new(time, trend.Line.Intercept + (trend.Line.Slope * time));
        model.Series.Add(Canvas.Line([OnLine(series.Times[0]), OnLine(series.Times[^1])], Canvas.Red, 2.5));
        if (trend.Ranges.Length == 0)
            return new(model, Canvas.Width, Canvas.Height);

        AddWindows(model, trend);
        return new(model, Canvas.Width, HeightWithWindows);
    }

    /// <summary>A lower panel with each window's z, and the band where z is not significant.</summary>
    private static void AddWindows(PlotModel model, Trend trend)
    {
        double critical = -Normal.InvCDF(0, 1, trend.Settings.Alpha / 2);
        double reach = Math.Max(critical, trend.Tests.Max(test => Math.Abs(test.Z)));
        Axis axis = Canvas.ValueAxis(trend.Series.Source, $"z in windows of {trend.Settings.Window:N0}", -reach, reach);
        axis.Key = LowerPanel;
        axis.EndPosition = 0.34;
        axis.IntervalLength = 30;
        model.Axes[1].StartPosition = 0.38;
        model.Axes.Add(axis);
        model.Annotations.Add(new RectangleAnnotation
        {
            YAxisKey = LowerPanel,
            MinimumY = -critical,
            MaximumY = critical,
            Fill = OxyColors.Gainsboro,
            Layer = AnnotationLayer.BelowSeries,
        });
        model.Subtitle += $". Grey: p > {trend.Settings.Alpha}";

        LineSeries line = SeriesPlot.OfWindows(trend.Series, trend.Ranges, i => trend.Tests[i].Z, Canvas.Ink);
        line.YAxisKey = LowerPanel;
        model.Series.Add(line);
    }
}
