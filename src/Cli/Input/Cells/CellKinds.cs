namespace RangeF.Cli.Input;

internal enum CellKind
{
    Missing,
    Number,
    Date,
    Text,
}

/// <summary>Tells what a cell holds, before the conventions of its column are known.</summary>
internal static class CellKinds
{
    private static readonly string[] MissingMarks = ["NA", "N/A", "#N/A", "<NA>", "NaN", "-NaN", "null"];

    public static CellKind Of(ReadOnlySpan<char> cell, ReadSettings settings) =>
        IsMissing(cell, settings) ? CellKind.Missing
        : NumberText.Normalize(cell, DecimalMark.Point, out _) is not null
            || NumberText.Normalize(cell, DecimalMark.Comma, out _) is not null ? CellKind.Number
        : DateText.Parse(cell, DateOrder.Mdy) is not null || DateText.Parse(cell, DateOrder.Dmy) is not null ? CellKind.Date
        : CellKind.Text;

    public static bool IsMissing(ReadOnlySpan<char> cell, ReadSettings settings) =>
        cell.IsEmpty
        || IsAnyOf(cell, settings.Missing)
        || (!char.IsAsciiDigit(cell[^1]) && (IsAnyOf(cell, MissingMarks) || (cell.Length >= 3 && !cell.ContainsAnyExcept('*'))));

    /// <summary>The kind of most of the cells that are not missing. A tie goes to numbers and dates, as a header is text.</summary>
    public static CellKind Commonest(IEnumerable<CellKind> kinds) =>
        kinds.Where(kind => kind != CellKind.Missing).CountBy(kind => kind).DefaultIfEmpty().MaxBy(group => (group.Value, -(int)group.Key)).Key;

    private static bool IsAnyOf(ReadOnlySpan<char> cell, string[] marks)
    {
        foreach (string mark in marks)
        {
            if (cell.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}
