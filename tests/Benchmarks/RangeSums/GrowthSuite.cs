using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>Time against size, as a table and a plot.</summary>
internal sealed class GrowthSuite : Suite
{
    public override string Name => "growth";

    public override string Summary => "[OUT.svg]  Inversions from 10³ to 3·10⁶ values and ranges, with a plot.";

    public override void Run(string[] arguments)
    {
        LineSeries[] lines =
        [
            Line("C++ baseline, one thread", "#777777"),
            Line("RangeF, one thread", "#0072B2"),
            Line("RangeF, two threads", "#D55E00"),
        ];
        Case.WarmUp();
        Header(["n = q", .. lines.Select(line => line.Title)]);
        foreach (int length in (int[])[1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000, 3_000_000])
        {
            int[] values = Inputs.Uniform(length);
            Range[] ranges = Inputs.Long(length, length);
            Func<int, Call> sum = Inputs.Within(Functions.InversionPairs, values, ranges);
            Mark baseline = Baseline.Ranges("inversions", values, ranges);
            Answers.RequireSame(baseline.Answers!, sum(0)(OnThreads(2)), $"n = {length}");
            int runs = Math.Clamp(3_000_000 / length, 3, 301);
            (double one, double two) = Timing.OnOneThreadAndTwo(change => sum(change / 20), runs);
            double[] times = [baseline.Milliseconds, one, two];
            Row([$"{length:N0}", .. times.Select(Time)]);
            for (int k = 0; k < lines.Length; k++)
                lines[k].Points.Add(new DataPoint(length, times[k]));
        }

        if (arguments is [string path])
        {
            var exporter = new SvgExporter { Width = 720, Height = 420, UseVerticalTextAlignmentWorkaround = true };
            File.WriteAllText(path, exporter.ExportToString(Plot(lines)));
        }
    }

    private static LineSeries Line(string title, string colour) => new()
    {
        Title = title,
        Color = OxyColor.Parse(colour),
        MarkerFill = OxyColor.Parse(colour),
        MarkerType = MarkerType.Circle,
    };

    private static LogarithmicAxis Axis(AxisPosition position, string? title, Func<double, string> label) => new()
    {
        Position = position,
        Title = title,
        LabelFormatter = label,
        MajorGridlineStyle = LineStyle.Dot,
        MinimumPadding = 0.04,
        MaximumPadding = 0.04,
    };

    private static PlotModel Plot(LineSeries[] lines)
    {
        var plot = new PlotModel
        {
            Title = "Inversions in n random ranges of n random values",
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            PlotMargins = new OxyThickness(80, double.NaN, 20, 45),
            Legends = { new Legend { LegendPosition = LegendPosition.LeftTop, LegendLineSpacing = 5 } },
            Axes = { Axis(AxisPosition.Bottom, "n", n => $"{n:N0}"), Axis(AxisPosition.Left, null, Time) },
        };

        // OxyPlot clips a legend to its own guess of the text's width, which is too narrow for most fonts.
        Array.ForEach(lines, line => line.Title += new string('\u00A0', 24));
        Array.ForEach(lines, plot.Series.Add);
        return plot;
    }
}
