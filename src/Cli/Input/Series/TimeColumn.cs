using System.Globalization;

namespace RangeF.Cli.Input;

/// <summary>Reads a column of dates or of numbers as a time axis.</summary>
internal static class TimeColumn
{
    private const string Remedy = "Correct it, choose another column with --time, or give --time none.";

    /// <summary>The time of each of <paramref name="rows"/>, or null if the column holds only labels.</summary>
    public static (TimeAxis Axis, double[] Times)? Read(Column column, int[] rows)
    {
        if (column.Kind is CellKind.Text or CellKind.Missing)
        {
            if (Hours(column, rows) is { } hours)
                return (new("hour", null), hours);
            if (ColumnChoice.IsNamedAsDate(column) && column.Kind == CellKind.Text)
                column.Source.Notice(
                    $"warning: {Words.Quote(column.Sample().First())} in column {column.Title} is no known date, so rows keep their order.");
            return null;
        }

        foreach (int row in rows.Where(column.IsMissing))
            throw column.Error(row, $"the row has a value but no time. {Remedy}");

        if (column.Kind == CellKind.Date)
            return Days(InOneRun(ReadDates(column, rows), column, rows));

        bool namedAsDate = ColumnChoice.IsNamedAsDate(column);
        if (rows.All(row => DateText.ParseCompact(column[row], namedAsDate) is not null))
            return Days([.. rows.Select(row => DateText.ParseCompact(column[row], namedAsDate)!.Value)]);

        double[] numbers = new NumberColumn(column).Read(Remedy);
        foreach (int row in rows.Where(row => double.IsNaN(numbers[row])))
            throw column.Error(row, $"the time is one of the --missing values. {Remedy}");
        double[] times = Array.ConvertAll(rows, row => numbers[row]);
        return (new(namedAsDate && times.All(time => time is >= 1000 and < 2500) ? "year" : column.Name, null), times);
    }

    /// <summary>Times of day that run one way. Those that pass midnight have no order of their own, and stay labels.</summary>
    private static double[]? Hours(Column column, int[] rows)
    {
        var hours = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            if (column[rows[i]] is not ([_, ':', ..] or [_, _, ':', ..]) || !TimeOnly.TryParse(column[rows[i]], out TimeOnly time))
                return null;
            hours[i] = time.ToTimeSpan().TotalHours;
        }

        return RunsOneWay(hours) ? hours : null;
    }

    /// <summary>Two-digit years are read as 1950 to 2049, so 48, 49, 50 jumps back a century. If that is the only disorder, it is undone.</summary>
    private static DateTime[] InOneRun(DateTime[] dates, Column column, int[] rows)
    {
        const int Century = 100;
        if (column[rows[0]].Contains(dates[0].Year.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal) || RunsOneWay(dates))
            return dates;

        // From the last date in time backwards, each is put in the century that is nearest to its successor.
        foreach (bool newestFirst in (bool[])[false, true])
        {
            DateTime[] run = newestFirst ? [.. dates] : [.. Enumerable.Reverse(dates)];
            for (int i = 1; i < run.Length; i++)
            {
                while (run[i].Year - run[i - 1].Year > Century / 2 && run[i].Year > Century)
                    run[i] = run[i].AddYears(-Century);
            }

            if (run.SequenceEqual(run.OrderDescending()))
            {
                column.Source.Notice($"the years have two digits, and were read as {run[^1].Year} to {run[0].Year}.");
                return newestFirst ? run : [.. Enumerable.Reverse(run)];
            }
        }

        return dates;
    }

    private static bool RunsOneWay<T>(T[] times) => times.SequenceEqual(times.Order()) || times.SequenceEqual(times.OrderDescending());

    /// <summary>Days since the first date, which keeps fractions of a second exact enough.</summary>
    private static (TimeAxis, double[]) Days(DateTime[] dates) =>
        (new("day", dates[0]), Array.ConvertAll(dates, date => (date - dates[0]).TotalDays));

    private static DateTime[] ReadDates(Column column, int[] rows)
    {
        // With dots, the day always comes first.
        DateOrder? given = column.Source.Settings.Dates;
        bool dotted = column[rows[0]].TrimStart("0123456789") is ['.', ..];
        DateOrder order = given ?? (dotted ? DateOrder.Dmy : DateOrder.Mdy), other = order == DateOrder.Dmy ? DateOrder.Mdy : DateOrder.Dmy;
        List<DateTime> dates = Parse(column, rows, order);
        if (dates.Count < rows.Length)
        {
            List<DateTime> swapped = given is null ? Parse(column, rows, other) : [];
            if (swapped.Count == rows.Length)
                return [.. swapped];

            int row = rows[Math.Max(dates.Count, swapped.Count)];
            string cause = CellKinds.Of(column[row], column.Source.Settings) != CellKind.Date ? "is not a date"
                : given is null ? "has its day and month in another order than the dates above it"
                : "does not have the order that --dates gives";
            throw column.Error(row, $"{Words.Quote(column[row])} {cause}. {Remedy}");
        }

        bool yearFirst = column[rows[0]].IndexOfAnyExceptInRange('0', '9') == 4;
        if (given is null && !dotted && !yearFirst && Parse(column, rows, other) is var rival && rival.Count == rows.Length)
        {
            foreach (int i in Enumerable.Range(0, rows.Length).Where(i => rival[i] != dates[i]))
            {
                throw column.Error(
                    rows[i], $"{Words.Quote(column[rows[i]])} may be {rival[i]:d MMMM} or {dates[i]:MMMM d}. Give --dates dmy or --dates mdy.");
            }
        }

        return [.. dates];
    }

    /// <summary>The dates up to the first cell that is none.</summary>
    private static List<DateTime> Parse(Column column, int[] rows, DateOrder order)
    {
        List<DateTime> dates = new(rows.Length);
        while (dates.Count < rows.Length && DateText.Parse(column[rows[dates.Count]], order) is { } date)
            dates.Add(date);
        return dates;
    }
}
