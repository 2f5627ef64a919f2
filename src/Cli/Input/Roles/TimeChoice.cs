namespace RangeF.Cli.Input;

/// <summary>A column that seems to be the time.</summary>
/// <param name="Column">The column.</param>
/// <param name="Doubt">Why it was taken, if it might be something else. Null if it plainly is the time.</param>
internal sealed record TimeGuess(Column Column, string? Doubt);

/// <summary>Picks the column of times where the user has named none.</summary>
/// <param name="candidates">The columns that have no other part to play.</param>
/// <param name="rows">The rows of one series, or null for all.</param>
internal sealed class TimeChoice(Column[] candidates, int[]? rows)
{
    private readonly Column[] _numeric = Array.FindAll(candidates, column => column.Kind == CellKind.Number);

    public TimeGuess? Guess()
    {
        Column[] dated = Array.FindAll(candidates, column => column.Kind == CellKind.Date);
        if (dated.Length > 0)
            return new(dated[0], dated.Length > 1 ? "is the first of several columns of dates" : null);

        Column? plain = Array.Find(_numeric, column => Direction(column) != 0 && HoldsCompactDates(column, false))
            ?? Array.Find(_numeric, column => IsNamedLikeDate(column) && RunsLikeTime(column))
            ?? Array.Find(_numeric, column => column.IsNamed(ColumnNames.Date))
            ?? Array.Find(candidates, column => column.Kind == CellKind.Text && column.IsNamed(ColumnNames.Date));
        Column? time = plain
            ?? Array.Find(_numeric, column => _numeric.Length == 2 && column.Number == 1 && column.CountsRows())
            ?? Array.Find(_numeric, column => column.IsNamed(ColumnNames.MentionsStep) && RunsLikeTime(column))
            ?? Array.Find(candidates, HoldsVersions)
            ?? Array.Find(_numeric, column => column.Number == 1 && RunsLikeTime(column));
        return time is null ? null : new(time, DoubtAbout(time));
    }

    /// <summary>A column that would be the time if it rose. Falling, it may be a duration or a rank.</summary>
    public Column? FallingRival() => Array.Find(
        _numeric, column => (column.Number == 1 || IsNamedLikeTime(column)) && Direction(column) < 0);

    /// <summary>The text that names the rows where there is no time. Likely groups are the last choice.</summary>
    public Column? Labels(Column? groups) =>
        candidates.Where(column => column.Kind == CellKind.Text && !column.IsNamed(ColumnNames.Units))
            .FirstOrDefault(column => column != groups) ?? groups;

    private static bool IsNamedLikeDate(Column column) =>
        column.IsNamed(ColumnNames.MentionsDate) && !SplitDates.IsPart(column);

    private static bool IsNamedLikeTime(Column column) =>
        column.IsNamed(ColumnNames.MentionsDate) || column.IsNamed(ColumnNames.MentionsStep);

    private string? DoubtAbout(Column time)
    {
        bool isNamed = time.IsNamed(ColumnNames.Date) || time.IsNamed(ColumnNames.Counter) || HoldsVersions(time);
        if (isNamed || HoldsCompactDates(time, allowMonths: false))
            return null;
        return time.CountsRows() ? "counts the rows" : Direction(time) < 0 ? "falls steadily" : "rises steadily";
    }

    /// <summary>It rises, or it falls and can be nothing but a time.</summary>
    private bool RunsLikeTime(Column column) => Direction(column) switch
    {
        > 0 => true,
        < 0 => column.IsNamed(ColumnNames.Counter)
            || column.IsNamed(ColumnNames.Date)
            || HoldsCompactDates(column, allowMonths: true)
            || (!column.IsNamed(ColumnNames.MentionsStep) && column.Sample(rows).All(IsYear))
            || (TimeColumn.MayBeUnix(column) && Numbers(column).All(time => NumericDates.UnixUnit(time) is not null)),
        _ => false,
    };

    private static bool IsYear(string cell) => cell is ['1' or '2', _, _, _] or ['1' or '2', _, _, _, '.', ..];

    private bool HoldsCompactDates(Column column, bool allowMonths) =>
        column.Sample(rows).All(cell => DateText.ParseCompact(cell, allowMonths) is not null);

    private bool HoldsVersions(Column column)
    {
        if (!column.IsNamed(ColumnNames.Version))
            return false;
        string?[] keys = [.. column.Sample(rows).Select(SortKeys.OfVersion)];
        return keys.Length > 1 && !keys.Contains(null) && keys.Distinct().Count() == keys.Length;
    }

    private double[] Numbers(Column column) => [.. column.Sample(rows)
        .Select(cell => NumberText.ValueOf(cell, column.Source.Settings.Decimal ?? DecimalMark.Point))
        .Where(number => !double.IsNaN(number))];

    /// <summary>1 if the column's sample strictly rises, −1 if it strictly falls, and otherwise 0.</summary>
    private int Direction(Column column)
    {
        double[] sample = Numbers(column);
        int[] steps = [.. sample.Skip(1).Zip(sample, (next, last) => next.CompareTo(last)).Distinct()];
        return steps is [int direction] ? direction : 0;
    }
}
