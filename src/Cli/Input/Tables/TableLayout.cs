using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>
/// Finds a table's columns among the titles, headers, comments and totals around them. A row that has the
/// <see cref="Shape"/> of the data is data, and whatever is skipped below the header is counted aloud.
/// </summary>
internal sealed partial class TableLayout
{
    private readonly Source _source;
    private readonly Rows _rows;
    private readonly Shape _shape;
    private readonly char _separator;

    private TableLayout(Source source, string text)
    {
        _source = source;
        char separator = Separators.OfTable(source, text);
        _rows = Splitter.Split(source, text, separator);
        _separator = separator == Splitter.SpacesBetweenAmounts ? ReadSettings.Spaces : separator;
        int[] typical = SkippedLines.Typical(_rows, row => Shape.HasNumberOrDate(_rows, row, source.Settings));
        if (typical.Length == 0)
            throw NoValues();
        _shape = new(_rows, typical, source.Settings);
    }

    public static Column[] Columns(Source source, string text) => new TableLayout(source, text).Columns();

    private Column[] Columns()
    {
        var (lastComment, firstDoubtfulLine) = RemoveComments();
        if (_rows.Count == 0)
            throw NoValues();

        var header = Header.Find(_source, _rows, _shape, lastComment);
        int top = header.Rows > 0 ? _rows.Line(header.Rows - 1) : Math.Min(_rows.Line(0), firstDoubtfulLine) - 1;
        _rows.RemoveRange(0, header.Rows);
        if (_rows.Count == 0)
            throw _source.Error("there are no rows below the header.");

        RemoveFooter();
        SkippedLines.RemoveRepeatedHeaders(_source, _rows, header.Names.FirstOrDefault([]));
        SkippedLines.Report(_source, _rows, top);

        string[][] names = RowNames.Align(_source, _rows, header.Names, _separator);
        int width = CheckWidths(names.FirstOrDefault()?.Length);
        return [.. Enumerable.Range(0, width).Select(place => new Column(_source, _rows, place)
        {
            Number = place + 1,
            Names = [.. names.Select(row => row.ElementAtOrDefault(place) ?? "").Where(name => name.Length > 0)],
            Separator = _separator,
            IsRowNames = place == 0 && width > 1 && names.Length > 0 && names.All(row => row is ["", ..]),
        })];
    }

    private InputException NoValues()
    {
        int last = _rows.All().LastOrDefault(row => !_rows.IsMarked(row), -1);
        if (last < 0)
            return _source.Error("there are no rows but comments, which start with #, % or //.");

        string row = string.Join(", ", _rows.Cells(last));
        bool isMissing = row.Split(',', ';', '\t', '|', ' ').Any(
            cell => cell.Length > 0 && CellKinds.IsMissing(cell, _source.Settings));
        string cause = isMissing ? "every value is missing" : "no cell holds a number alone";
        return _source.Error(_rows.Line(last), $"{cause}. The last row is {Words.Quote(row)}.");
    }

    /// <summary>Gives the last comment above the rows, and the line of the first that resembles data.</summary>
    private (string[] LastComment, int FirstDoubtfulLine) RemoveComments()
    {
        int firstUnmarked = _rows.All().FirstOrDefault(row => !_rows.IsMarked(row), _rows.Count);
        bool hasHeading = firstUnmarked < _rows.Count && !_shape.Fits(firstUnmarked);
        bool IsAsWide(int row) => _shape.Width > 1 && _rows.Width(row) == _shape.Width;

        bool Resembles(int row) => IsAsWide(row) && _shape.Fits(row);
        bool IsSpaced(int row) => _rows.Start(row) == RowStart.MarkAndSpace;

        // "# note,," is a row without values only where other such rows have them.
        bool labelsAreSpaced = _rows.Marked().Any(row => row > firstUnmarked && IsSpaced(row) && Resembles(row));
        bool IsData(int row)
        {
            if (row < firstUnmarked && (hasHeading || IsSpaced(row)))
                return false;
            return IsAsWide(row) && !_shape.Clashes(row) && (labelsAreSpaced || !IsSpaced(row));
        }

        int doubtful = Enumerable.Range(0, firstUnmarked).Where(Resembles).Select(_rows.Line).FirstOrDefault(-1);
        string[] lastComment = SkippedLines.AsNames(SkippedLines.RemoveComments(_rows, IsData), _shape.Width);
        bool holdsNumbers = doubtful >= 0 && lastComment.Any(cell => NumberText.IsNumber(cell));
        return (holdsNumbers ? [] : lastComment, doubtful >= 0 ? doubtful : int.MaxValue);
    }

    private void RemoveFooter()
    {
        int end = _rows.Count;
        while (end > 1 && _shape.Width > 1 && (IsTotal(end - 1) || IsNote(end - 1)))
            end--;
        if (end == _rows.Count)
            return;

        int count = _rows.Count - end;
        _source.Notice($"skipped {Words.Count(count, "row")} of totals or notes from line {_rows.Line(end)}.");
        _rows.RemoveRange(end, count);
    }

    private bool IsTotal(int row) =>
        TotalLabel().IsMatch(_rows[row, 0]) || (_shape.Clashes(row) && _rows.Cells(row).Any(TotalLabel().IsMatch));

    private bool IsNote(int row) =>
        _rows.UsedWidth(row) == 1
        && _shape.Kind(row, 0) == CellKind.Text
        && (_shape.IsLone(row) || _shape.Clashes(row))
        && _rows[row, 0].TrimStart("*(© ") is [var first, ..] && char.IsLetter(first);

    /// <summary>Warns of rows whose cells may stand in the wrong columns, and gives the number of columns.</summary>
    private int CheckWidths(int? headerWidth)
    {
        int expected = headerWidth ?? _shape.Width;
        string others = headerWidth is null ? "the others" : "the header";
        void Warn(Func<int, bool> test, string comparison, string advice)
        {
            if (_rows.All().Where(test).ToArray() is not [int first, ..] uneven)
                return;
            _source.Doubt(
                $"{Words.Count(uneven.Length, "row has", "rows have")} {comparison} fields than the "
                + $"{expected} of {others}, first at line {_rows.Line(first)}. "
                + $"Check that names and values line up, and that {advice}.");
        }

        bool IsWider(int row) => _rows.Width(row) > expected && _rows.UsedWidth(row) > expected;

        Warn(IsWider, "more", "no cell holds the separator");

        // Between spaces, an empty cell moves the later ones to the left.
        if (_separator == ReadSettings.Spaces)
            Warn(row => _rows.Width(row) < expected, "fewer", "each missing value is written as NA");
        return Math.Max(expected, _shape.Width);
    }

    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|summe|gesamt|average|mean|median|min|max|count):?\z", RegexOptions.IgnoreCase)]
    private static partial Regex TotalLabel();
}
