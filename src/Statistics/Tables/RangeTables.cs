namespace RangeF.Statistics;

/// <summary>
/// A variance needs each row's sum against the others in its range. A long range is a table of its own. Short ones
/// would not repay a call each, and may overlap, so they are copied into one table, each under its own group.
/// </summary>
internal static class RangeTables
{
    // A row's copy and its sums.
    private const long BytesPerRow = 40;

    // With the queries' working memory, which sets how many rows a table can take.
    private const long AllBytesPerRow = 1000;

    // Enough rows to repay a call, and few enough to stay in the cache.
    private const int UsualRows = 1 << 13;

    /// <summary>Gives a result for each of the table's parts. A pair counts only within one group.</summary>
    public delegate TResult[] Solver<TRow, TResult>(ReadOnlyMemory<TRow> table, Interval[] parts, QueryOptions options);

    public static TResult[] Solve<TRow, TResult>(
        TRow[] rows,
        Interval[] ranges,
        Func<TRow, int, TRow> inGroup,
        Solver<TRow, TResult> solve,
        QueryOptions options)
    {
        long capacity = Math.Min(UsualRows, options.MaxMemoryBytes / AllBytesPerRow);
        List<Interval[]> tables = Stack(ranges, capacity);
        long bytesEach = AllBytesPerRow * Math.Max(capacity, Interval.Longest(ranges));
        TResult[][] results = options.Map(tables.Count, bytesEach, (index, step) => SolveTable(tables[index], step));
        return [.. results.SelectMany(each => each)];

        TResult[] SolveTable(Interval[] sources, QueryOptions step)
        {
            int size = sources.Sum(range => range.Length);
            step = step.Reserve(BytesPerRow * size);
            if (sources is [Interval only])
                return solve(rows.AsMemory(only.Range), [new(0, size)], step);

            var table = new TRow[size];
            var parts = new Interval[sources.Length];
            for (int group = 0, end = 0; group < parts.Length; group++)
            {
                parts[group] = new(end, end + sources[group].Length);
                foreach (TRow row in rows.AsSpan(sources[group].Range))
                    table[end++] = inGroup(row, group);
            }

            return solve(table, parts, step);
        }
    }

    /// <summary>The ranges of each table: one, and as many more as fit.</summary>
    private static List<Interval[]> Stack(Interval[] ranges, long capacity)
    {
        List<Interval[]> tables = [];
        for (int first = 0, end = 0; first < ranges.Length; first = end)
        {
            long size = ranges[end++].Length;
            while (end < ranges.Length && size + ranges[end].Length <= capacity)
                size += ranges[end++].Length;

            tables.Add(ranges[first..end]);
        }

        return tables;
    }
}
