namespace RangeF.Benchmarks.Questions;

/// <summary>What a careful programmer would write for each question, on one thread.</summary>
internal static class Loops
{
    public static long[] Rolling(double[] values, int count) =>
        [.. values.Select((value, i) => CountBelow(values.AsSpan(Math.Max(0, i - count)..i), value))];

    public static long[] Recent(Row[] rows, long span)
    {
        int[] order = OrderBy(rows, row => ((long)row.Key << 40) + row.Start);
        Row[] sorted = [.. order.Select(i => rows[i])];
        long[] sums = new long[rows.Length];
        long sum = 0;
        for (int i = 0, first = 0, end = 0; i < sorted.Length; i++)
        {
            Row row = sorted[i];
            for (; sorted[end].Key < row.Key || sorted[end].Start < row.Start; end++)
                sum += sorted[end].End - sorted[end].Start;

            for (; sorted[first].Key < row.Key || sorted[first].Start < row.Start - span; first++)
                sum -= sorted[first].End - sorted[first].Start;

            sums[order[i]] = sum;
        }

        return sums;
    }

    public static long InGroups(Row[] rows, Func<Row, Row, bool> test)
    {
        Row[] sorted = [.. OrderBy(rows, row => row.Key).Select(i => rows[i])];
        long count = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            for (int j = i + 1; j < sorted.Length && sorted[j].Key == sorted[i].Key; j++)
                count += test(sorted[i], sorted[j]) ? 1 : 0;
        }

        return count;
    }

    public static long[] Active(long[] times, Row[] rows)
    {
        // Doubled, and searched for an odd number, so that no search meets a tie.
        long[] starts = [.. rows.Select(row => 2 * row.Start)];
        long[] ends = [.. rows.Select(row => 2 * row.End)];
        Array.Sort(starts);
        Array.Sort(ends);
        return [.. times.Select(
            time => (long)~Array.BinarySearch(starts, 2 * time + 1) - ~Array.BinarySearch(ends, 2 * time + 1))];
    }

    public static long Entropy(Row[] rows, double radius)
    {
        Row[] sorted = [.. OrderBy(rows, row => row.X).Select(i => rows[i])];
        long count = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            for (int j = i + 1; j < sorted.Length && sorted[j].X - sorted[i].X < radius; j++)
            {
                bool isCloseInY = Math.Abs(sorted[i].Y - sorted[j].Y) < radius;
                count += isCloseInY & Math.Abs(sorted[i].Z - sorted[j].Z) < radius ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Adds up a value of each pair of intervals that overlap.</summary>
    public static long Sweep(Row[] rows, Func<int, int, long> value)
    {
        int[] order = OrderBy(rows, row => row.Start);
        long[] starts = [.. order.Select(i => rows[i].Start)];
        long sum = 0;
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = i + 1; j < order.Length && starts[j] < rows[order[i]].End; j++)
                sum += value(order[i], order[j]);
        }

        return sum;
    }

    public static int[] OrderBy<TKey>(Row[] rows, Func<Row, TKey> key)
    {
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        Array.Sort(rows.Select(key).ToArray(), order);
        return order;
    }

    private static long CountBelow(ReadOnlySpan<double> values, double limit)
    {
        long count = 0;
        foreach (double value in values)
            count += value < limit ? 1 : 0;

        return count;
    }
}
