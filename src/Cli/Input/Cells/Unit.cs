using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>A unit of measure. Two of one <paramref name="Kind"/> convert by the ratio of their sizes.</summary>
internal sealed partial record Unit(string Name, string Kind, decimal Size)
{
    private const string Time = "time";
    private const string Bytes = "size";

    // A lone m or d is left out: it is as often metres, or the end of a commit's id.
    private static readonly Dictionary<string, decimal> Nanoseconds = Spellings(
        ("ps", 0.001m),
        ("ns nsec nanoseconds", 1),
        ("us \u00B5s \u03BCs usec microseconds", 1e3m),
        ("ms msec millisecond milliseconds", 1e6m),
        ("s sec secs second seconds", 1e9m),
        ("min mins minute minutes", 60e9m),
        ("h hr hrs hour hours", 3600e9m),
        ("day days", 86400e9m));

    private static readonly Dictionary<string, decimal> PowersOfKilobyte = Spellings(
        ("B byte bytes", 0), ("KB kB kb KiB", 1), ("MB mb MiB", 2), ("GB gb GiB", 3), ("TB tb TiB", 4));

    /// <summary>Whether its size depends on what a kilobyte is.</summary>
    public bool IsDoubtful => Kind.StartsWith(Bytes, StringComparison.Ordinal) && Size > 1 && !IsBinary(Name);

    /// <summary>Whether it is a rate, or a unit of time or size, alone or as in ns/op.</summary>
    public static bool IsKnown(ReadOnlySpan<char> name)
    {
        string top = Numerator(name).ToString();
        return Nanoseconds.ContainsKey(top) || PowersOfKilobyte.ContainsKey(top)
            || (IsRate(name) && top.All(char.IsLetter));
    }

    /// <summary>Whether a unit or a column's name ends as ops/s does. More of such a thing is better.</summary>
    public static bool IsRate(ReadOnlySpan<char> name) => Rate().IsMatch(name);

    /// <summary>An unknown unit is a kind of its own.</summary>
    public static Unit Of(string name, int kilobyte)
    {
        string top = Numerator(name).ToString();
        string per = name[top.Length..];
        if (Nanoseconds.TryGetValue(top, out decimal nanoseconds))
            return new(name, Time + per, nanoseconds);
        if (PowersOfKilobyte.TryGetValue(top, out decimal power))
            return new(name, Bytes + per, (decimal)Math.Pow(IsBinary(top) ? 1024 : kilobyte, (double)power));
        return new(name, $"other {name}", 1);
    }

    /// <summary>The seconds in a duration of several parts, such as 1m30.5s, or null.</summary>
    public static string? SecondsOf(ReadOnlySpan<char> cell)
    {
        if (!Duration().IsMatch(cell))
            return null;

        GroupCollection parts = Duration().Match(cell.ToString()).Groups;
        decimal Part(string name) => decimal.Parse($"0{parts[name]}", CultureInfo.InvariantCulture);

        return $"{(3600 * Part("h")) + (60 * Part("m")) + Part("s")}";
    }

    private static bool IsBinary(string name) => name.Contains("iB", StringComparison.Ordinal);

    private static ReadOnlySpan<char> Numerator(ReadOnlySpan<char> name) =>
        name.IndexOf('/') is >= 0 and int slash ? name[..slash] : name;

    private static Dictionary<string, decimal> Spellings(params (string Names, decimal Size)[] units) =>
        units.SelectMany(unit => unit.Names.Split(' '), (unit, name) => (name, unit.Size)).ToDictionary();

    [GeneratedRegex(
        @"^(?=[0-9]+(h|m|min) ?[0-9])((?<h>[0-9]{1,9})h ?)?((?<m>[0-9]{1,9})m(in)? ?)?"
        + @"((?<s>[0-9]{1,9}(\.[0-9]{1,9})?)s)?\z")]
    private static partial Regex Duration();

    [GeneratedRegex(@"\w(/|[ _]per[ _])([nuµm]?s|sec|second|min)[)\]]?\z")]
    private static partial Regex Rate();
}
