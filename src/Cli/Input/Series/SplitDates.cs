using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Joins a date that is spread over columns for the year, the month and perhaps the day, as in many climate records.</summary>
internal static partial class SplitDates
{
    /// <summary>The whole date, or <paramref name="time"/> itself if it is no such year.</summary>
    public static Column Join(Column time, IEnumerable<Column> others)
    {
        Column? Named(Regex name) => others.FirstOrDefault(column => column.Count == time.Count && column.Names.Any(name.IsMatch));

        if (!time.Names.Any(YearName().IsMatch) || Named(MonthName()) is not { } month)
            return time;

        Column? day = Named(DayName());
        var dates = new Rows();
        for (int row = 0; row < time.Count; row++)
        {
            string dayPart = day is null ? "" : TwoDigits(day[row]);
            dates.AddCell(month.Kind == CellKind.Number
                ? $"{time[row]}-{TwoDigits(month[row])}-{dayPart}".TrimEnd('-')
                : $"{dayPart} {month[row]} {time[row]}".TrimStart());
            dates.EndRow(time.Line(row));
        }

        string name = string.Join(" and ", new[] { time, month, day }.OfType<Column>().Select(part => part.Name));
        var joined = new Column(time.Source, dates, ..time.Count, 0) { Number = time.Number, Names = [name] };
        return joined.Kind == CellKind.Date ? joined : time;
    }

    public static bool IsPart(Column column) =>
        column.Names.Any(name => YearName().IsMatch(name) || MonthName().IsMatch(name) || DayName().IsMatch(name));

    private static string TwoDigits(ReadOnlySpan<char> digits) => digits.ToString().PadLeft(2, '0');

    [GeneratedRegex(@"^(year|yr|yyyy)\z", RegexOptions.IgnoreCase)]
    private static partial Regex YearName();

    [GeneratedRegex(@"^(month|mon|mo|mn)\z", RegexOptions.IgnoreCase)]
    private static partial Regex MonthName();

    [GeneratedRegex(@"^(day|dy|dd)\z", RegexOptions.IgnoreCase)]
    private static partial Regex DayName();
}
