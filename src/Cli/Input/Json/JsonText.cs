using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>A JSON document whose values know their lines. A file of JSON Lines is one array.</summary>
internal sealed partial class JsonText : IDisposable
{
    // The array around JSON Lines adds one more level.
    private const int Deepest = 64;

    private readonly byte[] _bytes;
    private readonly JsonDocument _document;
    private readonly List<int> _lineEnds = [];

    public JsonText(Source source, string text)
    {
        Source = source;
        _bytes = AsOneValue(Encoding.UTF8.GetBytes(WithoutExtensions(text)));
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Deepest + 1,
        };
        _document = JsonDocument.Parse(_bytes, options);
        foreach (Range line in ((ReadOnlySpan<byte>)_bytes).Split((byte)'\n'))
            _lineEnds.Add(line.End.Value);
    }

    public Source Source { get; }

    public JsonElement Root => _document.RootElement;

    public int Length => _bytes.Length;

    public static bool IsJson(string text) => Start().IsMatch(text) || Script().IsMatch(text);

    /// <summary>An object's member. It is undefined if there is none, or if this is no object.</summary>
    public static JsonElement Member(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var member) ? member : default;

    /// <summary>An array's items, or none if this is no array.</summary>
    public static IEnumerable<JsonElement> Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray() : [];

    /// <summary>An object's members, or none if this is no object.</summary>
    public static IEnumerable<JsonProperty> Members(JsonElement parent) =>
        parent.ValueKind == JsonValueKind.Object ? parent.EnumerateObject() : [];

    public void Dispose() => _document.Dispose();

    public int Line(JsonElement value)
    {
        _bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        return ~_lineEnds.BinarySearch(offset) + 1;
    }

    /// <summary>A value as a cell. An array or an object is a mark that no reader takes for a number.</summary>
    public string Cell(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Undefined => "",
                JsonValueKind.String => value.GetString()!.Trim(),
                JsonValueKind.Array => "[",
                JsonValueKind.Object => "{",
                _ => value.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            throw HalfPair(Line(value));
        }
    }

    /// <summary>The cell of an object's member, or null if it has none, or a null.</summary>
    public string? Cell(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } member
            ? Cell(member)
            : null;

    /// <summary>A member's number: NaN if it is missing, and infinite if it is anything else.</summary>
    public double Number(JsonElement parent, string key)
    {
        string? cell = Cell(parent, key);
        if (CellKinds.IsMissing(cell, Source.Settings))
            return double.NaN;
        double number = NumberText.ValueOf(cell, DecimalMark.Point);
        return double.IsNaN(number) ? double.PositiveInfinity : number;
    }

    /// <summary>The first of some keys that a benchmark has.</summary>
    public string Name(JsonElement benchmark, params string[] keys) =>
        keys.Select(key => Cell(benchmark, key)).FirstOrDefault(name => name is not null)
        ?? throw Source.Error(Line(benchmark), $"the benchmark has no {keys[0]}.");

    /// <summary>Python writes NaN bare, copied text keeps its code fence, and data.js is a script.</summary>
    private static string WithoutExtensions(string text)
    {
        if (Script().Match(text) is { Success: true } assignment)
        {
            string emptyLines = new('\n', assignment.ValueSpan.Count('\n'));
            text = emptyLines + text[assignment.Length..].TrimEnd().TrimEnd(';');
        }

        if (!text.Contains("NaN") && !text.Contains("Infinity") && !text.Contains("```"))
            return text;

        return StringOrExtension().Replace(text, match => match.Value[0] switch
        {
            '"' => match.Value,
            '`' => "",
            _ => $"\"{match.Value}\"",
        });
    }

    /// <summary>Checks the syntax, and makes an array of a run of objects without moving any to another line.</summary>
    private byte[] AsOneValue(byte[] bytes)
    {
        List<int> starts = StartsOfValues(bytes);
        if (starts.Count == 1)
            return bytes;

        List<byte> array = [(byte)'['];
        for (int i = 0; i < starts.Count; i++)
        {
            int start = i == 0 ? 0 : starts[i];
            int end = i + 1 < starts.Count ? starts[i + 1] : bytes.Length;
            array.AddRange(bytes.AsSpan(start..end));
            array.AddRange(i + 1 < starts.Count ? ","u8 : "\n]"u8);
        }

        return [.. array];
    }

    private List<int> StartsOfValues(byte[] bytes)
    {
        int LineAt(long offset) => bytes.AsSpan(0, (int)offset).Count((byte)'\n') + 1;

        List<int> starts = [];
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            AllowMultipleValues = true,
            MaxDepth = Deepest,
        };
        var reader = new Utf8JsonReader(bytes, options);
        try
        {
            while (reader.Read())
            {
                // Later, looking up any key would stumble on a faulty one.
                if (reader.TokenType == JsonTokenType.PropertyName && reader.ValueIsEscaped)
                    reader.GetString();
                if (reader.CurrentDepth > 0 || reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                    continue;

                starts.Add((int)reader.TokenStartIndex);
                if (starts.Count > 1 && (bytes[starts[0]] != '{' || reader.TokenType != JsonTokenType.StartObject))
                {
                    throw Source.Error(
                        LineAt(starts[^1]), "more follows the end of the JSON. Put all the values in one array.");
                }
            }
        }
        catch (JsonException failure)
        {
            string cause = Words.Short(failure.Message.Split(" LineNumber:")[0], 200);
            int line = (int)(failure.LineNumber ?? 0) + 1;

            // In Shift JIS and the like, the second byte of a character may be a backslash.
            string advice =
                Ascii.IsValid(bytes) ? "" : Source.Advice("--encoding", "If it is not UTF-8, give --encoding.");
            throw Source.Error(line, $"{failure.BytePositionInLine + 1}", $"this is not valid JSON. {cause}{advice}");
        }
        catch (InvalidOperationException)
        {
            throw HalfPair(LineAt(reader.TokenStartIndex));
        }

        return starts.Count > 0 ? starts : throw Source.Error("the JSON holds no values.");
    }

    private InputException HalfPair(int line) =>
        Source.Error(line, "a string holds half of a surrogate pair. Remove it.");

    // A title or a header may start with a bracket too, so the first token must be JSON's.
    [GeneratedRegex(@"\A(?>\s|//.*\n|```.*\n)*(\{\s*[""}/]|\[\s*([-0-9""\[\]{/]|null|NaN|Infinity|\z))")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A\s*window\.BENCHMARK_DATA\s*=")]
    private static partial Regex Script();

    [GeneratedRegex(@"""(?>(?:[^""\\\n]+|\\.)*)""?|-?\b(NaN|Infinity)\b|^```.*", RegexOptions.Multiline)]
    private static partial Regex StringOrExtension();
}
