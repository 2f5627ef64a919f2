using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace RangeF.Generator.Emitting;

/// <summary>Owns indentation, line ends and escaping, so that a build gives the same text on every machine.</summary>
internal sealed class CodeWriter
{
    private const int LongestList = 100;

    private readonly StringBuilder _text = new();
    private int _depth;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Text that is safe in a comment of one line.</summary>
    public static string Comment(string text) => string.Concat(text.Select(character =>
        SyntaxFacts.IsNewLine(character) || char.IsControl(character) || char.IsSurrogate(character)
            ? ' '
            : character));

    public static string Xml(string text) =>
        Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace("]]>", "]]&gt;");

    /// <summary>Writes a line, indented further by <paramref name="extra"/> levels.</summary>
    public CodeWriter Line(string line = "", int extra = 0)
    {
        _text.Append(' ', line.Length == 0 ? 0 : 4 * (_depth + extra)).Append(line).Append('\n');
        return this;
    }

    /// <summary>Writes arguments on one line if they are short, and else one to a line.</summary>
    public void List(string start, string[] items, string end, int extra)
    {
        if (start + string.Join(", ", items) is var line && (line.Length <= LongestList || items.Length == 0))
        {
            Line(line + end, extra);
            return;
        }

        Line(start.TrimEnd(), extra);
        for (int i = 0; i < items.Length; i++)
            Line(items[i] + (i == items.Length - 1 ? end : ","), extra + 1);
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
            Close();
    }

    public override string ToString() => _text.ToString();
}
