using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>
/// Turns JSON into columns. An array of values is a column, named by its path. An array of objects or of arrays is a table, and so is a
/// file of JSON Lines.
/// </summary>
internal sealed partial class JsonColumns
{
    // A document with more arrays than this is no table, and each column has a cost.
    private const int MostColumns = 10_000;

    private readonly Source _source;
    private readonly byte[] _json;
    private readonly OrderedDictionary<string, (Rows Cells, string? Label)> _columns = [];
    private int _line = 1;
    private int _countedTo;

    private JsonColumns(Source source, byte[] json) => (_source, _json) = (source, json);

    public static bool IsJson(string text) => Start().IsMatch(text);

    public static Column[] Columns(Source source, string text)
    {
        // Python writes NaN and Infinity bare, and text copied from a page keeps its code fence.
        text = NotJson().Replace(text, match => match.Value[0] switch { '"' => match.Value, '`' => "", _ => $"\"{match.Value}\"" });
        var json = new JsonColumns(source, Encoding.UTF8.GetBytes(text));
        var reader = new Utf8JsonReader(
            json._json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true });
        try
        {
            for (int row = 0; reader.Read(); row++)
            {
                if (reader.TokenType == JsonTokenType.StartArray && row == 0)
                    json.ReadArray(ref reader, "", null);
                else if (reader.TokenType == JsonTokenType.StartObject)
                    json.ReadObject(ref reader, "", row == 0 ? "" : $"[{row}]", row);
                else
                    throw source.Error(json.Line(reader), "more follows the end of the JSON. Put all the values in one array.");
            }
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Split(" LineNumber:")[0];
            throw source.Error(
                (int)(failure.LineNumber ?? 0) + 1, $"{failure.BytePositionInLine + 1}", $"this is not valid JSON. {Words.Short(cause, 200)}");
        }

        // Values that stand alone describe the document.
        int least = json._columns.Values.Any(column => column.Cells.Count > 1) ? 2 : 1;
        Column[] columns = [.. json._columns.Where(column => column.Value.Cells.Count >= least).Select((column, index) =>
            new Column(source, column.Value.Cells, ..column.Value.Cells.Count, 0)
            {
                Number = index + 1,
                Names = [.. new[] { column.Value.Label, column.Key }.OfType<string>().Where(name => name.Length > 0)],
            })];
        return columns.Length > 0 ? columns : throw source.Error("the JSON holds no values.");
    }

    // A title or a header may start with a bracket too, so the first token must be JSON's.
    [GeneratedRegex(@"\A(\s|//.*\n|```.*\n)*(\{\s*[""}/]|\[\s*([-0-9""\[\]{/]|null|NaN|Infinity|\z))")]
    private static partial Regex Start();

    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""|\bNaN\b|-?\bInfinity\b|^```.*", RegexOptions.Multiline)]
    private static partial Regex NotJson();

    private static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private void ReadArray(ref Utf8JsonReader reader, string path, string? label)
    {
        for (int row = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; row++)
        {
            if (reader.TokenType == JsonTokenType.StartObject)
                ReadObject(ref reader, path, $"{path}[{row}]", row);
            else if (reader.TokenType == JsonTokenType.StartArray)
                ReadRow(ref reader, path, row);
            else
                Add(ref reader, path, row, label);
        }
    }

    private void ReadRow(ref Utf8JsonReader reader, string path, int row)
    {
        for (int place = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; place++)
            Add(ref reader, path.Length == 0 ? $"column {place + 1}" : $"{path}[][{place}]", row, null);
    }

    /// <summary>
    /// Its values join the columns of <paramref name="table"/>, and its arrays are columns of their own under <paramref name="path"/>.
    /// </summary>
    private void ReadObject(ref Utf8JsonReader reader, string table, string path, int row)
    {
        string? label = null;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = Text(ref reader);
            reader.Read();
            if (key is "label" or "name" && reader.TokenType == JsonTokenType.String)
                label = Text(ref reader);

            if (reader.TokenType == JsonTokenType.StartArray)
                ReadArray(ref reader, Join(path, key), key is "raw" or "values" or "data" ? label : null);
            else if (reader.TokenType == JsonTokenType.StartObject)
                ReadObject(ref reader, Join(table, key), Join(path, key), row);
            else
                Add(ref reader, Join(table, key), row, null);
        }
    }

    private void Add(ref Utf8JsonReader reader, string name, int row, string? label)
    {
        int line = Line(reader);
        if (!_columns.TryGetValue(name, out var column))
            _columns.Add(name, column = (new(), label));
        if (_columns.Count > MostColumns)
            throw _source.Error(
                line, $"the JSON has more than {MostColumns:N0} different keys and arrays. Give an array of numbers or of like objects.");
        if (column.Cells.Count > row)
            throw _source.Error(line, $"the key {Words.Quote(name)} is repeated. Keep one of them.");

        while (column.Cells.Count < row)
            column.Cells.EndRow(line);
        column.Cells.AddCell(Text(ref reader).AsSpan().Trim());
        column.Cells.EndRow(line);
        reader.Skip();
    }

    private string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.ValueIsEscaped ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        }
        catch (InvalidOperationException)
        {
            throw _source.Error(Line(reader), "a string holds half of a surrogate pair. Remove it.");
        }
    }

    private int Line(in Utf8JsonReader reader)
    {
        _line += _json.AsSpan(_countedTo..(int)reader.TokenStartIndex).Count((byte)'\n');
        _countedTo = (int)reader.TokenStartIndex;
        return _line;
    }
}
