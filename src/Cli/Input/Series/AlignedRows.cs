namespace RangeF.Cli.Input;

/// <summary>Columns of numbers in which index i is the same row of <paramref name="Rows"/>. NaN is missing.</summary>
internal sealed record NumberRows(Timeline Rows, string[] Names, double[][] Columns)
{
    /// <summary>The group's value of --by.</summary>
    public string? Name => Rows.Source.Part;
}

/// <summary>The rows of a group, whose cells can be read from any column.</summary>
/// <param name="Rows">Those that are in use.</param>
/// <param name="Total">The number of all of them.</param>
/// <param name="NumbersOf">The numbers of all of them in a column.</param>
internal sealed record AlignedRows(Timeline Rows, int Total, Func<Column, double[]> NumbersOf)
{
    /// <summary>The group's value of --by.</summary>
    public string? Name => Rows.Source.Part;

    /// <summary>The number of the group's rows that were dropped for a missing value.</summary>
    public int Missing => Total - Rows.Count;

    /// <summary>The column's numbers, with NaN for each that is missing, and the greatest double for Inf.</summary>
    public double[] Numbers(Column column) => Rows.Arrange(NumbersOf(column));

    /// <summary>The rows in which none of these columns is missing.</summary>
    public AlignedRows Complete(params Column?[] columns)
    {
        AlignedRows complete = this;
        foreach (Column column in columns.OfType<Column>())
        {
            // Only by its value can -99.90 be told for the --missing -99.9.
            bool goesByValue = column.Kind == CellKind.Number && Rows.Source.Settings.Missing.Length > 0;
            double[]? numbers = goesByValue ? complete.Numbers(column) : null;
            Timeline rows = complete.Rows;
            bool IsPresent(int i) => numbers is null ? !column.IsMissing(rows.Row(i)) : !double.IsNaN(numbers[i]);

            if (!Enumerable.Range(0, rows.Count).All(IsPresent))
                complete = this with { Rows = rows.Pick(Indexes.Where(rows.Count, IsPresent)) };
        }

        return complete;
    }
}
