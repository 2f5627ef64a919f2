using System.Buffers;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Rewrites a number as people spell it into the plain form -1234.5e6, digit for digit.</summary>
internal static partial class NumberText
{
    // More digits than any double has, and few enough for quick exact sums.
    private const int Longest = 400;

    private static readonly SearchValues<char> Units = SearchValues.Create("$€£¥₹%");

    /// <summary>The plain form, or null if the cell is no number with this decimal mark. A currency or percent sign comes out as the unit.</summary>
    public static string? Normalize(ReadOnlySpan<char> cell, DecimalMark mark, out char unit)
    {
        unit = default;
        if (cell.Length > Longest)
            return null;
        if (mark == DecimalMark.Point && IsPlain(cell))
            return cell.ToString();

        string text = string.Create(cell.Length, cell, static (plain, written) =>
        {
            for (int i = 0; i < plain.Length; i++)
                plain[i] = Fold(written[i]);
        });
        if (text.AsSpan().IndexOfAny(Units) is >= 0 and int at)
        {
            unit = text[at];
            if (text.AsSpan(0, at).ContainsAnyInRange('0', '9') && text.AsSpan(at).ContainsAnyInRange('0', '9'))
                return null;
            text = text[..at].TrimEnd() + text[(at + 1)..].TrimStart();
        }

        // Accountants write a negative number in brackets, or with the sign last.
        if (text is ['(', .., ')'] or [_, .., '-'])
            text = "-" + (text[0] == '(' ? text[1..^1] : text[..^1]);

        if (!(mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(text))
            return null;
        char group = mark == DecimalMark.Point ? ',' : '.';
        return text.AsSpan().ContainsAny(group, ' ', '\'')
            ? string.Concat(text.Where(c => c != group && c is not (' ' or '\''))).Replace(',', '.')
            : text.Replace(',', '.');
    }

    /// <summary>An optional minus sign and digits, with at most one point.</summary>
    public static bool IsPlain(ReadOnlySpan<char> cell)
    {
        cell = cell is ['-', .. var rest] ? rest : cell;
        int point = cell.IndexOfAnyExceptInRange('0', '9');
        return cell.Length <= Longest
            && (point < 0 ? !cell.IsEmpty : cell[point] == '.' && cell.Length > 1 && !cell[(point + 1)..].ContainsAnyExceptInRange('0', '9'));
    }

    /// <summary>The ASCII form of a typographic or full-width character.</summary>
    public static char Fold(char c) => c switch
    {
        '\u2212' or '\u2013' => '-',
        '\u00A0' or '\u2009' or '\u202F' => ' ',
        '\u2019' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
        _ => c,
    };

    // Groups of two before the last group are India's.
    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,4})?\z")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?([0-9]+|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]+)?([eE][-+]?[0-9]{1,4})?\z")]
    private static partial Regex WithComma();
}
