namespace RangeF.Statistics;

/// <summary>
/// The rows of some ranges, one after another, for a variance, which needs each row's sum against the others in its
/// range. A long range is a table of its own. Short ones would not repay a call each, so they are copied into one.
/// </summary>
/// <param name="Rows">All of them.</param>
/// <param name="Parts">Where each range's rows lie.</param>
internal sealed record RangeTable<TRow>(ReadOnlyMemory<TRow> Rows, Interval[] Parts)
{
    // A row's copy, its range and its sums.
    private const long BytesPerRow = 40;

    // With the queries' working memory, which sets how many rows a table can take.
    private const long AllBytesPerRow = 1000;

    // Enough rows to repay a call, and few enough to stay in the cache.
    private const int UsualRows = 1 << 13;

    /// <summary>A result for each range, from a solver that gives one for each part of a table.</summary>
    public static TResult[] Solve<TResult>(
        TRow[] rows, Interval[] ranges, Func<RangeTable<TRow>, QueryOptions, TResult[]> solve, QueryOptions options)
    {
        long capacity = Math.Min(UsualRows, options.MaxMemoryBytes / AllBytesPerRow);
        List<Interval[]> tables = Stack(ranges, capacity);
        long bytesEach = AllBytesPerRow * Math.Max(capacity, Interval.Longest(ranges));
        TResult[][] results = options.Map(tables.Count, bytesEach, (index, step) =>
        {
            int size = tables[index].Sum(range => range.Length);
            QueryOptions rest = step.Reserve(BytesPerRow * size);
            return solve(Of(rows, tables[index], size), rest);
        });
        return [.. results.SelectMany(each => each)];
    }

    /// <summary>For each row, the sum over the other rows of its part.</summary>
    public long[] SumForEach(PairFunction<TRow, long> function, QueryOptions options)
    {
        if (Parts.Length == 1)
            return function.SumForEach(Rows, options);

        var ranges = new Range[Rows.Length];
        foreach (Interval part in Parts)
            ranges.AsSpan(part.Range).Fill(part.Range);

        return function.SumForEach(Rows, ranges, options);
    }

    private static RangeTable<TRow> Of(TRow[] rows, Interval[] ranges, int size)
    {
        if (ranges is [Interval only])
            return new(rows.AsMemory(only.Range), [new(0, size)]);

        var copy = new TRow[size];
        var parts = new Interval[ranges.Length];
        for (int k = 0, start = 0; k < parts.Length; start = parts[k++].End)
        {
            parts[k] = new(start, start + ranges[k].Length);
            rows.AsSpan(ranges[k].Range).CopyTo(copy.AsSpan(start));
        }

        return new(copy, parts);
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
