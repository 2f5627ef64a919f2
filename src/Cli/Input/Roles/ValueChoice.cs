using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Picks the columns of values where the user has named none, and says which others it passed over.</summary>
internal static partial class ValueChoice
{
    /// <summary>The one column of values, or a question.</summary>
    /// <param name="source">The file.</param>
    /// <param name="all">All its columns, to list in a question.</param>
    /// <param name="candidates">Those that are neither the time nor the groups.</param>
    public static Column One(Source source, Column[] all, Column[] candidates)
    {
        Column[] numeric = Array.FindAll(candidates, column => column.Kind == CellKind.Number);
        if (numeric is [{ Count: 1, Names: [] }, _, _, ..])
            throw source.Error(numeric[0].Line(0), "all of the numbers are in one row. Put each on a line of its own.");

        Column[] likely = Narrow(numeric, IsMeasured);
        likely = Narrow(likely, column => column.IsNamed(ColumnNames.Value));
        likely = Narrow(likely, Varies);

        // A column of numbers with many faults is still the one meant, and reading it names the first fault.
        Column[] undated = Array.FindAll(candidates, column => !IsDates(column));
        if (likely.All(IsDates) && Narrow(undated, IsNearlyNumeric) is [var only])
            return only;
        if (likely is [var chosen] && !IsDates(chosen))
            return chosen;

        string cause = likely.Length > 1 ? "several columns hold numbers" : "no column plainly holds the values";
        string advice = all is [{ Names: [], Separator: ',' }, _]
            ? source.Advice("--decimal", "If the comma is a decimal mark, give --decimal comma.")
            : likely.Length > 1 ? source.Advice("--all-columns", "Or give --all-columns.") : "";
        throw source.Error($"{cause}. Choose one with --column, by name or number: {ColumnNames.List(all)}.{advice}");
    }

    /// <summary>Every column of measured numbers, even one whose numbers are all missing.</summary>
    public static Column[] All(Column[] candidates) => Array.FindAll(candidates, column => column.Kind switch
    {
        CellKind.Number => IsMeasured(column),
        CellKind.Missing => column.Names.Length > 0,
        _ => false,
    });

    /// <summary>Leaves out the columns that hold both numbers and text, such as ticket numbers.</summary>
    public static Column[] WithoutPartlyText(Source source, Column[] columns)
    {
        int FirstText(Column column) => Enumerable.Range(0, column.Count).FirstOrDefault(
            row => CellKinds.Of(column[row], source.Settings) is CellKind.Text or CellKind.Date, -1);

        Column[] mixed = Array.FindAll(
            columns, column => (column.Kind == CellKind.Number || IsNearlyNumeric(column)) && FirstText(column) >= 0);
        if (mixed is [var first, ..])
        {
            int row = FirstText(first);
            source.Notice(
                $"left out column {ColumnNames.List(mixed)}, for text among the numbers, "
                + $"such as {Words.Quote(first[row])} at {first.Place(row)}.");
        }

        return [.. columns.Except(mixed)];
    }

    /// <summary>Tells of the columns that were not taken, though someone might have meant them.</summary>
    public static void NoticePassedOver(Source source, Column[] chosen, IEnumerable<Column> others)
    {
        Column[] rivals = [.. others.Except(chosen).Where(column => column.Kind switch
        {
            CellKind.Number => true,
            CellKind.Missing => column.Names.Length > 0,
            _ => IsNearlyNumeric(column),
        })];
        if (rivals.Length == 0)
            return;

        string choice = chosen is [var one] ? $"took column {one.Title} as the values, and not" : "left out column";
        source.Notice(
            $"{choice} {ColumnNames.List(rivals)}." + source.Advice("--column", "To choose, give --column."));
    }

    /// <summary>Whether it is text such as "5 kg", which is refused as numbers but may be meant as them.</summary>
    public static bool IsNearlyNumeric(Column column) =>
        column.Kind == CellKind.Text
        && !column.IsNamed(ColumnNames.Commit)
        && column.Sample().Average(cell => NumberWithText().IsMatch(cell) ? 1 : 0) >= 0.4;

    private static bool IsDates(Column column) => column.Kind == CellKind.Date || column.IsNamed(ColumnNames.Date);

    private static bool IsMeasured(Column column) =>
        !column.IsRowNames
        && !SplitDates.IsPart(column)
        && !column.IsNamed(ColumnNames.Version)
        && !(column.CountsRows() && (column.Number == 1 || !column.Source.Settings.AllColumns));

    private static bool Varies(Column column) =>
        Enumerable.Range(0, column.Count).Any(row => !column[row].SequenceEqual(column[0]));

    /// <summary>Those that pass a test, or all if none does.</summary>
    private static Column[] Narrow(Column[] columns, Predicate<Column> test) =>
        Array.FindAll(columns, test) is [_, ..] passed ? passed : columns;

    [GeneratedRegex(@"^[-+~≈<>]? ?[0-9][0-9.,]*( ?[^0-9 ]{0,10}| ?(±|\+/-).*)\z")]
    private static partial Regex NumberWithText();
}
