using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Finds a column by its name, and holds all the words that say what a column is for.</summary>
internal static partial class ColumnNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase;
    private const string DateWords = "year|yr|date|datetime|timestamp|datum|jahr|fecha|année|año";
    private const string CounterWords = "index|step|run|build|iteration|revision|epoch|month|week|day";

    private const int MostListed = 30;

    /// <summary>A name that can only mean a date.</summary>
    [GeneratedRegex($@"^({DateWords})\z", AnyCase)]
    public static partial Regex Date { get; }

    /// <summary>A date's name that cannot mean a year, so that numbers under it are codes and no quantity.</summary>
    [GeneratedRegex(@"^(date|datetime|timestamp|datum|fecha)\z", AnyCase)]
    public static partial Regex FullDate { get; }

    [GeneratedRegex($@"(\b|_)({DateWords}|month|yyyymm|period)(\b|_)", AnyCase)]
    public static partial Regex MentionsDate { get; }

    /// <summary>A name that can only mean a count of steps, and so no duration.</summary>
    [GeneratedRegex($@"^({CounterWords})([ _]?(id|no|number))?\z", AnyCase)]
    public static partial Regex Counter { get; }

    [GeneratedRegex($@"(\b|_)({CounterWords}|time|t|ts|hour)(\b|_)", AnyCase)]
    public static partial Regex MentionsStep { get; }

    /// <summary>A name under which large numbers may be Unix times.</summary>
    [GeneratedRegex(@"time|date|unix|epoch|created|(\b|_)(t|ts|at|when|utc|day|index)(\b|_)", AnyCase)]
    public static partial Regex Moment { get; }

    [GeneratedRegex(@"(^|[ _.])(version|ver|release|tag)\z", AnyCase)]
    public static partial Regex Version { get; }

    [GeneratedRegex(@"^(git[ _]?)?(commit|sha|hash|rev|revision|build|run)([ _.]?(id|sha|hash))?\z", AnyCase)]
    public static partial Regex Commit { get; }

    [GeneratedRegex(@"bench|name|series|test|metric|method|group|station|site|sensor|symbol|ticker|variable", AnyCase)]
    public static partial Regex Group { get; }

    [GeneratedRegex(@"^(index|idx|id|#|row|row[ _.]?names?|Unnamed: 0)\z", AnyCase)]
    public static partial Regex RowIndex { get; }

    [GeneratedRegex(@"^value\z", AnyCase)]
    public static partial Regex Value { get; }

    /// <summary>The name of a column of units, after the word for what they measure, if any.</summary>
    [GeneratedRegex(@"^((?<of>\w+)[ _])?units?\z", AnyCase)]
    public static partial Regex Units { get; }

    public static bool IsNamed(this Column column, Regex name) => column.Names.Any(name.IsMatch);

    /// <summary>The columns that answer best to a name: by their own name, by another, or else by number.</summary>
    public static Column[] Matching(Column[] columns, string name)
    {
        string wanted = name.Trim();
        Predicate<Column>[] tests =
        [
            column => column.Names.FirstOrDefault() == wanted,
            column => column.Names.Contains(wanted),
            column => column.Names.Contains(wanted, StringComparer.OrdinalIgnoreCase),
            column => int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && column.Number == number,
        ];
        return tests.Select(test => Array.FindAll(columns, test)).FirstOrDefault(found => found.Length > 0, []);
    }

    public static Column Find(Source source, Column[] columns, string name, string option) =>
        Matching(columns, name) switch
        {
            [var match] => match,
            [] => throw source.Error($"{option} {Words.Quote(name)} names no column. The columns are {List(columns)}."),
            var matches => throw source.Error(
                $"{option} {Words.Quote(name)} names several columns. Give a number: {List(matches)}."),
        };

    public static string List(IReadOnlyCollection<Column> columns)
    {
        static string Describe(Column column) =>
            column.Names.Length > 0 ? column.Title : $"{column.Number} (starts {Words.Quote(column[0])})";

        return Words.Some(columns, Describe, MostListed);
    }
}
