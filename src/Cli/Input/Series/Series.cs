namespace RangeF.Cli.Input;

/// <summary>A column's or a benchmark's values in time order, without the missing ones.</summary>
internal sealed class Series : Timeline
{
    // The last values, whose gaps show how often a series runs.
    private const int RhythmValues = 30;

    private readonly Func<int, ExactNumber> _exact;
    private readonly bool _mayLoseDigits;

    public Series(Source source, int[] rows, Amounts amounts, Clock? clock)
        : base(source, clock, rows, Present(rows, amounts.Values))
    {
        _exact = amounts.Exact;
        Missing = rows.Length - Count;
        Values = Arrange(amounts.Values);
        _mayLoseDigits = amounts.HasLongNumbers;
        Unit = amounts.Unit;
    }

    /// <summary>What tells it from the other series of its file.</summary>
    public required string Name { get; init; }

    /// <summary>Whether a column may part these rows into several series, and the user has not said.</summary>
    public bool MayBePooled { get; init; }

    public required string ColumnName { get; init; }

    /// <summary>The unit of all the values, where the file gives one.</summary>
    public string? Unit { get; }

    /// <summary>Whether the file's format or the unit says that greater values are better.</summary>
    public bool BiggerIsBetter { get; init; }

    /// <summary>The set of benchmarks that runs with it, in a history that holds several.</summary>
    public string Suite { get; init; } = "";

    /// <summary>Where a table holds its values.</summary>
    public Column? Cells { private get; init; }

    /// <summary>The commit of each row.</summary>
    public Func<int, string>? Commits { private get; init; }

    /// <summary>The number of runs that the whole file has after a row's.</summary>
    public Func<int, int>? LaterRuns { private get; init; }

    public string Tally => Words.Count(Count, "value") + (Missing > 0 ? $", with {Missing:N0} missing" : "");

    public int Missing { get; }

    public double[] Values { get; }

    /// <summary>Whether it has missed the last run, and more runs than it has lately missed in a row.</summary>
    public bool HasStopped
    {
        get
        {
            int[] ages = [.. Enumerable.Range(0, Count).TakeLast(RhythmValues).Select(Age)];
            int usualGap = ages.Zip(ages.Skip(1), (age, next) => age - next - 1).Append(0).Max();
            return Count == 0 || ages[^1] > usualGap;
        }
    }

    /// <summary>The value's commit or build, where the file has one beside its times.</summary>
    public string? Commit(int index) => Commits?.Invoke(Row(index));

    public ExactNumber Exact(int index) => _exact(Row(index));

    /// <summary>For statistics, which would take two long numbers that share a double as a tie.</summary>
    public void WarnOfLostDigits()
    {
        if (!_mayLoseDigits || Cells is not { } cells)
            return;

        string Describe(int index) => $"{Words.Quote(cells[Row(index)])} at {cells.Place(Row(index))}";

        // Sorting brings equal doubles together, in less room than a dictionary takes.
        int[] byValue = [.. Enumerable.Range(0, Count)];
        double[] sorted = [.. Values];
        Array.Sort(sorted, byValue);
        for (int i = 1; i < Count; i++)
        {
            int one = Math.Min(byValue[i - 1], byValue[i]);
            int other = Math.Max(byValue[i - 1], byValue[i]);
            if (sorted[i - 1] != sorted[i] || cells[Row(one)].SequenceEqual(cells[Row(other)]))
                continue;
            if (Exact(one).HasValueOf(Exact(other)))
                continue;

            Source.Notice(
                $"warning: {Describe(one)} and {Describe(other)} differ only past the digits that a double holds, "
                + "so they count as equal. Subtract a common offset from the column.");
            return;
        }
    }

    public void Require(long least, string purpose)
    {
        if (Count >= least)
            return;

        string subject = Cells is null ? Words.Name(Name) : $"column {Cells.Title}";
        throw Source.Error($"{purpose} needs at least {least:N0} values, but {subject} has {Count:N0}.");
    }

    private int Age(int index) => Math.Max(RowsAfter(index), LaterRuns?.Invoke(Row(index)) ?? 0);

    private static int[] Present(int[] rows, double[] values)
    {
        // Rows rise, so those that end at their own count are their own positions.
        bool areOwnPositions = rows[^1] == rows.Length - 1 && !values.AsSpan().Contains(double.NaN);
        return areOwnPositions ? rows : Indexes.Where(values.Length, position => !double.IsNaN(values[position]));
    }
}
