namespace RangeF.Cli.Input;

/// <summary>The columns of a table or a JSON document, and the parts that they play.</summary>
internal sealed class Sheet
{
    private readonly Source _source;
    private readonly Dictionary<Column, NumberColumn> _readers = [];

    public Sheet(Source source, Column[] columns)
    {
        _source = source;
        Columns = columns;
        By = source.Settings.By is { } by ? Find(by, "--by") : null;
        GivenTime = source.Settings.Time is { } time && !HasNoTime ? Find(time, "--time") : null;
        UnitColumns.Attach(columns);
        foreach (string mark in source.Settings.Missing.Where(mark => CellKinds.IsLimit(mark)).Take(1))
            source.Notice($"warning: {Words.Quote(mark)} is an extreme value. Skipping it biases the result.");
    }

    public Source Source => _source;

    public Column[] Columns { get; }

    public Column? By { get; }

    public Column? GivenTime { get; }

    /// <summary>The columns that neither --by nor --time names.</summary>
    public Column[] Free => Array.FindAll(Columns, column => column != By && column != GivenTime);

    private bool HasNoTime => ReadSettings.MeansNone(_source.Settings.Time);

    public Column Find(string name, string option) => ColumnNames.Find(_source, Columns, name, option);

    /// <summary>The columns that --column names, or else every column of numbers that has no other part.</summary>
    public Column[] NumberColumns(Column?[] except)
    {
        if (_source.Settings.Columns.Length > 0)
            return [.. _source.Settings.Columns.Select(name => Find(name, "--column")).Distinct()];

        static bool IsIndex(Column column) =>
            column.IsRowNames
            || column.IsNamed(ColumnNames.FullDate)
            || (column.Number == 1 && column.IsNamed(ColumnNames.RowIndex) && column.CountsRows());

        Column[] free = Array.FindAll(Free, column => !except.Contains(column));
        free = ValueChoice.WithoutPartlyText(_source, free);
        Column[] chosen = Array.FindAll(free, column => column.Kind == CellKind.Number && !IsIndex(column));
        ValueChoice.NoticePassedOver(_source, chosen, free);
        return chosen;
    }

    /// <summary>The rows of each value of --by, or else all rows.</summary>
    public IReadOnlyList<AlignedRows> Groups(Column?[] used, bool inTimeOrder)
    {
        Column[] columns = [.. used.OfType<Column>()];
        RequireOneLength([.. columns, By]);
        RowGroup[] groups = Input.Groups.Split(By, columns[0].Count);

        // A row without any value needs no time.
        bool IsUsed(int row) => !inTimeOrder || !Array.TrueForAll(columns, column => column.IsMissing(row));

        Clock? clock = inTimeOrder ? ReadClock(ChooseTime(columns, groups, null, null), IsUsed) : null;
        return Array.ConvertAll(groups, group =>
        {
            Source source = _source with { Part = group.Name };
            int[] positions = By is null && !inTimeOrder
                ? group.Rows
                : Indexes.Where(group.Rows.Length, i => IsUsed(group.Rows[i]));
            Dictionary<Column, double[]> numbers = [];
            double[] NumbersOf(Column column)
            {
                if (!numbers.ContainsKey(column))
                    numbers.Add(column, ReadNumbers(source, column, group.Rows, onlyOrderCounts: true).Values);
                return numbers[column];
            }

            return new AlignedRows(new(source, clock, group.Rows, positions), group.Rows.Length, NumbersOf);
        });
    }

    public Amounts ReadNumbers(Source series, Column column, int[] rows, bool onlyOrderCounts = false)
    {
        if (!_readers.ContainsKey(column))
            _readers.Add(column, new(column));

        Amounts amounts = _readers[column].Read(series, rows, onlyOrderCounts);
        FillValues.Warn(series, column, rows, amounts.Values);
        return amounts;
    }

    /// <summary>The free columns whose rows are those of the values. In JSON, the nearest come first.</summary>
    public Column[] Beside(Column[] values) => [.. Free
        .Except(values)
        .Where(column => column.IsAlignedWith(values[0]))
        .OrderBy(column => column.Parent != values[0].Parent)];

    /// <summary>The column of times, or else of labels, for some values. A doubtful choice is told.</summary>
    /// <param name="values">The columns of values.</param>
    /// <param name="groups">Their series.</param>
    /// <param name="likelyGroups">A column that seems to mark series, and so makes poor labels.</param>
    /// <param name="earlier">A guess that was made before the values were known.</param>
    public Column? ChooseTime(Column[] values, RowGroup[] groups, Column? likelyGroups, TimeGuess? earlier)
    {
        if (HasNoTime)
            return null;
        if (GivenTime is not null && values.Contains(GivenTime))
        {
            throw _source.Error(
                $"column {GivenTime.Title} cannot be both the time and the values. "
                + $"The columns are {ColumnNames.List(Columns)}.");
        }

        RequireOneLength([values[0], GivenTime]);
        Column[] beside = Beside(values);
        int[] longest = groups.MaxBy(group => group.Rows.Length)!.Rows;
        var choice = new TimeChoice(beside, longest);
        bool stands = beside.Contains(earlier?.Column) && earlier!.Column.Parent == beside[0].Parent;
        Column? time = GivenTime ?? Tell(stands ? earlier : choice.Guess(), choice) ?? choice.Labels(likelyGroups);
        return time is null ? null : SplitDates.Join(time, beside);
    }

    public static Clock? ReadClock(Column? time, Func<int, bool> isUsed) =>
        time is null ? null : TimeColumn.Read(time, Indexes.Where(time.Count, isUsed));

    public void RequireOneLength(Column?[] columns)
    {
        Column first = columns[0]!;
        if (Array.Find(columns, column => column is not null && column.Count != first.Count) is { } other)
        {
            throw _source.Error(
                $"column {first.Title} has {Words.Count(first.Count, "row")}, but column {other.Title} has "
                + $"{other.Count:N0}, so they cannot be paired.");
        }
    }

    private Column? Tell(TimeGuess? guess, TimeChoice choice)
    {
        if (guess is { Doubt: { } doubt })
        {
            _source.Notice(
                $"column {guess.Column.Title} {doubt}, so it was taken as the time. "
                + "If it is not, give --time with another column or none.");
        }
        else if (guess is null && choice.FallingRival() is { } falling)
        {
            _source.Notice(
                $"column {falling.Title} falls steadily, and was not taken as the time. "
                + $"If the rows run newest first, give --time {falling.Argument}.");
        }

        return guess?.Column;
    }
}
