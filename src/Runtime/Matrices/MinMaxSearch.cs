using System.Numerics;
using RangeF.Reductions;

namespace RangeF.Matrices;

/// <summary>
/// The (min, max)-product by parallel binary search. Cell (i, j) is below x exactly when {k : left[i, k] &lt; x} meets
/// {k : right[k, j] &lt; x}. With each line's indices sorted by entry, both sets are prefixes. So one batch of
/// disjointness queries gives one bit of every cell's rank.
/// </summary>
internal sealed class MinMaxSearch<T>
{
    private readonly Tile<T> _tile;

    // An entry for each rank.
    private readonly T[] _sorted;

    // Each line's ranks in rising order, and the k of each.
    private readonly long[] _ranks;
    private readonly int[] _indices;

    private MinMaxSearch(Tile<T> tile)
    {
        _tile = tile;
        (_ranks, _sorted) = tile.Rank();
        _indices = [.. _ranks.Select((_, index) => index % tile.Inner)];
        for (int line = 0; line < tile.LineCount; line++)
        {
            tile.Batches.Cancellation.ThrowIfCancellationRequested();
            _ranks.AsSpan(tile.Line(line)).Sort(_indices.AsSpan(tile.Line(line)));
        }
    }

    /// <summary>A null solver stands for RangeF's engines.</summary>
    public static T[,] Multiply(Factors<T> factors, BetweenSolver<int, bool>? disjoint)
    {
        if (factors is { Inner: 0, Rows: > 0, Columns: > 0 })
        {
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The (min, max)-product of a {factors.Rows} × 0 matrix by a 0 × {factors.Columns} matrix ")
                + "has no entries to take a minimum of.");
        }

        return factors.Multiply(factors.Inner, tile => new MinMaxSearch<T>(tile).Search(disjoint));
    }

    private T[] Search(BetweenSolver<int, bool>? disjoint)
    {
        int bits = 32 - BitOperations.LeadingZeroCount((uint)(_sorted.Length - 1));
        int[] found = new int[_tile.CellCount];
        for (int bit = 1 << bits >> 1; bit > 0; bit >>= 1)
        {
            (Range, Range)[] pairs = _tile.Pairs((line, cell) => Below(line, found[cell] + bit));
            bool[] isNotBelow = disjoint?.AskDisjoint(_indices, pairs) ?? _tile.Batches.Run(
                _indices.Length, pairs.Length, 1.0 / bits, options => RangeQueries.Disjoint(_indices, pairs, options));
            for (int cell = 0; cell < found.Length; cell++)
                found[cell] += isNotBelow[cell] ? bit : 0;
        }

        if (disjoint is not null)
            RequirePossible(found);

        return Array.ConvertAll(found, rank => _sorted[rank]);
    }

    /// <summary>A cell is an entry of one of its lines, and the entries below it must have room to be apart.</summary>
    private void RequirePossible(int[] found)
    {
        for (int cell = 0; cell < found.Length; cell++)
        {
            (int row, int column) = _tile.LinesOf(cell);
            long below = Below(row, found[cell]).Size() + Below(column, found[cell]).Size();
            long upTo = Below(row, found[cell] + 1).Size() + Below(column, found[cell] + 1).Size();
            if (below > _tile.Inner || upTo == below)
            {
                throw SolverCalls.Impossible(
                    $"its answers on prefixes of {_tile.Line(row)} and {_tile.Line(column)} cannot all be true");
            }
        }
    }

    /// <summary>The prefix of a line whose ranks are below <paramref name="rank"/>.</summary>
    private Range Below(int line, int rank)
    {
        int start = line * _tile.Inner;
        int low = start;
        int high = start + _tile.Inner;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (_ranks[middle] < rank)
                low = middle + 1;
            else
                high = middle;
        }

        return start..low;
    }
}
