using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>A graph as its file gives it: an edge for each row, between labels that are numbered as they appear.</summary>
internal sealed partial class EdgeList
{
    // Enough to outweigh any title.
    private const int SampleRows = 200;

    private readonly Dictionary<string, int> _ids = [];
    private readonly List<string> _labels = [];

    private EdgeList(Source source, Rows rows, int first, (int From, int To) places, int? declaredVertices)
    {
        Edges = new (int, int)[rows.Count - first];
        for (int row = first; row < rows.Count; row++)
            Edges[row - first] = (Vertex(row, places.From), Vertex(row, places.To));
        VertexCount = declaredVertices ?? _labels.Count;
        if (LookAlikes.Find(_labels) is var (one, other))
        {
            int row = first + Array.FindIndex(Edges, edge => edge.U == other || edge.V == other);
            source.Notice(
                $"warning: {Words.Quote(_labels[other])} at line {rows.Line(row)} looks like {Words.Quote(_labels[one])}, but is spelt differently, "
                + "so they count as two vertices. If they are one, spell them alike.");
        }

        int Vertex(int row, int place)
        {
            ReadOnlySpan<char> label = rows[row, place];
            if (label.IsEmpty)
                throw source.Error(rows.Line(row), $"{place + 1}", "the edge lacks a vertex. Give two labels on each line.");
            if (declaredVertices is { } size && !(int.TryParse(label, CultureInfo.InvariantCulture, out int index) && index >= 1 && index <= size))
                throw source.Error(rows.Line(row), $"{place + 1}", $"{Words.Quote(label)} is not an index from 1 to {size}, the size of the matrix.");

            // Data frames write the vertex 7 as 7.0 once its column has held a gap.
            label = label.EndsWith(".0") && IsWhole(label[..^2]) ? label[..^2] : label;
            if (!_ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label, out int id))
            {
                _labels.Add(label.ToString());
                _ids.Add(_labels[^1], id = _ids.Count);
            }

            return id;
        }
    }

    public (int U, int V)[] Edges { get; }

    public int VertexCount { get; }

    public string Label(int vertex) => _labels[vertex];

    public static EdgeList Read(Source source, bool hasHeader)
    {
        string content = TextFile.Read(source);
        if (JsonColumns.IsJson(content))
            throw source.Error("this is JSON. Give an edge list, with two labels on each line, or a Matrix Market file.");

        var text = new DelimitedText(source, content);
        Rows rows = text.Split(Separators.OfPairs(text));
        if (MatrixMarketBanner().Match(content) is { Success: true } banner)
            return ReadMatrix(source, rows, banner.Groups[1].Value);

        int first = Math.Max(CountHeadings(source, rows), hasHeader ? Math.Min(1, rows.Count) : 0);
        if (first == rows.Count && rows.Count > 0 && rows.UsedWidth(first - 1) < 2)
            throw source.Error(rows.Line(0), $"{Words.Quote(rows[0, 0])} is not an edge. Give two labels on each line.");
        if (first > 1 || (first == 1 && !hasHeader && !NamesEnds(rows.Cells(0))))
            source.Notice($"skipped {Words.Count(first, "row")} of titles and names, up to line {rows.Line(first - 1)}.");

        string[] header = first > 0 ? rows.Cells(first - 1) : [];
        (int From, int To) places = (Array.FindIndex(header, FromName().IsMatch), Array.FindIndex(header, ToName().IsMatch));
        places = places.From >= 0 && places.To >= 0 ? places : (0, 1);
        int expected = Math.Max(2, header.Length);
        foreach (int row in Enumerable.Range(first, rows.Count - first).Where(row => rows.UsedWidth(row) > expected).Take(1))
        {
            source.Notice(
                $"warning: line {rows.Line(row)} has more than {expected} fields. "
                + $"Only fields {places.From + 1} and {places.To + 1} of each line are read, as one edge.");
        }

        return new(source, rows, first, places, null);
    }

    private static EdgeList ReadMatrix(Source source, Rows rows, string format)
    {
        if (!format.Equals("coordinate", StringComparison.OrdinalIgnoreCase))
            throw source.Error(1, $"the matrix is in {Words.Quote(format)} format. Save it in coordinate format.");
        int[] size = rows.Count == 0
            ? []
            : Array.ConvertAll(rows.Cells(0), cell => int.TryParse(cell, CultureInfo.InvariantCulture, out int number) ? number : -1);
        if (size is not [>= 0 and int height, >= 0 and int width, >= 0 and int entries])
            throw source.Error(rows.Count == 0 ? 1 : rows.Line(0), "a Matrix Market file needs \"rows columns entries\" below its comments.");
        if (height != width)
            throw source.Error(rows.Line(0), $"the matrix is {height} by {width}, but that of a graph is square.");
        if (entries != rows.Count - 1)
            throw source.Error(rows.Line(0), $"this line promises {Words.Count(entries, "entry", "entries")}, but {rows.Count - 1:N0} follow.");
        return new(source, rows, 1, (0, 1), height);
    }

    /// <summary>The rows above the edges. Labels may be any text, so a row is a heading only if it could not be an edge like the rest.</summary>
    private static int CountHeadings(Source source, Rows rows)
    {
        int[] sample = [.. Enumerable.Range(0, Math.Min(rows.Count, SampleRows))];
        foreach (int row in sample.Where(row => NamesEnds(rows.Cells(row)) && IsIsolated(row)).Take(1))
            return row + 1;

        bool IsNumbered(int row) => IsNumber(rows[row, 0]) && IsNumber(rows[row, 1]);
        int firstNumbered = sample.FirstOrDefault(IsNumbered, -1);
        if (firstNumbered >= 0 && sample.Skip(firstNumbered).All(IsNumbered))
        {
            // Between the header and the numbered rows, a row with one number is an edge with a fault or an odd label.
            int headings = firstNumbered;
            while (headings > 0 && rows.Width(headings - 1) > 1 && IsHalfNumbered(headings - 1))
                headings--;
            if (sample.Take(headings).All(row => !IsWhole(rows[row, 0]) && IsIsolated(row)))
                return headings;
        }

        int titles = sample.TakeWhile(row => rows.UsedWidth(row) < 2 && !IsWhole(rows[row, 0])).Count();
        if (rows.Count > titles + 2 && !IsNumbered(titles) && IsIsolated(titles))
            source.Notice(
                $"line {rows.Line(titles)} was read as an edge, though its labels occur nowhere else. If it names the columns, give --header.");
        return titles;

        bool IsHalfNumbered(int row) =>
            IsWhole(rows[row, 0]) || (IsWhole(rows[row, 1]) && !rows[row, 0].EndsWith(':') && rows.Width(row) == rows.Width(firstNumbered));

        bool IsIsolated(int row)
        {
            for (int other = row + 1; other < rows.Count; other++)
            {
                if (Shares(rows[row, 0], other) || Shares(rows[row, 1], other))
                    return false;
            }

            return true;
        }

        bool Shares(ReadOnlySpan<char> label, int row) => !IsWhole(label) && (label.SequenceEqual(rows[row, 0]) || label.SequenceEqual(rows[row, 1]));
    }

    private static bool NamesEnds(string[] cells) => cells.Any(FromName().IsMatch) && cells.Any(ToName().IsMatch);

    private static bool IsNumber(ReadOnlySpan<char> label) => NumberText.Normalize(label, DecimalMark.Point, out _) is not null;

    private static bool IsWhole(ReadOnlySpan<char> label) => NumberText.IsPlain(label);

    [GeneratedRegex(@"\A\s*%+MatrixMarket\s+\w+\s+(\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixMarketBanner();

    [GeneratedRegex(@"^((source|src|from|start|origin)([ _]?(node|vertex))?([ _]?id)?|(node|vertex|id)[ _]?[1a]|u)\z", RegexOptions.IgnoreCase)]
    private static partial Regex FromName();

    [GeneratedRegex(@"^((target|dst|dest|destination|to|end)([ _]?(node|vertex))?([ _]?id)?|(node|vertex|id)[ _]?[2b]|v)\z", RegexOptions.IgnoreCase)]
    private static partial Regex ToName();
}
