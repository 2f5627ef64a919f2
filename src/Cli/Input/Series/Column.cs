namespace RangeF.Cli.Input;

/// <summary>One column of a table or of a JSON document: a run of rows, and a place in each.</summary>
internal sealed class Column(Source source, Rows rows, Range body, int place)
{
    // Enough to tell a column's kind, spread over all of it.
    private const int SampleCells = 200;

    private readonly int _first = body.Start.Value;
    private CellKind? _kind;

    /// <summary>The number that names it on the command line, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>Its name, then any others that it answers to. It has none without a header.</summary>
    public required string[] Names { get; init; }

    /// <summary>What separates its cells from their neighbours, which hints at the decimal mark.</summary>
    public char Separator { get; init; } = ',';

    public Source Source => source;

    public int Count { get; } = body.End.Value - body.Start.Value;

    public string Name => Names.FirstOrDefault() ?? $"column {Number}";

    public string Title => Names.Length == 0 ? $"{Number}" : $"{Number} ({Words.Short(Name)})";

    public CellKind Kind => _kind ??= CellKinds.Commonest(Sample().Select(cell => CellKinds.Of(cell, source.Settings)));

    public ReadOnlySpan<char> this[int row] => row < Count ? rows[_first + row, place] : default;

    public int Line(int row) => rows.Line(_first + Math.Min(row, Count - 1));

    public bool IsMissing(int row) => CellKinds.IsMissing(this[row], source.Settings);

    public InputException Error(int row, string cause) => source.Error(Line(row), Title, cause);

    /// <summary>Cells that are not missing, in order, from the whole length of the column.</summary>
    public IEnumerable<string> Sample()
    {
        for (int row = 0; row < Count; row++)
        {
            if (IsMissing(row))
                continue;
            yield return this[row].ToString();
            row += Count / SampleCells;
        }
    }
}
