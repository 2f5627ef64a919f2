using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RangeF.Cli.Input;

namespace RangeF.Cli.Plots;

/// <summary>Draws values over time. The other plots of series add to it.</summary>
internal static class SeriesPlot
{
    // Up to this many values each have room for a dot.
    private const int MostDots = 120;

    // The characters of a title that fit across the plot.
    private const int LongestTitle = 85;

    /// <param name="finding">What follows the series' name in the title, if a long name leaves it room.</param>
    public static PlotModel Of(Input.Series series, double[] values, string finding, string subtitle)
    {
        bool hasRoom = series.Name.Length + finding.Length < LongestTitle;
        string title = hasRoom ? $"{series.Name} {finding}" : Words.Name(series.Name, LongestTitle);
        string name = series.Unit is { } unit ? $"{series.ColumnName} ({unit})" : series.ColumnName;
        PlotModel model = Canvas.New(title, subtitle);
        model.Axes.Add(TimeTicks.Axis(series, AxisPosition.Bottom, series.AxisName));
        model.Axes.Add(Canvas.ValueAxis(series.Source, name, values.Min(), values.Max()));
        model.Series.Add(Dotted(values.Select((value, i) => new DataPoint(series.Times[i], value)), Canvas.Blue));
        return model;
    }

    /// <summary>A figure of each window, drawn at the window's middle.</summary>
    public static LineSeries OfWindows(Timeline rows, Range[] windows, Func<int, double> figure, OxyColor color) =>
        Dotted(windows.Select((window, i) => new DataPoint(TimeTicks.Middle(rows, window), figure(i))), color);

    private static LineSeries Dotted(IEnumerable<DataPoint> points, OxyColor color)
    {
        LineSeries line = Canvas.Line(points, color, 1.2);
        line.MarkerType = line.Points.Count <= MostDots ? MarkerType.Circle : MarkerType.None;
        return line;
    }
}
