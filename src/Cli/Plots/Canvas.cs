using OxyPlot;
using OxyPlot.Axes;
using RangeF.Cli.Input;

namespace RangeF.Cli.Plots;

/// <summary>The look that all plots share: their frame, their axes and their text.</summary>
internal static class Canvas
{
    public static readonly OxyColor Blue = OxyColor.Parse("#2166AC"), Red = OxyColor.Parse("#B2182B"), Grey = OxyColor.Parse("#777777");

    // Ticks cannot be placed on a span that is near the ends of a double's range, or lost in its precision.
    private const double LargestEnd = 1e150, LeastSpan = 1e-150, LeastRelativeSpan = 1e-13;

    private const int LongestTitle = 100, LongestLabel = 20;

    public static PlotModel New(string title, string subtitle) => new()
    {
        Title = Text(title, LongestTitle),
        Subtitle = Text(subtitle, LongestTitle),
        TitleFontSize = 16,
        TitleFontWeight = FontWeights.Bold,
        SubtitleFontSize = 12,
        SubtitleColor = Grey,
        DefaultFont = "Helvetica, Arial, sans-serif",
        Background = OxyColors.White,
        PlotAreaBorderColor = OxyColors.Silver,
        Padding = new(12, 6, 36, 12),
        TitlePadding = 8,
    };

    public static string ToSvg(PlotModel model, double width, double height) =>
        SvgExporter.ExportToString(model, width, height, isDocument: true, new Measurer(), useVerticalTextAlignmentWorkaround: true);

    /// <summary>OxyPlot escapes XML itself, but reads ^{ and _{ as scripts, unless an invisible character parts them.</summary>
    public static string Text(string text, int longest = LongestLabel) =>
        Words.Short(text, longest).Replace("{", "\u2060{", StringComparison.Ordinal);

    /// <summary>Where a value lies on a <see cref="TimeAxis"/>.</summary>
    public static double Time(Series series, int index) =>
        series.Times[index] + (series.Axis.Origin is { } origin ? DateTimeAxis.ToDouble(origin) : 0);

    public static Axis TimeAxis(Series series, AxisPosition position, string title)
    {
        var (first, last) = (Time(series, 0), Time(series, series.Count - 1));
        Axis axis = series.Axis.Origin is null ? new LinearAxis() : new DateTimeAxis
        {
            IntervalLength = 90,
            StringFormat = (last - first) switch
            {
                > 3000 => "yyyy",
                > 300 => "yyyy-MM",
                > 8 => "yyyy-MM-dd",
                > 0.05 => "MM-dd HH:mm",
                _ => "HH:mm:ss",
            },
        };
        if (series.Axis.Origin is null && series.Times.All(double.IsInteger))
            (axis.MinimumMajorStep, axis.StringFormat) = (1, Math.Max(-first, last) < 1e15 ? "0" : null);
        if (series is { HasLabels: true, Axis: var kind } && kind == Input.TimeAxis.Rows)
        {
            axis.IntervalLength = 110;
            axis.LabelFormatter = time => Array.BinarySearch(series.Times, time) is >= 0 and int index ? Text(series.Label(index)) : "";
        }

        return Style(axis, series, position, title, (first, last), margin: 0);
    }

    public static Axis ValueAxis(Series series, string title, double least, double most)
    {
        var axis = new LinearAxis { MajorGridlineStyle = LineStyle.Solid, MajorGridlineColor = OxyColor.Parse("#EEEEEE"), StringFormat = "G14" };
        axis.IntervalLength = 40;
        return Style(axis, series, AxisPosition.Left, title, (least, most), margin: 0.06);
    }

    private static Axis Style(Axis axis, Series series, AxisPosition position, string title, (double Least, double Most) ends, double margin)
    {
        double size = Math.Max(-ends.Least, ends.Most), span = ends.Most - ends.Least;
        if (size > LargestEnd || (span > 0 && span < Math.Max(LeastSpan, LeastRelativeSpan * size)))
            throw series.Source.Error(
                $"{Words.Short(title)} runs from {ends.Least} to {ends.Most}, which cannot be drawn. Change its unit or origin.");

        double room = span > 0 ? margin * span : Math.Max(1, size * 1e-6);
        (axis.Minimum, axis.Maximum) = (ends.Least - room, ends.Most + room);
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, Text(title, 50), position == AxisPosition.Left ? 22 : 6);
        (axis.TicklineColor, axis.MinorTickSize) = (OxyColors.Silver, 0);
        return axis;
    }

    /// <summary>By default OxyPlot measures a list of fonts as Times, and leaves no room below the baseline, so labels would touch.</summary>
    private sealed class Measurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(base.MeasureText(text, "Helvetica", fontSize, fontWeight).Width, 1.15 * fontSize);
    }
}
