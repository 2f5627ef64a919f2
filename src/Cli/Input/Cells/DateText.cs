using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Reads the usual spellings of dates. A time without a zone is taken as written, on any machine.</summary>
internal static partial class DateText
{
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private const int Longest = 64;

    private static readonly string[] OtherFormats =
    [
        "yyyyMMdd'T'HHmmssK", "yyyy'M'MM", "M/yyyy", "MMM-yy", "d-MMM-yy", "d-MMM-yy H:mm", "d-MMM-yy H:mm:ss",
        "d MMM yy", "ddMMMyyyy", "ddd MMM d HH:mm:ss yyyy zzz", "ddd MMM d HH:mm:ss yyyy", "yyyy-MM-dd HH:mm:ss,fff",
        "yyyy-MM-dd'T'HH", "yyyy-MM-dd HH",
    ];

    public static bool IsDate(ReadOnlySpan<char> cell) =>
        Parse(cell, DateOrder.Mdy) is not null || Parse(cell, DateOrder.Dmy) is not null;

    /// <summary>The moment in UTC, or null. The order matters only for dates such as 01/02/2024.</summary>
    public static DateTime? Parse(ReadOnlySpan<char> cell, DateOrder order) =>
        NumericDates.Parse(cell, order) ?? ParseUnusual(cell, order);

    /// <summary>Reads digits alone, such as 19580329, in the years where they are likelier a date than not.</summary>
    public static DateTime? ParseCompact(ReadOnlySpan<char> cell, bool allowMonths)
    {
        const string Fullest = "yyyyMMddHHmmss";
        if (!(cell.Length is 8 or 10 or 12 or 14 || (allowMonths && cell.Length == 6)))
            return null;

        // Ten digits that start with less than 19 are a Unix time.
        int firstYear = cell.Length == 10 ? 1900 : 1600;
        ReadOnlySpan<char> format = Fullest.AsSpan(0, cell.Length);
        bool isDate = DateTime.TryParseExact(cell, format, CultureInfo.InvariantCulture, default, out DateTime date);
        return isDate && date.Year >= firstYear && date.Year < 2200 ? date : null;
    }

    /// <summary>ISO 8601, without the parts of the time that are zero.</summary>
    public static string Write(DateTime date)
    {
        string format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFF";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }

    private static DateTime? ParseUnusual(ReadOnlySpan<char> cell, DateOrder order)
    {
        // Names such as "bench12" fill whole columns, and the formats are slow to try.
        bool isName = cell is [not (>= '0' and <= '9'), ..] && !cell.ContainsAny("-/., ");
        if (cell.Length > Longest || isName || !cell.ContainsAnyInRange('0', '9'))
            return null;
        cell = cell.EndsWith("UTC") ? cell[..^3].TrimEnd() : cell;
        if (YearFirst().IsMatch(cell))
            return Lenient(cell) ?? Exact(cell);

        string text = cell.ToString();
        if (YearLast().Match(text) is { Success: true, Groups: var parts })
        {
            Group month = parts[order == DateOrder.Mdy ? "a" : "b"];
            Group day = parts[order == DateOrder.Mdy ? "b" : "a"];
            return Lenient($"{month}/{day}/{parts["rest"]}");
        }

        if (Period().Match(text) is { Success: true, Groups: var period })
            return StartOfPeriod(Whole(period["year"]), period["unit"].Value, Whole(period["number"]));
        return Exact(cell) ?? (NamedMonth().IsMatch(cell) ? Lenient(Ordinal().Replace(text, "")) : null);
    }

    private static DateTime? Lenient(ReadOnlySpan<char> text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Styles, out var date) ? date.UtcDateTime : null;

    private static DateTime? Exact(ReadOnlySpan<char> text) =>
        DateTimeOffset.TryParseExact(text, OtherFormats, CultureInfo.InvariantCulture, Styles, out var date)
            ? date.UtcDateTime
            : null;

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static DateTime? StartOfPeriod(int year, string unit, int number) => (unit, number) switch
    {
        ("Q" or "q", >= 1 and <= 4 and int quarter) => new DateTime(year, (3 * quarter) - 2, 1),
        ("W" or "w", >= 1 and <= 53 and int week) => ISOWeek.ToDateTime(year, week, DayOfWeek.Monday),
        _ => null,
    };

    [GeneratedRegex(@"^[0-9]{4}([-/][0-9]{1,2}\z|[-/.][0-9]{1,2}[-/.][0-9]{1,2}([T ]|\z)|年)")]
    private static partial Regex YearFirst();

    // With dots and a short year, every part needs two digits, as 1.2.10 is a version.
    [GeneratedRegex(
        @"^((?<a>[0-9]{1,2})([-/](?<b>[0-9]{1,2})[-/]|\. ?(?<b>[0-9]{1,2})\. ?(?=[0-9]{4}))"
        + @"|(?<a>[0-9]{2})\.(?<b>[0-9]{2})\.)(?<rest>([0-9]{2}){1,2}([ ,T].*)?)\z")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^((?<year>[12][0-9]{3})[- ]?(?<unit>[QqWw])(?<number>[0-9]{1,2})"
        + @"|(?<unit>[Qq])(?<number>[1-4])[-/ ](?<year>[12][0-9]{3}))\z")]
    private static partial Regex Period();

    [GeneratedRegex(
        @"^(?=.*\b[0-9]{4}\b).*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)", RegexOptions.IgnoreCase)]
    private static partial Regex NamedMonth();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b|(?<=\bSep)t\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ordinal();
}
