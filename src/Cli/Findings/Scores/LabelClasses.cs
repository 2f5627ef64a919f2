using System.Globalization;
using RangeF.Cli.Input;

namespace RangeF.Cli.Findings;

/// <summary>Decides which of a column's labels marks a positive. Case does not count, and 1.0 is 1.</summary>
internal sealed class LabelClasses
{
    private const int ShownLabels = 5;

    private static readonly string[] UsualPositives = ["1", "TRUE", "YES"];
    private static readonly string[] UsualNegatives = ["0", "FALSE", "NO", "-1"];

    private readonly HashSet<string> _positives;

    /// <param name="given">The value of --positive, if any.</param>
    public LabelClasses(Column column, string? given)
    {
        Source source = column.Source;
        string[] labels = LabelsOf(column);
        string[] keys = given is null ? UsualPositives : [Key(given)];
        _positives = [.. labels.Where(label => keys.Contains(Key(label)))];
        string[] others = [.. labels.Where(label => !_positives.Contains(label)).DistinctBy(Key)];
        bool arePlain = others.All(label => UsualNegatives.Contains(Key(label)));
        Positive = labels.FirstOrDefault(_positives.Contains) ?? given ?? UsualPositives[0];

        string content = $"column {column.Title} holds {List([.. labels.DistinctBy(Key)])}";
        if (labels.Length == 0)
            throw source.Error($"column {column.Title} has no labels: all are missing.");
        if (given is not null && _positives.Count == 0)
            throw source.Error($"no label is {Words.Quote(given)}: {content}.");

        // Of 1 and 2, either may be the event.
        bool isClear = arePlain || (_positives.Count > 0 && others is [var other] && !NumberText.IsNumber(other));
        if (given is null && !isClear)
            throw source.Error($"{content}. Say which is the positive class with --positive.");

        string choice = $"{Words.Quote(Positive)} is the positive class, against {List(others)}";
        if (given is null && !arePlain)
            source.Notice($"{choice}. Give --positive to change that.");
        else if (given is not null && others.Length > 1)
            source.Notice($"{choice}.");
    }

    /// <summary>The positive label, as the file first spells it.</summary>
    public string Positive { get; }

    public bool IsPositive(ReadOnlySpan<char> label) =>
        _positives.GetAlternateLookup<ReadOnlySpan<char>>().Contains(label);

    private static string[] LabelsOf(Column column)
    {
        HashSet<string> labels = [];
        var bySpan = labels.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = 0; row < column.Count; row++)
        {
            if (!column.IsMissing(row))
                bySpan.Add(column[row]);
        }

        return [.. labels];
    }

    private static string Key(string label) =>
        decimal.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number.ToString("G29", CultureInfo.InvariantCulture)
            : label.Trim().ToUpperInvariant();

    private static string List(string[] labels) => Words.Some(labels, label => Words.Quote(label), ShownLabels);
}
