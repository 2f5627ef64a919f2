namespace RangeF.Cli.Input;

/// <summary>What a time of 1 means. For dates it is a day after <paramref name="Origin"/>.</summary>
internal sealed record TimeAxis(string Unit, DateTime? Origin)
{
    public static TimeAxis Rows { get; } = new("row", null);
}

/// <summary>A file's values in time order, without the missing ones.</summary>
internal sealed class Series
{
    private readonly Column _column;
    private readonly NumberColumn _numbers;
    private readonly Column? _labels;

    // The row of each value in its column.
    private readonly int[] _rows;

    private Series(Source source, Column values, Column? time)
    {
        (Source, _column, _labels, _numbers) = (source, values, time, new(values));
        double[] numbers = _numbers.Read("Correct it, or skip such cells with --missing.");
        _rows = [.. Enumerable.Range(0, numbers.Length).Where(row => !double.IsNaN(numbers[row]))];
        if (_rows.Length == 0)
            throw source.Error($"column {values.Title} has no values{(numbers.Length > 0 ? $": all {numbers.Length:N0} are missing" : "")}.");

        Missing = numbers.Length - _rows.Length;
        if (Array.FindIndex(numbers, double.IsNaN) is >= 0 and int gap)
            source.Notice($"skipped {Words.Count(Missing, "missing value")} in column {values.Title}, first at line {values.Line(gap)}.");

        (Axis, Times) = (time is null ? null : TimeColumn.Read(time, _rows)) ?? (TimeAxis.Rows, Array.ConvertAll(_rows, row => row + 1.0));
        RowNumbers = PutInTimeOrder();
        Values = Array.ConvertAll(_rows, row => numbers[row]);
    }

    public Source Source { get; }

    public string Name => _column.Names.FirstOrDefault() ?? "value";

    public string AxisName => Axis == TimeAxis.Rows ? _labels?.Name ?? Axis.Unit : _labels!.Name;

    public bool HasLabels => _labels is not null;

    public string Extent => $"from {(HasLabels ? "" : "row ")}{Words.Short(Label(0))} to {Words.Short(Label(Count - 1))}";

    public string Tally => Words.Count(Count, "value") + (Missing > 0 ? $", with {Missing:N0} missing" : "");

    public int Count => _rows.Length;

    public int Missing { get; }

    public double[] Values { get; }

    public TimeAxis Axis { get; }

    public double[] Times { get; }

    /// <summary>An axis of one step for each row, on which missing values leave gaps.</summary>
    public double[] RowNumbers { get; }

    public static Series Read(Source source)
    {
        string text = TextFile.Read(source);
        var (values, time) = ColumnChoice.Choose(
            source, JsonColumns.IsJson(text) ? JsonColumns.Columns(source, text) : TableLayout.Columns(source, text));
        return new(source, values, time);
    }

    /// <summary>The value's date or label as the file has it, or else its row among the data, from 1.</summary>
    public string Label(int index) => _labels is null ? $"{_rows[index] + 1}" : _labels[_rows[index]].ToString();

    public ExactNumber Exact(int index) => _numbers.Exact(_rows[index]);

    /// <summary>For statistics, which work on <see cref="Values"/> and so would take two long numbers that share a double as a tie.</summary>
    public void WarnOfLostDigits()
    {
        // A double tells apart all numbers of up to 15 digits.
        if (!_rows.Any(row => _column[row].Length > 15))
            return;

        Dictionary<double, int> firsts = [];
        for (int i = 0; i < Count; i++)
        {
            if (!firsts.TryAdd(Values[i], i) && firsts[Values[i]] is int first && !Exact(first).HasValueOf(Exact(i)))
            {
                Source.Notice(
                    $"warning: {Place(first)} and {Place(i)} differ only past the digits that a double holds, so they count as equal. "
                    + "Subtract a common offset from the column.");
                return;
            }
        }

        string Place(int index) => $"{Words.Quote(_column[_rows[index]])} at line {_column.Line(_rows[index])}";
    }

    public void Require(long least, string purpose)
    {
        if (Count < least)
            throw Source.Error($"{purpose} needs at least {least:N0} values, but column {_column.Title} has {Count:N0}.");
    }

    private double[] PutInTimeOrder()
    {
        int[] Steps(Func<double, double, bool> test) => [.. Enumerable.Range(1, Count - 1).Where(i => test(Times[i - 1], Times[i]))];

        int[] backwards = Steps((last, next) => next < last);
        bool newestFirst = backwards.Length > Steps((last, next) => next > last).Length;
        if (newestFirst)
        {
            Array.Reverse(_rows);
            Array.Reverse(Times);
            backwards = Steps((last, next) => next < last);
        }

        double[] rowNumbers = Array.ConvertAll(_rows, row => newestFirst ? (double)_column.Count - row : row + 1);
        if (backwards is [int first, ..])
        {
            Source.Notice(
                $"warning: the rows are out of time order at line {_column.Line(_rows[first])}, so they were sorted by column {_labels!.Title}. "
                + "Give --time none to keep the file's order.");
            var sorted = Times.Zip(_rows).OrderBy(point => point.First).ToArray();
            for (int i = 0; i < sorted.Length; i++)
                (Times[i], _rows[i]) = sorted[i];
        }
        else if (newestFirst)
        {
            Source.Notice("the rows run newest first, so they were put in time order.");
        }

        if (Steps((last, next) => next == last) is [int repeat, ..] repeats)
        {
            Source.Notice(
                $"warning: {Words.Count(repeats.Length, "row repeats", "rows repeat")} a time, such as {Words.Quote(Label(repeat))} "
                + $"at line {_column.Line(_rows[repeat])}. They count as separate points.");
        }

        return rowNumbers;
    }
}
