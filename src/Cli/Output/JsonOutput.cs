using System.Text.Encodings.Web;
using System.Text.Json;

namespace RangeF.Cli.Output;

/// <summary>Writes a report as one JSON object.</summary>
internal static class JsonOutput
{
    private const int FlushBytes = 1 << 16;

    public static void Write(Report report, Stream output, CancellationToken cancellation)
    {
        using var json = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        foreach (var (name, value) in report.Summary)
            WriteCell(json, name, value);
        if (report.Table is { } table)
        {
            json.WriteStartArray(table.Name);
            for (int row = 0; row < table.Count; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                WriteRow(json, table, row);
                if (json.BytesPending > FlushBytes)
                    json.Flush();
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    private static void WriteRow(Utf8JsonWriter json, Table table, int row)
    {
        if (table.IsList)
        {
            // The writer does not indent raw values in an array.
            json.WriteRawValue($"\n    {table.Columns[^1].At(row).Content}", skipInputValidation: true);
            return;
        }

        json.WriteStartObject();
        foreach (var (name, at) in table.Columns)
            WriteCell(json, name, at(row));
        json.WriteEndObject();
    }

    private static void WriteCell(Utf8JsonWriter json, string name, Cell cell)
    {
        json.WritePropertyName(name);
        if (cell.IsNumber)
            json.WriteRawValue(cell.Content!, skipInputValidation: true);
        else
            json.WriteStringValue(cell.Content);
    }
}
