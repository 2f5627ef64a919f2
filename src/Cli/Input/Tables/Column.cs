using System.Runtime.CompilerServices;

namespace RangeF.Cli.Input;

/// <summary>One column of a table or of a JSON document.</summary>
internal sealed class Column(Source source, Rows rows, int place)
{
    /// <summary>From here on, a file's text is a large part of the memory in use.</summary>
    public const int ManyRows = 100_000;

    // Enough to tell a column's kind, spread over all of it.
    private const int SampleCells = 200;

    private readonly int _cellCount = rows.Count;

    // One of these holds the cells.
    private Rows? _rows = rows;
    private PackedCells? _packed;

    private CellKind? _kind;
    private bool? _countsRows;

    /// <summary>The number that names it on the command line, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>Its name, then any others that it answers to. It has none without a header.</summary>
    public required string[] Names { get; init; }

    /// <summary>The number of its rows. Those past the end of its cells are empty.</summary>
    public int Count { get; init; } = rows.Count;

    /// <summary>What separates its cells from their neighbours, which hints at the decimal mark.</summary>
    public char Separator { get; init; } = ',';

    /// <summary>In JSON, the array of records that it comes from. Rows of two such arrays are unrelated.</summary>
    public string Table { get; init; } = "";

    /// <summary>In JSON, the object that holds it.</summary>
    public string Parent { get; init; } = "";

    /// <summary>Whether it is the unnamed index that R and pandas write before a table.</summary>
    public bool IsRowNames { get; init; }

    /// <summary>The column that gives the unit of each of its cells.</summary>
    public Column? Units { get; set; }

    public Source Source => source;

    public string Name => Names.FirstOrDefault() ?? $"column {Number}";

    public string Title => Names.Length == 0 ? $"{Number}" : $"{Number} ({Words.Short(Name)})";

    /// <summary>How to name it after an option.</summary>
    public string Argument =>
        Names is [var name, ..] && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.') ? name : $"{Number}";

    public CellKind Kind => _kind ??= CellKinds.Commonest(Sample().Select(cell => CellKinds.Of(cell, source.Settings)));

    public ReadOnlySpan<char> this[int row] =>
        row >= _cellCount ? default : _rows is null ? _packed![row] : _rows[row, place];

    public int Line(int row)
    {
        int nearest = Math.Min(row, _cellCount - 1);
        return _rows?.Line(nearest) ?? _packed!.Lines[nearest];
    }

    /// <summary>Gives each row's cell, and holds nothing but the column.</summary>
    public Func<int, string> Text() => row => this[row].ToString();

    /// <summary>Where a row stands, such as "line 7".</summary>
    public string Place(int row) => $"line {Line(row)}";

    [MethodImpl(Compile.ForEachRow)]
    public bool IsMissing(int row) => CellKinds.IsMissing(this[row], source.Settings);

    public bool IsAlignedWith(Column other) => Count == other.Count && Table == other.Table;

    public InputException Error(int row, string cause) => source.Error(Place(row), Title, cause);

    /// <summary>Cells that are not missing, in order, from the whole length of the column or of some rows.</summary>
    public IEnumerable<string> Sample(int[]? some = null)
    {
        int count = some?.Length ?? _cellCount;
        for (int i = 0; i < count; i++)
        {
            int row = some?[i] ?? i;
            if (IsMissing(row))
                continue;
            yield return this[row].ToString();
            i += count / SampleCells;
        }
    }

    /// <summary>Whether it counts the rows, from 0 or from 1.</summary>
    public bool CountsRows()
    {
        int first = this[0] is "0" ? 0 : 1;
        bool Counts(int row) => NumberText.TryReadShort(this[row], out double number) && number == first + row;

        // "1.0" is a measurement.
        _countsRows ??= this[0] is "0" or "1" && Enumerable.Range(0, Count).All(Counts);
        return _countsRows.Value;
    }

    /// <summary>Takes a small copy of its cells, so that the rest of the file can be freed.</summary>
    public void PackIfLong()
    {
        if (Count < ManyRows)
            return;

        _packed ??= new(_rows!, place);
        _rows = null;
        Units?.PackIfLong();
    }
}
