namespace RangeF.Cli.Input;

/// <summary>Ties a column of units to the numbers that it describes.</summary>
internal static class UnitColumns
{
    // Units stand near their numbers. A search of all columns for each would be slow in a very wide table.
    private const int Reach = 20;

    public static void Attach(Column[] columns)
    {
        foreach (Column units in columns.Where(HoldsUnits))
        {
            foreach (Column described in DescribedBy(units, columns))
                described.Units = units;
        }
    }

    private static bool HoldsUnits(Column column) =>
        column.IsNamed(ColumnNames.Units)
        && column.Kind == CellKind.Text
        && (column.Sample().All(cell => Unit.IsKnown(cell))
            || Enumerable.Range(0, column.Count).Any(row => Unit.IsRate(column[row])));

    private static bool IsStep(Column column) =>
        column.IsNamed(ColumnNames.Date) || column.IsNamed(ColumnNames.Counter);

    /// <summary>time_unit describes cpu_time, and unit describes the value or the numbers beside it.</summary>
    private static IEnumerable<Column> DescribedBy(Column units, Column[] columns)
    {
        Column[] near = columns[Math.Max(0, units.Number - Reach)..Math.Min(columns.Length, units.Number + Reach)];
        Column[] numeric = Array.FindAll(
            near, column => column.IsAlignedWith(units) && column.Kind == CellKind.Number);
        string subject = ColumnNames.Units.Match(units.Names.First(ColumnNames.Units.IsMatch)).Groups["of"].Value;
        if (subject.Length > 0)
            return numeric.Where(column => column.Name.EndsWith(subject, StringComparison.OrdinalIgnoreCase));

        Column? described = Array.Find(numeric, column => column.IsNamed(ColumnNames.Value))
            ?? Array.FindLast(numeric, column => column.Number < units.Number && !IsStep(column))
            ?? Array.Find(numeric, column => column.Number == units.Number + 1);
        return described is null ? [] : [described];
    }
}
