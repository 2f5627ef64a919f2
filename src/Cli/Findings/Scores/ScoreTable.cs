using RangeF.Cli.Input;

namespace RangeF.Cli.Findings;

/// <summary>
/// The columns that <c>auc</c> is told to read. The other scores are those of --column or --all-columns.
/// </summary>
internal sealed record ScoreColumns(string? Score, string Label, string? Positive, string? Weight);

/// <summary>A file's scores with their labels and weights: one series for each group and score.</summary>
/// <remarks>It keeps no column, so that the file's text can be freed before the statistics start.</remarks>
internal sealed class ScoreTable
{
    public ScoreTable(Sheet sheet, ScoreColumns names, bool inTimeOrder)
    {
        Source source = sheet.Source;
        Column label = sheet.Find(names.Label, "--label");
        Column? weight = names.Weight is null ? null : sheet.Find(names.Weight, "--weight");
        Column[] scores = FindScores(sheet, names.Score, label, weight);
        IReadOnlyList<AlignedRows> groups = sheet.Groups([.. scores, label, weight], inTimeOrder);
        var classes = new LabelClasses(label, names.Positive);

        bool hasManyScores = scores.Length > 1 || source.Settings.AllColumns;
        IsMany = hasManyScores || source.Settings.By is not null;
        LabelName = label.Name;
        Condition = $"{Words.Short(LabelName)} = {Words.Short(classes.Positive)}";
        Series = [.. from score in scores from rows in groups select Read(rows.Complete(score, label, weight), score)];
        Series[0].Rows.PackLabels();
        foreach (var score in Series.GroupBy(series => series.ScoreName))
        {
            if (score.Sum(series => (long)series.Missing) is > 0 and long missing)
            {
                string cells = $"{Words.Short(score.Key)}{(weight is null ? "" : ", weight")} or label";
                source.Notice($"skipped {Words.Count(missing, "row")} whose {cells} is missing.");
            }
        }

        ScoredRows Read(AlignedRows group, Column score)
        {
            Timeline rows = group.Rows;
            string name = group.Name is null ? score.Name : hasManyScores ? $"{group.Name} / {score.Name}" : group.Name;
            bool[] labels = [.. Enumerable.Range(0, rows.Count).Select(i => classes.IsPositive(label[rows.Row(i)]))];
            return new(name, score.Name, rows, group.Numbers(score), labels)
            {
                Missing = group.Missing,
                Weights = weight is null ? null : ReadWeights(group, weight),
            };
        }
    }

    public ScoredRows[] Series { get; }

    public bool IsMany { get; }

    public string LabelName { get; }

    /// <summary>What makes a row positive, as in "clicked = 1".</summary>
    public string Condition { get; }

    private static Column[] FindScores(Sheet sheet, string? name, Column label, Column? weight)
    {
        Source source = sheet.Source;
        bool hasOthers = source.Settings.Columns.Length > 0 || source.Settings.AllColumns;
        Column[] named = name is null ? [] : [sheet.Find(name, "--score")];
        Column[] scores = [.. named.Union(hasOthers ? sheet.NumberColumns(except: [label, weight]) : [])];
        if (scores.Length == 0)
            throw source.Error("there is no column of numbers beside the label to be a score.");
        if (scores.Contains(label))
            throw source.Error($"column {label.Title} cannot be both a score and the label.");
        return scores;
    }

    private static double[] ReadWeights(AlignedRows group, Column column)
    {
        double[] weights = group.Numbers(column);
        if (Array.FindIndex(weights, weight => weight is < 0 or double.MaxValue) is not (>= 0 and int faulty))
            return weights;

        int row = group.Rows.Row(faulty);
        string fault = weights[faulty] < 0 ? "negative" : "not finite";
        throw column.Error(row, $"the weight {Words.Short(column[row])} is {fault}. Correct it.");
    }
}
