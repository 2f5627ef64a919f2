namespace RangeF.Cli.Input;

/// <summary>Sees the rows of a table as runs of benchmarks, for the gate.</summary>
internal static class TableRuns
{
    /// <summary>What the rows of one run share. A row without a commit is a run of its own.</summary>
    public static Func<int, string> KeyOf(Column commits) =>
        row => commits.IsMissing(row) ? $"\n{row}" : commits[row].ToString();

    /// <summary>For a row with a value, the number of runs that the table has after it.</summary>
    public static Func<int, int>? Later(Clock? clock, Column? runs, bool[] hasValue, int[][] rowsOfSeries)
    {
        if (clock?.Times is { } times)
        {
            double[] all = [.. times.Where((_, row) => hasValue[row]).Distinct().Order()];
            return row => all.Length - 1 - Array.BinarySearch(all, times[row]);
        }

        if (runs is null)
            return null;

        // Commits have no order but that within each series, as the table may give one series after another.
        Func<int, string> runOf = KeyOf(runs);
        Dictionary<string, int> later = [];
        foreach (int[] rows in rowsOfSeries)
        {
            foreach (var (age, run) in Enumerable.Reverse(rows).Select(runOf).Distinct().Index())
                later[run] = Math.Max(age, later.GetValueOrDefault(run));
        }

        return row => later[runOf(row)];
    }

    /// <summary>Whether some run of a series has rows that differ in a column.</summary>
    public static bool DifferIn(Column column, RowGroup[] groups, Func<int, string> runOf) => groups
        .SelectMany(group => group.Rows.GroupBy(runOf))
        .Any(run => run.Any(row => !column[row].SequenceEqual(column[run.First()])));
}
