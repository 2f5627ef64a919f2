using System.Buffers;

namespace RangeF.Cli.Input;

/// <summary>
/// Rows of cells, each row with its line in the file. The cells share one buffer, as a string for each would take many times the file's
/// size.
/// </summary>
internal sealed class Rows
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _cellStarts = [0];
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _lines = [];

    public int Count => _lines.Count;

    /// <summary>A cell, which is empty past the end of its row.</summary>
    public ReadOnlySpan<char> this[int row, int column] =>
        column < Width(row) ? _text.WrittenSpan[_cellStarts[_rowStarts[row] + column].._cellStarts[_rowStarts[row] + column + 1]] : default;

    public int Line(int row) => _lines[row];

    public int Width(int row) => _rowStarts[row + 1] - _rowStarts[row];

    /// <summary>The width without the empty cells at the end.</summary>
    public int UsedWidth(int row)
    {
        int width = Width(row);
        while (width > 0 && this[row, width - 1].IsEmpty)
            width--;
        return width;
    }

    public string[] Cells(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString())];

    public void AddCell(ReadOnlySpan<char> cell)
    {
        _text.Write(cell);
        _cellStarts.Add(_text.WrittenCount);
    }

    public void EndRow(int line)
    {
        _rowStarts.Add(_cellStarts.Count - 1);
        _lines.Add(line);
    }

    /// <summary>Ends the row, or drops it if all its cells are empty.</summary>
    public void EndRowUnlessEmpty(int line)
    {
        int first = _rowStarts[^1];
        if (_cellStarts[first] < _text.WrittenCount)
            EndRow(line);
        else
            _cellStarts.RemoveRange(first + 1, _cellStarts.Count - first - 1);
    }
}
