using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using RangeF.Cli.Findings;

namespace RangeF.Cli.Plots;

/// <summary>Draws a series with the median of each part, and labels each change with its place and size.</summary>
internal static class ChangesPlot
{
    // Labels lie in up to this many lanes above the values, each this many pixels high.
    private const int Lanes = 3;
    private const int LaneHeight = 36;
    private const int LineHeight = 14;

    // The pixels from the bottom to the top of the values, about.
    private const double DataHeight = 290;

    // The pixels between a label and its line.
    private const double Indent = 4;

    public static Panel Of(SeriesChanges changes, ChangeSettings settings, string tally)
    {
        bool IsAlarm(Change change) => settings.Gate.IsOn && change.IsRegression;

        List<Label> labels = PlaceLabels(changes, IsAlarm);
        string subtitle = $"{settings.TestName}{settings.Noise.Description}, with the median of each part"
            + (settings.Noise.Period is null ? "" : ". The season is removed")
            + (changes.Found.Any(IsAlarm) ? ". Regressions are shaded" : "")
            + (labels.Count < changes.Found.Length ? ". Some changes have no room for a label" : "");
        PlotModel model = SeriesPlot.Of(changes.Series, changes.Values, tally, subtitle);

        Axis values = model.Axes[1];
        double perPixel = (values.Maximum - values.Minimum) / DataHeight;
        double floor = values.Maximum;
        int lanes = labels.Select(label => label.Lane + 1).DefaultIfEmpty().Max();
        values.Maximum += lanes * LaneHeight * perPixel;

        AddLevels(model, changes, settings.Gate.IsOn ? Canvas.Ink : Canvas.Red);
        Dictionary<Change, Label> labelOf = labels.ToDictionary(label => label.Change);
        foreach (Change change in changes.Found)
        {
            double top = floor + (((labelOf.GetValueOrDefault(change)?.Lane ?? -1) + 1) * LaneHeight * perPixel);
            AddLine(model, StartOf(changes, change.Index), top, IsAlarm(change));
            if (IsAlarm(change))
                AddShade(model, StartOf(changes, change.Index), StartOf(changes, change.End), floor);
            if (labelOf.TryGetValue(change, out Label? label))
                AddLabel(model, label, new(StartOf(changes, change.Index), top), IsAlarm(change));
        }

        return new(model, Canvas.Width, Canvas.Height + (lanes * LaneHeight));
    }

    /// <summary>A change lies between two values.</summary>
    private static double StartOf(SeriesChanges changes, int index) =>
        TimeTicks.Between(changes.Series, index - 1, index);

    /// <summary>
    /// Gives regressions and then large changes the first place at which they cover no other label or line.
    /// </summary>
    private static List<Label> PlaceLabels(SeriesChanges changes, Func<Change, bool> isAlarm)
    {
        double[] times = changes.Series.Times;
        double pixelsPerTime = times[0] < times[^1] ? Canvas.DataWidth / (times[^1] - times[0]) : 0;
        List<Label> placed = [];
        foreach (Change change in changes.Found.OrderByDescending(c => (isAlarm(c), Math.Abs(c.After - c.Before))))
        {
            string place = Canvas.Text(changes.Series.ShortLabel(change.Index));
            string size = change.Size + (change.IsSignificant ? "" : " (not significant)");
            double line = (StartOf(changes, change.Index) - times[0]) * pixelsPerTime;
            double width = Math.Max(Measurer.WidthOf(place), Measurer.WidthOf(size)) + (2 * Indent);

            // A label leaves the nearer change the most room if it points away from it.
            int previous = changes.Found.FirstOrDefault(other => other.End == change.Index)?.Index ?? 0;
            bool isNextNearer = change.End < times.Length && change.End - change.Index < change.Index - previous;
            double[] sides = isNextNearer ? [line - width, line] : [line, line - width];
            IEnumerable<Label> options =
                from lane in Enumerable.Range(0, Lanes)
                from left in sides
                where left >= 0 && left + width <= Canvas.DataWidth
                select new Label(change, [place, size], lane, line, left, left + width);
            if (options.FirstOrDefault(option => !placed.Exists(option.Clashes)) is { } label)
                placed.Add(label);
        }

        return placed;
    }

    private static void AddLevels(PlotModel model, SeriesChanges changes, OxyColor color)
    {
        void Add(int start, int end, double median) => model.Series.Add(
            Canvas.Line([new(StartOf(changes, start), median), new(StartOf(changes, end), median)], color, 2.2));

        Change? first = changes.InOrder.FirstOrDefault();
        Add(0, first?.Index ?? changes.Series.Count, first?.Before ?? changes.Values.Median());
        foreach (Change change in changes.Found)
            Add(change.Index, change.End, change.After);
    }

    private static void AddLine(PlotModel model, double time, double top, bool isAlarm) =>
        model.Annotations.Add(new PolylineAnnotation
        {
            Points = { new(time, model.Axes[1].Minimum), new(time, top) },
            Color = isAlarm ? Canvas.Red : Canvas.Grey,
            Layer = AnnotationLayer.BelowSeries,
        });

    private static void AddShade(PlotModel model, double from, double to, double top) =>
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = from,
            MaximumX = to,
            MaximumY = top,
            Fill = OxyColor.FromAColor(36, Canvas.Red),
            Layer = AnnotationLayer.BelowSeries,
        });

    private static void AddLabel(PlotModel model, Label label, DataPoint corner, bool isAlarm)
    {
        bool isOnRight = label.Left == label.Line;
        for (int line = 0; line < label.Lines.Length; line++)
        {
            model.Annotations.Add(new TextAnnotation
            {
                Text = label.Lines[line],
                TextPosition = corner,
                Offset = new(isOnRight ? Indent : -Indent, Indent + (line * LineHeight)),
                TextHorizontalAlignment = isOnRight ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                TextVerticalAlignment = VerticalAlignment.Top,
                TextColor = isAlarm ? Canvas.Red : Canvas.Ink,
                FontWeight = isAlarm ? FontWeights.Bold : FontWeights.Normal,
                Stroke = OxyColors.Undefined,
                StrokeThickness = 0,
            });
        }
    }

    /// <summary>A label beside the top of its change's line, with their places in pixels.</summary>
    private sealed record Label(Change Change, string[] Lines, int Lane, double Line, double Left, double Right)
    {
        /// <summary>The line of a higher label passes through the lanes below it.</summary>
        public bool Clashes(Label other) => Lane == other.Lane ? Left < other.Right && other.Left < Right
            : Lane < other.Lane ? Left < other.Line && other.Line < Right
            : other.Clashes(this);
    }
}
