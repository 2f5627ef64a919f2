using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace RangeF.Generator.Emitting;

/// <summary>Owns indentation, line ends and escaping, so that a build gives the same text on every machine.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Xml(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;");

    /// <summary>FNV-1a, since a string's own hash code differs between processes.</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, character) => unchecked((hash ^ character) * 16777619)).ToString("x8", CultureInfo.InvariantCulture);

    /// <summary>Writes a line, indented further by <paramref name="extra"/> levels.</summary>
    public CodeWriter Line(string line = "", int extra = 0)
    {
        _text.Append(' ', line.Length == 0 ? 0 : 4 * (_depth + extra)).Append(line).Append('\n');
        return this;
    }

    public void Open(string header)
    {
        Line(header).Line("{");
        _depth++;
    }

    public void Close()
    {
        _depth--;
        Line("}");
    }

    public void CloseAll()
    {
        while (_depth > 0)
        {
            Close();
        }
    }

    public override string ToString() => _text.ToString();
}
