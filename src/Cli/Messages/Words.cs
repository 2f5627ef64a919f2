using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Messages;

/// <summary>Numbers and text as people read them.</summary>
internal static partial class Words
{
    private const int LongestQuote = 60;

    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>The first few of some things, and the number of the others.</summary>
    public static string Some<T>(IReadOnlyCollection<T> things, Func<T, string> describe, int most = 3) =>
        string.Join(", ", things.Take(most).Select(describe))
        + (things.Count > most ? $" and {things.Count - most:N0} more" : "");

    /// <summary>Four significant digits, or all the digits before the point.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.NaN => "undefined",
        0 => "0",
        < 1e-4 or >= 1e15 => $"{value:0.###e0}",
        < 1000 => $"{value:G4}",
        _ => $"{value:N0}",
    };

    public static string Signed(double value) => (value > 0 ? "+" : "") + Number(value);

    public static string Percent(double share) => $"{100 * share:0.####}%";

    public static string Probability(double p) => p switch
    {
        double.NaN => "undefined",
        < 1e-300 => "< 1e-300",
        < 1e-4 => $"{p:0.#e0}",
        _ => $"{p:G2}",
    };

    public static string PValue(double p, string name = "p") => $"{name} {(p < 1e-300 ? "" : "= ")}{Probability(p)}";

    public static string Bytes(double bytes) =>
        bytes < 1 << 30 ? $"{bytes / (1 << 20):0.##} MB" : $"{bytes / (1 << 30):N1} GB";

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Short(text)}\"";

    public static string Short(ReadOnlySpan<char> text, int longest = LongestQuote) =>
        text.Length <= longest ? Printable(text) : Printable(text[..(longest - 3)]) + "...";

    /// <summary>A row's label, with any long hash cut to the seven digits that Git shows.</summary>
    public static string Label(string label) => Short(LongHash().Replace(label, "$1"));

    /// <summary>Shortens a name in its middle, as those of benchmarks often differ only at their ends.</summary>
    public static string Name(string name, int longest = LongestQuote)
    {
        int head = longest / 3;
        int tail = longest - head - 3;
        return Printable(name.Length <= longest ? name : $"{name[..head]}...{name[^tail..]}");
    }

    /// <summary>Replaces what could steer a terminal or break XML, such as control codes and lone surrogates.</summary>
    public static string Printable(ReadOnlySpan<char> text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
            printable.Append(CultureInfo.InvariantCulture, $"{Printable(rune)}");
        return printable.ToString();
    }

    private static Rune Printable(Rune rune)
    {
        if (Rune.IsWhiteSpace(rune))
            return new(' ');
        bool setsDirection = rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
        bool isUnsafe = Rune.IsControl(rune) || setsDirection || rune.Value is 0xFFFE or 0xFFFF;
        return isUnsafe ? Rune.ReplacementChar : rune;
    }

    [GeneratedRegex(@"\b([0-9a-f]{7})[0-9a-f]{25,57}\b", RegexOptions.IgnoreCase)]
    private static partial Regex LongHash();
}
