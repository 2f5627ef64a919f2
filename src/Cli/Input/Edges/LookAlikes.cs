using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Finds labels that may be one vertex spelt in two ways. They are not merged, as "aB" and "Ab" can well be two ids.</summary>
internal static partial class LookAlikes
{
    /// <summary>The first two labels that differ only in case, spacing, a final stop, accents, or the way that a number is written.</summary>
    public static (int One, int Other)? Find(List<string> labels)
    {
        if (labels.All(IsBareNumber))
            return null;

        Dictionary<string, int> seen = new(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < labels.Count; i++)
        {
            string outline = Outline(labels[i]);
            if (!seen.TryAdd(outline, i))
                return (seen[outline], i);
        }

        return null;
    }

    private static bool IsBareNumber(string label) => label is not ['0', _, ..] && !label.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static string Outline(string label)
    {
        if (IsBareNumber(label))
            return label;
        string? plain = NumberText.Normalize(label, DecimalMark.Point, out char unit);
        if (unit == default && decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && decimal.IsInteger(number))
            return $"{number:0}";
        return Accented().Replace(string.Concat(label.Select(NumberText.Fold).Where(c => !char.IsWhiteSpace(c) && c != '\u200B')), "?").TrimEnd('.');
    }

    // A letter with an accent, as one character or as two.
    [GeneratedRegex(@".\p{IsCombiningDiacriticalMarks}+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();
}
