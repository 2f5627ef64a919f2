using RangeF.Core.Ranking;
using RangeF.Reductions;

namespace RangeF.Matrices;

/// <summary>
/// Some rows of the left matrix and some columns of the right one, as lines of <paramref name="Inner"/> entries that
/// lie end to end. Each cell of the product is a question about two lines.
/// </summary>
internal sealed record Tile<T>(T[] Entries, int Rows, int Columns, int Inner, PairBatches Batches)
{
    public int LineCount => Rows + Columns;

    public int CellCount => Rows * Columns;

    /// <summary>The positions of a line in <see cref="Entries"/>.</summary>
    public Range Line(int line) => (line * Inner)..((line + 1) * Inner);

    /// <summary>The two lines of a cell. Cells are numbered row by row.</summary>
    public (int Row, int Column) LinesOf(int cell) => (cell / Columns, Rows + cell % Columns);

    /// <summary>For each cell, the ranges that its two lines take up.</summary>
    public (Range Left, Range Right)[] Pairs(Func<int, int, Range> rangeOfLineInCell)
    {
        var pairs = new (Range Left, Range Right)[CellCount];
        for (int cell = 0; cell < pairs.Length; cell++)
        {
            Batches.Cancellation.ThrowIfCancellationRequested();
            (int row, int column) = LinesOf(cell);
            pairs[cell] = (rangeOfLineInCell(row, cell), rangeOfLineInCell(column, cell));
        }

        return pairs;
    }

    /// <summary>Each entry's rank among the distinct ones, and an entry for each rank.</summary>
    public (long[] Ranks, T[] Sorted) Rank()
    {
        long[] ranks = new long[Entries.Length];
        int[] positions = ComparerRanking.Rank(Entries, ranks, Batches.Cancellation);
        return (ranks, Array.ConvertAll(positions, position => Entries[position]));
    }
}
