using RangeF.Core.Ranking;
using RangeF.Reductions;

namespace RangeF.Matrices;

/// <summary>The products whose cells are counts. A null solver stands for RangeF's engines.</summary>
internal static class CountingProducts
{
    // So many entries of a 0/1 matrix take less memory than one value of a batch.
    private const int EntriesPerValue = 64;

    private delegate long[] BuiltIn(int[] values, ReadOnlySpan<(Range, Range)> pairs, QueryOptions options);

    /// <summary>A line becomes the indices of its ones.</summary>
    public static int[,] ZeroOne(Factors<bool> factors, BetweenSolver<int, long>? equalPairs) =>
        factors.Multiply((long)factors.MostInLine(one => one) + factors.Inner / EntriesPerValue + 1, tile =>
        {
            List<int> indices = [];
            var places = new Range[tile.LineCount];
            for (int line = 0; line < places.Length; line++)
            {
                tile.Batches.Cancellation.ThrowIfCancellationRequested();
                int start = indices.Count;
                AddOnes(tile.Entries.AsSpan(tile.Line(line)), indices);
                places[line] = start..indices.Count;
            }

            long[] counts = Count(tile, [.. indices], line => places[line], equalPairs, RangeQueries.EqualPairsBetween);
            return Cells(counts, tile.Inner, count => count);
        });

    /// <summary>An entry is paired with its k, so that it can equal only the entry that it meets.</summary>
    public static int[,] Equality<T>(Factors<T> factors, BetweenSolver<int, long>? equalPairs) =>
        factors.Multiply(factors.Inner, tile =>
        {
            (int, T)[] placed = [.. tile.Entries.Select((entry, index) => (index % tile.Inner, entry))];
            int[] keys = Numbering.Of<(int, T)>(placed, tile.Batches.Cancellation).Keys;
            long[] counts = Count(tile, keys, tile.Line, equalPairs, RangeQueries.EqualPairsBetween);
            return Cells(counts, tile.Inner, count => count);
        });

    /// <summary>
    /// Entries are ordered by k and then by value. A row and a column then have d(d − 1)/2 inversions, and one for each
    /// k that fails.
    /// </summary>
    public static int[,] Dominance<T>(Factors<T> factors, BetweenSolver<int, long>? inversions) =>
        factors.Multiply(factors.Inner, tile =>
        {
            long inner = tile.Inner;
            (long[] ranks, T[] sorted) = tile.Rank();
            long[] order = [.. ranks.Select((rank, index) => index % inner * sorted.Length + rank)];
            ComparerRanking.Rank(order, ranks, tile.Batches.Cancellation);
            int[] keys = Array.ConvertAll(ranks, rank => (int)rank);
            long[] counts = Count(tile, keys, tile.Line, inversions, RangeQueries.InversionsBetween);
            return Cells(counts, tile.Inner, count => inner * (inner + 1) / 2 - count);
        });

    private static void AddOnes(ReadOnlySpan<bool> line, List<int> indices)
    {
        for (int k = 0; k < line.Length; k++)
        {
            if (line[k])
                indices.Add(k);
        }
    }

    private static long[] Count<T>(
        Tile<T> tile, int[] keys, Func<int, Range> placeOfLine, BetweenSolver<int, long>? solver, BuiltIn builtIn)
    {
        (Range, Range)[] pairs = tile.Pairs((line, _) => placeOfLine(line));
        return solver?.AskCounts(keys, pairs)
            ?? tile.Batches.Run(keys.Length, pairs.Length, share: 1, options => builtIn(keys, pairs, options));
    }

    private static int[] Cells(long[] counts, int inner, Func<long, long> cellOf) => Array.ConvertAll(counts, count =>
    {
        long cell = cellOf(count);
        return cell >= 0 && cell <= inner
            ? (int)cell
            : throw SolverCalls.Impossible($"its count of {count} makes a cell {cell}, which is not from 0 to {inner}");
    });
}
