using nietras.SeparatedValues;
using RangeF.Cli.Input;

namespace RangeF.Cli.Output;

/// <summary>Writes a report's table, or else its summary, as CSV with a header.</summary>
internal static class CsvOutput
{
    public static void Write(Report report, Stream output, CancellationToken cancellation)
    {
        Table table = report.Table ?? new("", 1, [.. report.Summary.Select(field => (field.Name, (Func<int, Cell>)(_ => field.Value)))]);
        using var text = new StreamWriter(output, bufferSize: 1 << 16, leaveOpen: true);
        using SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        csv.Header.Add(Array.ConvertAll(table.Columns, column => column.Name));
        csv.Header.Write();
        for (int row = 0; row < table.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            WriteRow(csv, table, row);
        }
    }

    private static void WriteRow(SepWriter csv, Table table, int row)
    {
        using SepWriter.Row cells = csv.NewRow();
        for (int column = 0; column < table.Columns.Length; column++)
            cells[column].Set(Inert(table.Columns[column].At(row)));
    }

    /// <summary>
    /// A spreadsheet runs a cell that starts with =, +, - or @, unless an apostrophe comes first. Where its list separator is a semicolon,
    /// it starts a cell after each of those too.
    /// </summary>
    private static string Inert(Cell cell)
    {
        if (cell.IsNumber || cell.Content is null || NumberText.IsPlain(cell.Content))
            return cell.Content ?? "";
        return string.Join(';', Words.Printable(cell.Content).Split(';').Select(part =>
            part.AsSpan().TrimStart(" \"") is ['=' or '+' or '-' or '@', ..] ? $"'{part}" : part));
    }
}
