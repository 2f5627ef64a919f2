namespace RangeF.Cli.Input;

/// <summary>Reads a column as the time: dates, numbers, versions, which give only an order, or mere labels.</summary>
internal static class TimeColumn
{
    // The days that spreadsheets number from 1950 to 2100.
    private const double FirstSerialDay = 18_264;
    private const double LastSerialDay = 73_051;

    /// <summary>Reads the rows that are in use, which are given in rising order.</summary>
    public static Clock Read(Column column, int[] rows)
    {
        if (rows.Length == 0)
            return OfLabels(column);
        if (Versions(column, rows) is { } versions)
            return versions;
        if (column.Kind is CellKind.Text or CellKind.Missing)
            return OfText(column, rows);

        Source source = column.Source;
        string remedy = "Correct it, or "
            + (source.Settings.Time is null ? "give --time with another column or none." : "choose another column.");
        if (Array.FindIndex(rows, column.IsMissing) is >= 0 and int gap)
            throw column.Error(rows[gap], $"the row has a value but no time. {remedy}");
        if (column.Kind == CellKind.Date)
            return OfDates(column, rows, DateColumn.Read(column, rows, remedy));
        return CompactDates(column, rows) is { } dates ? OfDates(column, rows, dates) : OfNumbers(column, rows, remedy);
    }

    public static bool MayBeUnix(Column column) => column.Names.Length == 0 || column.IsNamed(ColumnNames.Moment);

    private static Clock OfLabels(Column column) =>
        new(column.Name, column.Text(), TimeAxis.Rows) { Column = column };

    private static Clock OfTimes(Column column, TimeAxis axis, int[] rows, double[] times) =>
        OfLabels(column) with { Axis = axis, Times = ByRow(column, rows, times) };

    /// <summary>Days since the first date, which keeps fractions of a second exact enough.</summary>
    private static Clock OfDates(Column column, int[] rows, DateTime[] dates) =>
        OfTimes(column, new("day", dates[0]), rows, Array.ConvertAll(dates, date => (date - dates[0]).TotalDays));

    /// <summary>No person would recognise a Unix time or a serial day, so its label is a date.</summary>
    private static Clock OfCodedDates(Column column, int[] rows, DateTime[] dates, string code)
    {
        column.Source.Notice($"read column {column.Title} as {code}.");
        DateTime[] byRow = ByRow(column, rows, dates);
        return OfDates(column, rows, dates) with { Label = row => DateText.Write(byRow[row]) };
    }

    /// <summary>Spreads the items of some rows over all the column's rows.</summary>
    private static T[] ByRow<T>(Column column, int[] rows, T[] items)
    {
        if (rows.Length == column.Count)
            return items;

        var all = new T[column.Count];
        for (int i = 0; i < rows.Length; i++)
            all[rows[i]] = items[i];
        return all;
    }

    private static DateTime[]? CompactDates(Column column, int[] rows)
    {
        bool allowMonths = column.IsNamed(ColumnNames.MentionsDate);
        List<DateTime> dates = [];
        while (dates.Count < rows.Length && DateText.ParseCompact(column[rows[dates.Count]], allowMonths) is { } date)
            dates.Add(date);
        return dates.Count == rows.Length ? [.. dates] : null;
    }

    private static Clock OfNumbers(Column column, int[] rows, string remedy)
    {
        var (times, unit, _) = new NumberColumn(column) { Remedy = remedy }.Read(column.Source, rows);
        if (Array.FindIndex(times, double.IsNaN) is >= 0 and int gap)
            throw column.Error(rows[gap], $"the time is one of the --missing values. {remedy}");

        double first = times.Min();
        double last = times.Max();
        var unix = NumericDates.UnixUnit(first);
        if (unit is null && MayBeUnix(column) && unix is var (name, perSecond) && unix == NumericDates.UnixUnit(last))
        {
            DateTime[] dates = Array.ConvertAll(times, time => NumericDates.FromUnix(time, perSecond));
            return OfCodedDates(column, rows, dates, $"Unix times in {name}");
        }

        if (unit is null && column.IsNamed(ColumnNames.FullDate) && first >= FirstSerialDay && last <= LastSerialDay)
        {
            DateTime[] dates = Array.ConvertAll(times, DateTime.FromOADate);
            return OfCodedDates(column, rows, dates, "a spreadsheet's serial dates");
        }

        bool isYears = column.IsNamed(ColumnNames.MentionsDate) && first >= 1000 && last < 2500;
        return OfTimes(column, new(isYears ? "year" : unit ?? column.Name, null), rows, times);
    }

    /// <summary>Times of day that run one way are hours. Those that pass midnight have no order of their own.</summary>
    private static Clock OfText(Column column, int[] rows)
    {
        List<double> hours = [];
        foreach (int row in rows)
        {
            if (column[row] is not ([_, ':', ..] or [_, _, ':', ..]) || !TimeOnly.TryParse(column[row], out var time))
                break;
            hours.Add(time.ToTimeSpan().TotalHours);
        }

        if (hours.Count == rows.Length && DateColumn.RunsOneWay(hours.ToArray()))
            return OfTimes(column, new("hour", null), rows, [.. hours]);
        if (column.Kind == CellKind.Text && column.IsNamed(ColumnNames.MentionsDate))
        {
            column.Source.Notice(
                $"warning: {Words.Quote(column.Sample().First())} in column {column.Title} is no known date, "
                + "so rows keep their order.");
        }

        return OfLabels(column);
    }

    /// <summary>The ranks of versions, or null if the column does not hold them.</summary>
    private static Clock? Versions(Column column, int[] rows)
    {
        if (!SeemsToHoldVersions(column))
            return null;

        string?[] keys = Array.ConvertAll(rows, row => SortKeys.OfVersion(column[row].ToString()));
        if (Array.IndexOf(keys, null) is >= 0 and int odd)
        {
            column.Source.Notice(
                $"warning: {Words.Quote(column[rows[odd]])} at {column.Place(rows[odd])} is no version number, "
                + "so rows keep their order.");
            return OfLabels(column);
        }

        if (!column.IsNamed(ColumnNames.Version))
            column.Source.Notice($"read column {column.Title} as version numbers, in which 3.10 follows 3.9.");
        string?[] sorted = [.. keys.Distinct().Order(StringComparer.Ordinal)];
        double[] ranks = Array.ConvertAll(keys, key => (double)Array.BinarySearch(sorted, key, StringComparer.Ordinal));
        return OfTimes(column, TimeAxis.Rows, rows, ranks);
    }

    private static bool SeemsToHoldVersions(Column column)
    {
        string[] sample = [.. column.Sample()];
        string[] keys = [.. sample.Select(SortKeys.OfVersion).OfType<string>()];
        if (column.IsNamed(ColumnNames.Version))
            return 2 * keys.Length > sample.Length && (column.Kind == CellKind.Text || sample.Any(HasPoint));
        if (keys.Length < sample.Length || !sample.All(HasPoint) || column.Kind == CellKind.Date)
            return false;
        if (column.Kind == CellKind.Text)
            return column.Source.Settings.Time is not null;

        // Under another name, numbers are versions only if that alone puts them in order.
        double[] numbers = Array.ConvertAll(sample, cell => NumberText.ValueOf(cell, DecimalMark.Point));
        return !DateColumn.RunsOneWay(numbers) && DateColumn.RunsOneWay(keys, StringComparer.Ordinal);

        static bool HasPoint(string cell) => cell.Contains('.');
    }
}
