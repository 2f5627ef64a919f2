using System.Globalization;
using OxyPlot.Axes;
using RangeF.Cli.Input;

namespace RangeF.Cli.Plots;

/// <summary>Makes an axis of time, with as many round ticks as have room for their labels.</summary>
internal static class TimeTicks
{
    // The least pixels between two labels, and between two ticks.
    private const double Gap = 24;
    private const double LeastDistance = 70;

    // What is left of the axis at each end, so that the first and the last value stand clear of the frame.
    private const double Margin = 0.01;

    private const double DaysPerMonth = 30.436875;

    private static readonly int[] StepsInSeconds =
        [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

    private static readonly int[] StepsInMonths =
        [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 24_000, 60_000];

    public static Axis Axis(Timeline rows, AxisPosition position, string title, double pixels = Canvas.DataWidth)
    {
        (double First, double Last) ends = (rows.Times[0], rows.Times[^1]);
        double pixelsPerTime = pixels / Math.Max(ends.Last - ends.First, double.Epsilon);
        Axis axis = rows switch
        {
            { Axis.Origin: not null } when ends.First < ends.Last => new TickedAxis(OfDates(rows, pixelsPerTime)),
            { Axis.Origin: not null } => new TickedAxis([new(ends.First, Canvas.Text(rows.ShortLabel(0)))]),
            { HasLabels: true } when rows.Axis == TimeAxis.Rows => new TickedAxis(OfLabels(rows, pixelsPerTime)),
            _ => OfNumbers(rows),
        };
        axis.Position = position;
        return Canvas.Style(axis, rows.Source, title, ends, Margin);
    }

    /// <summary>The time halfway between two values, where an index beyond an end stands for that end.</summary>
    public static double Between(Timeline rows, int one, int other) =>
        (rows.Times[Math.Max(0, one)] + rows.Times[Math.Min(rows.Count - 1, other)]) / 2;

    public static double Middle(Timeline rows, Range range) => Between(rows, range.Start.Value, range.End.Value - 1);

    private static double Room(string label) => Math.Max(LeastDistance, Measurer.WidthOf(label) + Gap);

    private static LinearAxis OfNumbers(Timeline rows)
    {
        double size = Math.Max(-rows.Times[0], rows.Times[^1]);
        bool areWhole = size < 1e15 && Array.TrueForAll(rows.Times, double.IsInteger);
        return new()
        {
            MinimumMajorStep = areWhole ? 1 : 0,
            StringFormat = areWhole ? "0" : "G14",

            // OxyPlot may set ticks a good deal closer than it is asked to.
            IntervalLength = Math.Max(60, 1.3 * Measurer.WidthOf(rows.ShortLabel(rows.Count - 1) + "00")),
        };
    }

    private static IEnumerable<Tick> OfLabels(Timeline rows, double pixelsPerTime)
    {
        const int Samples = 50;
        double room = Enumerable.Range(0, Samples + 1)
            .Max(sample => Room(Canvas.Text(rows.ShortLabel((int)((rows.Count - 1L) * sample / Samples)))));
        double free = double.NegativeInfinity;
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows.Times[i] < free)
                continue;
            yield return new(rows.Times[i], Canvas.Text(rows.ShortLabel(i)));
            free = rows.Times[i] + (room / pixelsPerTime);
        }
    }

    private static IEnumerable<Tick> OfDates(Timeline rows, double pixelsPerDay)
    {
        DateTime origin = rows.Axis.Origin!.Value;
        DateTime first = DateAt(origin, rows.Times[0]);
        DateTime last = DateAt(origin, rows.Times[^1]);
        string Show(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

        DateStep step = Steps().First(step => step.Days * pixelsPerDay >= Room(Show(last, step.Format)));
        return step.DatesUpTo(last)
            .TakeWhile(date => date >= first)
            .Select(date => new Tick((date - origin).TotalDays, Show(date, step.Format)));
    }

    private static DateTime DateAt(DateTime origin, double days) =>
        new(Math.Clamp(origin.Ticks + (long)(days * TimeSpan.TicksPerDay), 0, DateTime.MaxValue.Ticks));

    /// <summary>The distances between ticks, from the shortest.</summary>
    private static IEnumerable<DateStep> Steps()
    {
        foreach (int milliseconds in (int[])[1, 2, 5, 10, 20, 50, 100, 200, 500])
            yield return Fixed(TimeSpan.FromMilliseconds(milliseconds), "HH:mm:ss.fff");
        foreach (int seconds in StepsInSeconds)
            yield return Fixed(TimeSpan.FromSeconds(seconds), seconds < 60 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm");
        foreach (int days in (int[])[1, 2, 3, 7, 14])
            yield return Fixed(TimeSpan.FromDays(days), "yyyy-MM-dd");
        foreach (int months in StepsInMonths)
            yield return new(months * DaysPerMonth, months < 12 ? "yyyy-MM" : "yyyy", last => MonthsUpTo(last, months));
    }

    private static DateStep Fixed(TimeSpan step, string format)
    {
        return new(step.TotalDays, format, DatesUpTo);

        IEnumerable<DateTime> DatesUpTo(DateTime last)
        {
            // A time in days may fall a rounding error short of the round date that it stands for.
            long end = Math.Min(last.Ticks + (step.Ticks / 100), DateTime.MaxValue.Ticks);
            for (long ticks = end - (end % step.Ticks); ticks >= 0; ticks -= step.Ticks)
                yield return new(ticks);
        }
    }

    private static IEnumerable<DateTime> MonthsUpTo(DateTime last, int step)
    {
        int end = (last.Year * 12) + last.Month - 1;
        for (int month = end - (end % step); month >= 12; month -= step)
            yield return new(month / 12, (month % 12) + 1, 1);
    }

    /// <param name="DatesUpTo">The round dates up to a given one, latest first.</param>
    private sealed record DateStep(double Days, string Format, Func<DateTime, IEnumerable<DateTime>> DatesUpTo);
}
