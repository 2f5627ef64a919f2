using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>What stands above a table's data.</summary>
/// <param name="Names">Rows of names, with the one that names the columns best first.</param>
/// <param name="Rows">The number of rows of titles and names.</param>
internal sealed partial record Header(string[][] Names, int Rows)
{
    // pandas writes a row for each level of names, and one for the index.
    private const int MostRowsOfNames = 4;

    public static Header Find(Source source, Rows rows, Shape shape, string[] lastComment)
    {
        Header header = source.Settings.HasHeader == false ? new([], 0) : AboveData(rows, shape);
        if (header.Names.Length == 0 && header.Rows < rows.Count && source.Settings.HasHeader != false)
            header = WithDoubtfulRow(source, rows, shape, header.Rows);

        // One row of names is expected, and so is the one row that --header skips.
        int expected = header.Names.Length > 0 || source.Settings.HasHeader == true ? 1 : 0;
        if (header.Rows > expected && header.Rows < rows.Count)
        {
            source.Notice(
                $"the data starts at line {rows.Line(header.Rows)}, "
                + $"below {Words.Count(header.Rows, "row")} of titles and names.");
        }

        bool isInComment = header.Names.Length == 0 && lastComment.Length == shape.Width;
        return isInComment ? header with { Names = [lastComment] } : header;
    }

    /// <summary>The rows that have words where the data has numbers.</summary>
    private static Header AboveData(Rows rows, Shape shape)
    {
        bool IsHeading(int row) => !shape.Fits(row) && (shape.Clashes(row) || shape.IsLone(row));

        // A row such as "Station, 17" happens to fit, but has another width, and the header is still below it.
        int firstFull = rows.All().FirstOrDefault(row => rows.Width(row) == shape.Width);
        bool IsMetadata(int row) => row < firstFull && IsHeading(firstFull);

        int clean = rows.All().FirstOrDefault(row => shape.Fits(row) && !shape.Clashes(row) && !IsMetadata(row));

        // A faulty first row of data must be reported later, and not vanish into the header.
        int last = clean - 1;
        while (last >= 0 && !IsHeading(last))
            last--;

        int end = last + 1;
        if (last < 0 || shape.IsLone(last))
            return new([], end);

        int first = last;
        while (first > 0 && end - first < MostRowsOfNames && Continues(first - 1))
            first--;
        bool Continues(int row) =>
            rows.Line(row) + 1 == rows.Line(row + 1) && rows.Width(row) == rows.Width(last) && !shape.Fits(row);

        return FromBlock([.. Enumerable.Range(first, end - first).Select(rows.Cells)], end, shape);
    }

    /// <summary>Of several rows, the fullest names the columns, and the others, such as units, add aliases.</summary>
    private static Header FromBlock(string[][] block, int end, Shape shape)
    {
        static int Fullness(string[] cells) => cells.Where(cell => cell is [not ('(' or '['), ..]).Distinct().Count();

        // With one column of numbers, a full row below full names is a faulty value, unless the names are a title.
        if (block is [.., var above, var below] && shape.Typed.Length == 1 && Fullness(above) == Fullness(below))
        {
            bool isTitle = shape.Width == 1 && above[0].Contains(' ') && !below[0].Any(char.IsDigit);
            if (!isTitle && Fullness(above) >= Math.Min(2, shape.Width))
                return new([above], end - 1);
        }

        // Of rows that are as full, the lowest is nearest to the data, unless it holds the units of the one above.
        int best = Enumerable.Range(0, block.Length).MaxBy(row => (Fullness(block[row]), row));
        while (best > 0 && Fullness(block[best - 1]) == Fullness(block[best]) && MayBeUnits(block[best]))
            best--;

        // Below the names of the columns, pandas gives that of the index alone.
        bool namesIndex = block[^1] is [[_, ..], "", .. var rest] && rest.All(cell => cell.Length == 0);
        string[] names = namesIndex ? [block[^1][0], .. block[best][1..]] : block[best];

        // A title that a spreadsheet has padded with separators names nothing.
        IEnumerable<string[]> aliases = block.Where((cells, row) => row > best || (row < best && Fullness(cells) > 1));
        return new([names, .. aliases], end);
    }

    /// <summary>Two cells may also be names below a title such as "Station, Oslo". More leave little doubt.</summary>
    private static bool MayBeUnits(string[] cells) =>
        cells.Count(cell => cell.Length > 0) > 2 || cells.Any(cell => Unit.IsKnown(cell) || UsualUnit().IsMatch(cell));

    /// <summary>Decides on a first row that fits the data but may not be data, and says what it has decided.</summary>
    private static Header WithDoubtfulRow(Source source, Rows rows, Shape shape, int row)
    {
        string[] cells = rows.Cells(row);
        var asHeader = new Header(shape.IsLone(row) ? [] : [cells], row + 1);
        if (source.Settings.HasHeader == true)
            return asHeader;

        int below = rows.Count - row - 1;
        if (shape.Width > 1 && below > 0 && (NamesTypedColumn(cells, shape, row) || IsYears(rows, shape, row)))
        {
            source.Notice(
                $"line {rows.Line(row)} was read as the names of the columns, though it holds numbers. "
                + "If it is data, give --no-header.");
            return asHeader;
        }

        bool isCount = below >= 3 && (cells.Length == 1 || cells.Length != shape.Width) && cells.Contains($"{below}");
        bool numbersColumns = cells.Length > 1 && below > 0 && rows[row + 1, 0] is not "1"
            && cells.Index().All(cell => cell.Item == $"{cell.Index}");
        if (isCount || numbersColumns)
        {
            source.Notice(
                $"line {rows.Line(row)} was read as data. "
                + $"If it {(isCount ? "counts the rows" : "numbers the columns")}, give --header.");
        }

        return new([], row);
    }

    /// <summary>A header such as "date, 1" or pandas' ", 0", whose first cell is not what its column holds.</summary>
    private static bool NamesTypedColumn(string[] cells, Shape shape, int row) =>
        shape.Typed is [(0, _), ..]
        && (cells is ["", "0", ..] || (shape.Kind(row, 0) == CellKind.Text && !cells[0].Any(char.IsAsciiDigit)));

    /// <summary>A header such as "Country, 2020, 2021", above columns that do not hold years themselves.</summary>
    private static bool IsYears(Rows rows, Shape shape, int row)
    {
        bool IsYear(int at, int place) =>
            rows[at, place].Length == 4
            && int.TryParse(rows[at, place], NumberStyles.None, CultureInfo.InvariantCulture, out int year)
            && year is >= 1800 and <= 2100;

        int[] below = [.. rows.All().Skip(row + 1).Take(Splitter.SampleRows)];
        bool HoldsYears(int place) => 2 * below.Count(at => IsYear(at, place)) > below.Length;

        int[] places = [.. shape.Typed
            .Select(column => column.Place)
            .Where(at => shape.Kind(row, at) != CellKind.Text)];
        if (places.Length == 0 || !places.All(place => IsYear(row, place) && !HoldsYears(place)))
            return false;

        // One year beside a label such as "run1" is as likely a value.
        string[] cells = rows.Cells(row);
        return places.Length > 1
            ? places.DistinctBy(place => cells[place]).Count() == places.Length
            : cells.Count(cell => cell.Any(char.IsAsciiDigit)) == 1;
    }

    [GeneratedRegex(@"^(UTC|GMT|-|%|[kcm]?[mg][23]?|PSU|pp[mb]|(deg(rees?)?[ _]?|°)[CFK]?|\w{1,5}/\w{1,5})\z")]
    private static partial Regex UsualUnit();
}
