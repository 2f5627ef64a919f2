using System.Runtime.CompilerServices;
using RangeF.Reductions;
using static System.FormattableString;

namespace RangeF.Matrices;

/// <summary>
/// The two matrices of a product. The product is found tile by tile, so that the memory limit sets the size of a tile
/// and not that of the matrices. A tile of side s costs about s²·d, so together they cost the same for any s.
/// </summary>
internal sealed class Factors<T>
{
    // A limit must have room for a tile of about this size, as tiny ones are mostly overhead.
    private const int LeastValues = 256;
    private const int LeastCells = 256;

    private readonly T[,] _left;
    private readonly T[,] _right;
    private readonly PairBatches _batches;

    public Factors(T[,] left, T[,] right, QueryOptions? options)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        _left = left;
        _right = right;
        string shapes = Invariant($"a {Rows} × {Inner} matrix by a {right.GetLength(0)} × {Columns} matrix");
        if (Inner != right.GetLength(0))
        {
            throw new ArgumentException(
                $"Cannot multiply {shapes}. The left one needs as many columns as the right one has rows.",
                nameof(right));
        }

        _batches = new PairBatches((long)Rows * Columns, options, $"Multiplying {shapes}");
        RefuseNaN(left);
        RefuseNaN(right);
    }

    public int Rows => _left.GetLength(0);

    public int Inner => _left.GetLength(1);

    public int Columns => _right.GetLength(1);

    /// <summary>The most entries of any row of the left matrix, or column of the right one, that pass a test.</summary>
    public int MostInLine(Func<T, bool> test)
    {
        var line = new T[Inner];
        int most = 0;
        for (int row = 0; row < Rows; row++)
        {
            CopyRow(row, line);
            most = Math.Max(most, line.Count(test));
        }

        for (int column = 0; column < Columns; column++)
        {
            CopyColumn(column, line);
            most = Math.Max(most, line.Count(test));
        }

        return most;
    }

    /// <summary>Fills the product from each tile's cells, row by row.</summary>
    /// <param name="valuesPerLine">How many values a row or a column puts into a batch, at the most.</param>
    /// <param name="solve">The cells of a tile.</param>
    public TCell[,] Multiply<TCell>(long valuesPerLine, Func<Tile<T>, TCell[]> solve)
    {
        (int height, int width) = TileSize(valuesPerLine);
        var product = new TCell[Rows, Columns];
        foreach ((int top, int rows) in Cut(Rows, height))
        {
            foreach ((int start, int columns) in Cut(Columns, width))
            {
                TCell[] cells = solve(new Tile<T>(Lines(top, rows, start, columns), rows, columns, Inner, _batches));
                for (int cell = 0; cell < cells.Length; cell++)
                    product[top + cell / columns, start + cell % columns] = cells[cell];
            }
        }

        _batches.Finish();
        return product;
    }

    private static IEnumerable<(int First, int Count)> Cut(int length, int size)
    {
        for (long first = 0; first < length; first += size)
            yield return ((int)first, (int)Math.Min(size, length - first));
    }

    private static T At(T[,] matrix, int row, int column) =>
        matrix[matrix.GetLowerBound(0) + row, matrix.GetLowerBound(1) + column];

    /// <summary>Halves the longer side until a tile fits.</summary>
    private (int Height, int Width) TileSize(long valuesPerLine)
    {
        long height = Math.Max(Rows, 1);
        long width = Math.Max(Columns, 1);
        long leastValues = Math.Max(2 * valuesPerLine, Math.Min(LeastValues, (height + width) * valuesPerLine));
        _batches.RequireRoom(leastValues, Math.Min(LeastCells, height * width));
        while (height * width > 1 && !Fits())
        {
            if (height >= width)
                height = (height + 1) / 2;
            else
                width = (width + 1) / 2;
        }

        return ((int)height, (int)width);

        bool Fits() =>
            height * width <= PairBatches.MostQueries
            && (height + width) * Inner <= Array.MaxLength
            && _batches.Fits((height + width) * valuesPerLine, height * width);
    }

    private T[] Lines(int firstRow, int rows, int firstColumn, int columns)
    {
        var entries = new T[(long)(rows + columns) * Inner];
        for (int row = 0; row < rows; row++)
            CopyRow(firstRow + row, entries.AsSpan(row * Inner, Inner));

        for (int column = 0; column < columns; column++)
            CopyColumn(firstColumn + column, entries.AsSpan((rows + column) * Inner, Inner));

        return entries;
    }

    private void CopyRow(int row, Span<T> line)
    {
        _batches.Cancellation.ThrowIfCancellationRequested();
        for (int k = 0; k < line.Length; k++)
            line[k] = At(_left, row, k);
    }

    private void CopyColumn(int column, Span<T> line)
    {
        _batches.Cancellation.ThrowIfCancellationRequested();
        for (int k = 0; k < line.Length; k++)
            line[k] = At(_right, k, column);
    }

    /// <summary>Infinities are welcome, as a missing edge is one in a bottleneck path. NaN has no order.</summary>
    private void RefuseNaN(T[,] matrix, [CallerArgumentExpression(nameof(matrix))] string? name = null)
    {
        long index = 0;
        foreach (T entry in matrix)
        {
            _batches.Cancellation.ThrowIfCancellationRequested();
            if (entry is double.NaN or float.NaN || (entry is Half half && Half.IsNaN(half)))
            {
                (long row, long column) = Math.DivRem(index, (long)matrix.GetLength(1));
                throw new ArgumentException(
                    Invariant($"{name}[{row}, {column}] is NaN, which cannot be compared."), name);
            }

            index++;
        }
    }
}
