using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using RangeF.Cli.Analysis;
using RangeF.Cli.Findings;

namespace RangeF.Cli.Plots;

/// <summary>Draws a score's ROC curve, or its AUC in each window.</summary>
internal static class AucPlot
{
    private const int Width = 600;
    private const int Height = 600;

    // A point is kept if it is this far along the curve from the last one, which is under a pixel.
    private const double LeastMove = 0.001;

    // They start with those of Okabe and Ito, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Colors = Array.ConvertAll(
        ["#2166AC", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333", "#7B3294", "#8C510A", "#999933"],
        OxyColor.Parse);

    /// <summary>Curves are compared by eye, so they share a panel while each can have a colour of its own.</summary>
    public static Separation[][] InPanels(Separation[] all) =>
        [.. all.Chunk(all is [{ Windows: [] }, ..] ? Colors.Length : 1)];

    public static Panel Of(Separation[] all)
    {
        Separation first = all[0];
        ScoredRows scored = first.Scored;
        if (first.Windows.Length > 0)
        {
            double[] areas = Array.ConvertAll(first.OfWindows, window => window.Area);
            string title = $"The AUC of {Words.Name(scored.Name)} over time";
            return WindowsPlot.Of(scored.Rows, first.Windows, areas, title, new("AUC", first.Area, 0.5));
        }

        string tally = all.All(found => found.Tally == first.Tally) ? first.Tally : "its own rows";
        string weighted = scored.Weights is null ? "" : ", weighted";
        PlotModel model = Canvas.New(
            all.Length == 1 ? Caption(first) : $"{all.Length} ROC curves",
            $"{(all.Length == 1 ? "ROC curve" : "Each")} of {tally}{weighted}. Dashed: chance");
        model.Axes.Add(ShareAxis(scored, AxisPosition.Bottom, "false positive rate"));
        model.Axes.Add(ShareAxis(scored, AxisPosition.Left, "true positive rate"));
        model.Legends.Add(new Legend
        {
            IsLegendVisible = all.Length > 1,
            LegendPosition = LegendPosition.RightBottom,
            LegendBackground = OxyColor.FromAColor(220, OxyColors.White),
        });

        var chance = Canvas.Line([new(0, 0), new(1, 1)], Canvas.Grey, 1);
        chance.LineStyle = LineStyle.Dash;
        model.Series.Add(chance);
        foreach (var (found, color) in all.OrderByDescending(found => found.Area).Zip(Colors))
        {
            var curve = Canvas.Line([], color, 2);

            // A legend clips each title to its measured width, which falls short for digits.
            curve.Title = Canvas.Text(Caption(found), int.MaxValue) + "\u00A0\u00A0\u00A0\u00A0";
            curve.Points.AddRange(Thin(RocCurve.Of(found.Scored.Scores, found.Scored.Labels, found.Scored.Weights)));
            model.Series.Add(curve);
        }

        return new(model, Width, Height);
    }

    private static string Caption(Separation found) =>
        $"{Words.Name(found.Scored.Name, 36)}: AUC {Words.Number(found.Area)}";

    private static Axis ShareAxis(ScoredRows scored, AxisPosition position, string title)
    {
        Axis axis = Canvas.ValueAxis(scored.Rows.Source, title, 0, 1);
        axis.Position = position;
        axis.MajorStep = 0.2;
        return Canvas.Style(axis, scored.Rows.Source, title, (0, 1), margin: 0.01);
    }

    /// <summary>Keeps both ends of every long move, so that corners stay sharp.</summary>
    private static IEnumerable<DataPoint> Thin((double False, double True)[] points)
    {
        long Mark(int i) => (long)((points[i].False + points[i].True) / LeastMove);

        return Enumerable.Range(0, points.Length)
            .Where(i => i == 0 || i == points.Length - 1 || Mark(i) != Mark(i - 1) || Mark(i + 1) > Mark(i) + 1)
            .Select(i => new DataPoint(points[i].False, points[i].True));
    }
}
