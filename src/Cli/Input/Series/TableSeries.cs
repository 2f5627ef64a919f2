namespace RangeF.Cli.Input;

/// <summary>Reads the series that the options ask of a table: each column of values, in each group of rows.</summary>
internal sealed class TableSeries
{
    private readonly Source _source;
    private readonly Sheet _sheet;
    private readonly Column[] _values;
    private readonly ILookup<string, Column> _columnsByName;
    private readonly SeriesSet _set;

    // The time that was set aside before the values were guessed.
    private readonly TimeGuess? _earlyTime;

    private TableSeries(Sheet sheet)
    {
        _source = sheet.Source;
        _sheet = sheet;
        _set = new(IsMany: HasManyColumns || sheet.By is not null);
        string[] names = _source.Settings.Columns;
        if (names.Length == 0 && sheet.GivenTime is null)
            _earlyTime = GuessTime(sheet.Free);
        _values = names.Length > 0 ? [.. names.Select(FindValues).Distinct()] : GuessValues(_earlyTime);
        _columnsByName = _values.ToLookup(column => column.Name);
    }

    private bool HasManyColumns => _source.Settings.AllColumns || _source.Settings.Columns.Length > 1;

    public static SeriesSet Read(Sheet sheet)
    {
        // The arrays of a JSON document may each have their own length and times.
        var table = new TableSeries(sheet);
        Column?[] kept = [.. table._values
            .GroupBy(column => (column.Table, column.Count, column.Parent))
            .SelectMany(aligned => table.ReadAligned([.. aligned]))];
        Array.ForEach(kept, column => column?.PackIfLong());
        return table._set.Checked();
    }

    /// <summary>Adds the series of some columns, and gives the columns whose cells they can be asked for.</summary>
    private Column?[] ReadAligned(Column[] values)
    {
        _sheet.RequireOneLength([values[0], _sheet.By]);
        RowGroup[] groups = Groups.Split(_sheet.By, values[0].Count);
        Column[] beside = _sheet.Beside(values);
        Column? likelyGroups = _sheet.By is null ? WarnOfGroups(beside) : null;
        Column? time = _sheet.ChooseTime(values, groups, likelyGroups, _earlyTime);
        Column? commits = Array.Find(beside, column => column != time && column.IsNamed(ColumnNames.Commit));
        Column? runs = _source.Settings.ReadsRuns ? ChooseRuns(time, beside) : null;
        if (_source.Settings.IsStrict && !_source.Settings.IsOneSeries)
            RefusePooling(beside, groups, runs, time);

        Part[] parts = [.. values.SelectMany(column => ReadParts(column, groups, runs))];
        bool[] hasValue = RowsWithValues(parts, values[0].Count);
        Clock? clock = Sheet.ReadClock(time, row => hasValue[row]);
        Func<int, int>? laterRuns = _source.Settings.ReadsRuns && parts.Length > 1
            ? TableRuns.Later(clock, runs ?? time, hasValue, Array.ConvertAll(parts, part => part.Rows))
            : null;
        _set.Series.AddRange(parts.Select(part => new Series(part.Source, part.Rows, part.Amounts, clock)
        {
            Name = part.Name,
            ColumnName = part.Column.Names.FirstOrDefault() ?? "value",
            BiggerIsBetter = Unit.IsRate(part.Amounts.Unit) || part.Column.Names.Any(name => Unit.IsRate(name)),
            Cells = part.Column,
            Commits = commits?.Text(),
            LaterRuns = laterRuns,
            MayBePooled = likelyGroups is not null && !_source.Settings.IsOneSeries,
        }));
        return [.. values, time, commits, runs];
    }

    /// <summary>The commits, or else the builds. A column of either that --time names has the last word.</summary>
    private Column? ChooseRuns(Column? time, Column[] beside)
    {
        Column[] named = [.. beside.Prepend(time).OfType<Column>().Where(column => column.IsNamed(ColumnNames.Commit))];
        return named.MinBy(column => (column != _sheet.GivenTime, column.IsNamed(ColumnNames.Counter)));
    }

    private static bool[] RowsWithValues(Part[] parts, int count)
    {
        var hasValue = new bool[count];
        foreach (Part part in parts)
        {
            for (int i = 0; i < part.Rows.Length; i++)
                hasValue[part.Rows[i]] |= !double.IsNaN(part.Amounts.Values[i]);
        }

        return hasValue;
    }

    private Part[] ReadParts(Column column, RowGroup[] groups, Column? runs)
    {
        Part? Read(RowGroup group)
        {
            string name = NameOf(column, group);
            Source source = _source with { Part = _set.IsMany ? name : null };
            Amounts? amounts = _set.TryRead(
                source, group.Rows.Length, () => _sheet.ReadNumbers(source, column, group.Rows));
            return amounts is null ? null : new Part(name, source, column, group.Rows, amounts);
        }

        Part[] parts = [.. groups.Select(Read).OfType<Part>()];
        int missing = parts.Sum(part => part.Amounts.Values.AsSpan().Count(double.NaN));
        if (!_set.IsMany && missing == parts[0].Rows.Length)
            throw _source.Error($"column {column.Title} has no values: all {missing:N0} are missing.");
        if (missing > 0)
        {
            int first = parts.Min(part => part.FirstMissingRow);
            _source.Notice(
                $"skipped {Words.Count(missing, "missing value")} in column {column.Title}, "
                + $"first at {column.Place(first)}.");
        }

        return runs is null ? parts : MergeRepeats(parts, runs);
    }

    private Part[] MergeRepeats(Part[] parts, Column runs)
    {
        Part[] merged = Array.ConvertAll(parts, part =>
        {
            var (rows, amounts) = Repeats.Merge(part.Rows, part.Amounts, TableRuns.KeyOf(runs));
            return part with { Rows = rows, Amounts = amounts };
        });
        if (!merged.SequenceEqual(parts))
            _source.Notice($"rows that agree in column {runs.Title} count as one run, with their median.");
        return merged;
    }

    private string NameOf(Column column, RowGroup group)
    {
        if (!HasManyColumns)
            return group.Name ?? column.Names.FirstOrDefault() ?? "value";

        string name = _columnsByName[column.Name].Count() > 1 ? $"{column.Name} ({column.Number})" : column.Name;
        return group.Name is null ? name : $"{group.Name} / {name}";
    }

    private Column FindValues(string name)
    {
        Column column = _sheet.Find(name, "--column");
        return column != _sheet.By
            ? column
            : throw _source.Error($"column {column.Title} cannot be both groups and values.");
    }

    private Column[] GuessValues(TimeGuess? time)
    {
        // The choice of the time refuses a column with two parts.
        Column[] free = _sheet.Free;
        if (free.Length == 0 && _sheet.GivenTime is { } only)
            return [only];

        Column[] candidates = Array.FindAll(free, column => column != time?.Column);
        Column[] chosen = _source.Settings.AllColumns
            ? ValueChoice.All(candidates)
            : [ValueChoice.One(_source, _sheet.Columns, candidates)];
        if (chosen.Length == 0)
            throw _source.Error($"no column holds values. The columns are {ColumnNames.List(_sheet.Columns)}.");

        // A doubtful time has its own notice, unless --time none has kept it from being used.
        bool isUnused = time is { Doubt: not null } && ReadSettings.MeansNone(_source.Settings.Time);
        bool hasSplitDates = (time?.Column ?? _sheet.GivenTime) is { } year && SplitDates.IsPart(year);
        IEnumerable<Column> others = (isUnused ? free : candidates)
            .Where(column => !(hasSplitDates && SplitDates.IsPart(column)));
        ValueChoice.NoticePassedOver(_source, chosen, others);
        return chosen;
    }

    /// <summary>The time, for keeping it out of the values. The only column of numbers is never that.</summary>
    private TimeGuess? GuessTime(Column[] free)
    {
        if (Array.FindAll(free, column => column.Kind == CellKind.Number) is [var only])
            free = Array.FindAll(free, column => column != only);
        int[]? rows = _sheet.By is { } by ? Groups.Split(by, by.Count).MaxBy(group => group.Rows.Length)!.Rows : null;
        return new TimeChoice(free, rows).Guess();
    }

    private Column? WarnOfGroups(Column[] beside)
    {
        if (Groups.Guess(beside) is not var (column, count))
            return null;

        if (_source.Settings is { IsOneSeries: false, IsStrict: false })
        {
            string example = Words.Quote(column.Sample().First());
            _source.Notice(
                $"warning: column {column.Title} repeats {count:N0} values, such as {example}, "
                + "so it may mark different series, but all rows were read as one."
                + _source.Advice("--by", $"Give --by {column.Argument} to part them, or --by none."));
        }

        return column;
    }

    /// <summary>
    /// Pooled benchmarks hide any regression. A column such as the author repeats its values too, but has one in a run.
    /// </summary>
    private void RefusePooling(Column[] beside, RowGroup[] groups, Column? runs, Column? time)
    {
        Column? steps = runs ?? time;
        bool VariesInRun(Column column) => TableRuns.DifferIn(column, groups, TableRuns.KeyOf(steps!));
        bool MarksSeries(Column column) => _sheet.By is null
            ? steps is null || steps == column || column.IsNamed(ColumnNames.Group) || VariesInRun(column)
            : runs is not null && VariesInRun(column);

        IEnumerable<Column> suspects = beside.Where(column => column.Kind == CellKind.Text).Where(MarksSeries);
        if (Groups.Guess(suspects) is not var (marks, count))
            return;

        string remedy = _sheet.By is null
            ? $"Give --by {marks.Argument} to part them, or --by none."
            : $"Add it to the names in column {_sheet.By.Title}, or remove it.";
        throw _source.Error(
            $"column {marks.Title} repeats {count:N0} values, such as {Words.Quote(marks.Sample().First())}, so it "
            + $"seems to mark different series, which --fail must not judge as one. {remedy}");
    }

    /// <summary>The numbers of one series, before they have times.</summary>
    private sealed record Part(string Name, Source Source, Column Column, int[] Rows, Amounts Amounts)
    {
        public int FirstMissingRow =>
            Array.FindIndex(Amounts.Values, double.IsNaN) is >= 0 and int i ? Rows[i] : int.MaxValue;
    }
}
