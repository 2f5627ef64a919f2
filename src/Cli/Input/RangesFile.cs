using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>A sum within one range, or between two.</summary>
internal readonly record struct Query(Range Range, Range? Other);

/// <summary>Reads queries: "start end" on a line asks within a range, and "start end start end" between two.</summary>
internal static partial class RangesFile
{
    private const string Form = "A line is \"start end\", or four numbers for two ranges.";

    public static Query[] Read(Source source, int length)
    {
        var text = new DelimitedText(source, TextFile.Read(source));
        Rows rows = text.Split(Separators.OfPairs(text));
        int first = 0;
        int[]? named = null;
        while (first < rows.Count && named is null && IsHeading(rows.Cells(first)))
            named = NamedPlaces(rows.Cells(first++));
        if (first == rows.Count)
            throw source.Error($"there are no ranges. {Form}");
        if (first > 1)
            source.Notice($"the ranges start at line {rows.Line(first)}, below {Words.Count(first, "row")} of titles and names.");

        int[] places = named ?? [0, 1, 2, 3];
        var queries = new Query[rows.Count - first];
        for (int row = first; row < rows.Count; row++)
        {
            int width = rows.UsedWidth(row);
            if (named is null ? width is not (2 or 4) : width > rows.Width(first - 1))
                throw source.Error(
                    rows.Line(row), $"the line has {Words.Count(width, "field")}{(named is null ? "" : ", more than the header")}. {Form}");
            bool between = places.Length == 4 && !(rows[row, places[2]].IsEmpty && rows[row, places[3]].IsEmpty);
            queries[row - first] = new(ReadRange(row, places[0], places[1]), between ? ReadRange(row, places[2], places[3]) : null);
        }

        return queries;

        Range ReadRange(int row, int place, int endPlace)
        {
            var (start, end) = (ReadPosition(row, place), ReadPosition(row, endPlace));
            return start <= end
                ? start..end
                : throw source.Error(rows.Line(row), $"{place + 1}", $"the range starts at {start}, after its end at {end}. Swap them.");
        }

        int ReadPosition(int row, int place)
        {
            ReadOnlySpan<char> cell = rows[row, place];
            double position = int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int whole) ? whole
                : NumberText.Normalize(cell, DecimalMark.Point, out _) is { } plain ? double.Parse(plain, CultureInfo.InvariantCulture)
                : double.NaN;
            if (!double.IsInteger(position))
                throw source.Error(rows.Line(row), $"{place + 1}", $"{Words.Quote(cell)} is not a whole number. {Form}");
            return position >= 0 && position <= length
                ? (int)position
                : throw source.Error(
                    rows.Line(row),
                    $"{place + 1}",
                    $"{Words.Short(cell)} is outside 0 to {length}. Positions count the values from 0, and a range leaves out its end.");
        }
    }

    /// <summary>The columns of a header that names one or two starts and as many ends, as this tool's CSV does. Others are then ignored.</summary>
    private static int[]? NamedPlaces(string[] header)
    {
        int[] Places(Regex name) => [.. Enumerable.Range(0, header.Length).Where(place => name.IsMatch(header[place]))];

        return (Places(StartName()), Places(EndName())) switch
        {
            ([int start], [int end]) => [start, end],
            ([int start, int otherStart], [int end, int otherEnd]) => [start, end, otherStart, otherEnd],
            _ => null,
        };
    }

    [GeneratedRegex(@"^([a-z]+[ _])?(start|begin|from)[ _]?([0-9]|index)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex StartName();

    [GeneratedRegex(@"^([a-z]+[ _])?(end|stop|to)[ _]?([0-9]|index)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex EndName();

    /// <summary>A row that starts with a word. One that goes on like a range, such as "x 5", is a faulty range.</summary>
    private static bool IsHeading(string[] cells) =>
        (cells[0].Length == 0 || !char.IsDigit(cells[0].TrimStart('-', '+', '.').FirstOrDefault()))
        && !(cells.Length is 2 or 4 && !cells[0].EndsWith(':') && cells.Skip(1).All(cell => NumberText.IsPlain(cell)));
}
