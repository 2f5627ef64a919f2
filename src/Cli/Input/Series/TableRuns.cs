namespace RangeF.Cli.Input;

/// <summary>Sees the rows of a table as runs of benchmarks, for the gate.</summary>
internal static class TableRuns
{
    /// <summary>What the rows of one run share. A row without a commit is a run of its own.</summary>
    public static Func<int, string> KeyOf(Column commits) =>
        row => commits.IsMissing(row) ? $"\n{row}" : commits[row].ToString();

    /// <summary>For a row with a value, the number of runs that the table has after it.</summary>
    public static Func<int, int>? Later(Clock? clock, bool[] hasValue, IEnumerable<int[]> rowsOfSeries)
    {
        if (clock is null)
            return null;

        if (clock.Times is { } times)
        {
            double[] all = [.. times.Where((_, row) => hasValue[row]).Distinct().Order()];
            return row => all.Length - 1 - Array.BinarySearch(all, times[row]);
        }

        // Labels have no order but that within each series, as the table may give one series after another.
        Dictionary<string, int> later = [];
        foreach (int[] rows in rowsOfSeries)
        {
            foreach (var (age, label) in Enumerable.Reverse(rows).Select(clock.Label).Distinct().Index())
                later[label] = Math.Max(age, later.GetValueOrDefault(label));
        }

        return row => later[clock.Label(row)];
    }

    /// <summary>Whether some run of a series has rows that differ in a column.</summary>
    public static bool DifferIn(Column column, RowGroup[] groups, Func<int, string> runOf) => groups
        .SelectMany(group => group.Rows.GroupBy(runOf))
        .Any(run => run.Any(row => !column[row].SequenceEqual(column[run.First()])));
}
