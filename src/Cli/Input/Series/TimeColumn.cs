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
            return Days(ReadDates(column, rows));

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

        return hours.SequenceEqual(hours.Order()) || hours.SequenceEqual(hours.OrderDescending()) ? hours : null;
    }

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
