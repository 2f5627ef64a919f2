using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Finds a table's columns among the titles, headers, units, totals and footnotes around them.</summary>
internal sealed partial class TableLayout
{
    // Enough to outweigh any title.
    private const int SampleRows = 200;

    private readonly Source _source;
    private readonly Rows _rows;
    private readonly int _width;

    // The columns of numbers and of dates.
    private readonly (int Place, CellKind Kind)[] _typed;

    private TableLayout(Source source, Rows rows)
    {
        (_source, _rows) = (source, rows);
        int[] data = [.. Enumerable.Range(0, rows.Count).Where(HasNumberOrDate).Take(SampleRows)];
        if (data.Length == 0)
        {
            throw rows.Count == 0
                ? source.Error("there are no rows but comments. A line that starts with #, % or // is a comment.")
                : source.Error(
                    rows.Line(rows.Count - 1),
                    $"no cell holds a number alone. The last row is {Words.Quote(string.Join(", ", rows.Cells(rows.Count - 1)))}.");
        }

        _width = data.CountBy(rows.Width).MaxBy(group => (group.Value, group.Key)).Key;
        _typed = [.. Enumerable.Range(0, _width)
            .Select(place => (place, kind: CellKinds.Commonest(data.Where(row => rows.Width(row) == _width).Select(row => Kind(row, place)))))
            .Where(column => column.kind is CellKind.Number or CellKind.Date)];
    }

    public static Column[] Columns(Source source, string content)
    {
        var text = new DelimitedText(source, content);
        char separator = Separators.OfSeries(source, text);
        Rows rows = text.Split(separator);
        var layout = new TableLayout(source, rows);
        var (headers, first) = layout.FindHeaders();
        int end = layout.FindEnd(first);
        if (first > Math.Min(1, headers.Length))
            source.Notice($"the data starts at line {rows.Line(first)}, below {Words.Count(first, "row")} of titles and names.");
        if (headers.Length == 0 && text.LastHeadComment is { } comment && DelimitedText.SplitLine(comment, separator) is var named
            && named.Length == layout._width)
            headers = [named];

        if (layout._width == 1 && rows.Line(end - 1) - rows.Line(first) - (end - 1 - first) is > 0 and int gaps)
            source.Notice($"skipped {Words.Count(gaps, "empty or comment line")} among the values. To leave a gap in time, write NA.");

        int width = layout.CheckWidths(first..end, headers.FirstOrDefault()?.Length);
        return [.. Enumerable.Range(0, width).Select(place => new Column(source, rows, first..end, place)
        {
            Number = place + 1,
            Names = [.. headers.Select(header => header.ElementAtOrDefault(place) ?? "").Where(name => name.Length > 0)],
            Separator = separator,
        })];
    }

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt|average|mean|median|min|max|count):?\z", RegexOptions.IgnoreCase)]
    private static partial Regex TotalLabel();

    private CellKind Kind(int row, int place) => CellKinds.Of(_rows[row, place], _source.Settings);

    private bool HasNumberOrDate(int row) => Enumerable.Range(0, _rows.Width(row)).Any(place => Kind(row, place) is CellKind.Number or CellKind.Date);

    private bool Fits(int row) => _typed.Any(column => Kind(row, column.Place) == column.Kind);

    private bool Misfits(int row) => _typed.Any(column => Kind(row, column.Place) is var kind && kind != column.Kind && kind != CellKind.Missing);

    private bool IsNarrow(int row) => _width > 1 && _rows.Width(row) == 1;

    /// <summary>The header rows, with the one that names the columns first, and the first row of data.</summary>
    private (string[][] Headers, int First) FindHeaders()
    {
        int clean = Enumerable.Range(0, _rows.Count).FirstOrDefault(row => Fits(row) && !Misfits(row) && !IsMetadata(row));
        int last = clean - 1;
        // A faulty first row of data must be reported later, and not vanish into the header.
        while (last >= 0 && !IsHeading(last))
            last--;
        if (last < 0 && IsNumberedHeader(0))
            last = 0;
        if (last < 0 || IsNarrow(last))
            return ([], last + 1);

        string[] names = _rows.Cells(last);
        if (last == 0 || _rows.Line(last - 1) + 1 < _rows.Line(last) || _rows.Width(last - 1) != names.Length || Fits(last - 1))
            return ([names], last + 1);

        string[] above = _rows.Cells(last - 1);
        bool aboveIsFull = Named(above) >= Math.Max(Named(names), Math.Min(2, _width));
        if (aboveIsFull && (Named(names) < Named(above) || names.Any(name => name is ['(' or '[', ..])))
            return ([above, names], last + 1);
        // With one column of numbers, text below a full header is a faulty value. Above a lone column, several words are a title.
        if (aboveIsFull && _typed.Length == 1 && !(_width == 1 && above[0].Contains(' ', StringComparison.Ordinal) && !names[0].Any(char.IsDigit)))
            return ([above], last);
        return (aboveIsFull ? [names, above] : [names], last + 1);

        static int Named(string[] cells) => cells.Where(cell => cell.Length > 0).Distinct().Count();
    }

    private bool IsHeading(int row) => !Fits(row) && (Misfits(row) || IsNarrow(row));

    /// <summary>A row such as "Station, 17" that happens to fit, but has the header still below it, and another width.</summary>
    private bool IsMetadata(int row) =>
        _rows.Width(row) != _width
        && Enumerable.Range(row, _rows.Count - row).Take(SampleRows).FirstOrDefault(below => _rows.Width(below) == _width, -1) is >= 0 and int next
        && IsHeading(next);

    /// <summary>A header such as "region, 2019, 2020", "date, 1" or pandas' ", 0".</summary>
    private bool IsNumberedHeader(int row) =>
        _width > 1 && _typed is [(0, _), ..]
            && (Kind(row, 0) == CellKind.Text ? !_rows[row, 0].ContainsAnyInRange('0', '9') : _rows[row, 0].IsEmpty && _rows[row, 1] is "0");

    private int FindEnd(int first)
    {
        int end = _rows.Count;
        while (end > first + 1 && IsFooter(end - 1))
            end--;
        if (end < _rows.Count)
            _source.Notice($"skipped {Words.Count(_rows.Count - end, "row")} of totals or notes from line {_rows.Line(end)}.");
        return end;
    }

    private bool IsFooter(int row)
    {
        if (_width == 1)
            return false;
        string[] cells = _rows.Cells(row);
        return cells.Any(TotalLabel().IsMatch) && (Misfits(row) || TotalLabel().IsMatch(cells[0]))
            || (_rows.UsedWidth(row) == 1 && Kind(row, 0) == CellKind.Text && (IsNarrow(row) || Misfits(row))
                && char.IsLetter(cells[0].TrimStart('*', '(', '©', ' ').FirstOrDefault()));
    }

    /// <summary>Warns of rows that are wider than the header, and gives the number of columns.</summary>
    private int CheckWidths(Range body, int? headerWidth)
    {
        int expected = headerWidth ?? _width, wider = 0, firstWider = 0;
        for (int row = body.End.Value - 1; row >= body.Start.Value; row--)
        {
            if (_rows.Width(row) > expected && _rows.UsedWidth(row) > expected)
                (wider, firstWider) = (wider + 1, row);
        }

        if (wider > 0)
        {
            _source.Notice(
                $"warning: {Words.Count(wider, "row has", "rows have")} more fields than the {expected} "
                + $"of {(headerWidth is null ? "the others" : "the header")}, first at line {_rows.Line(firstWider)}. "
                + "Check that names and values line up, and that no number holds the separator.");
        }

        return Math.Max(expected, _width);
    }
}
