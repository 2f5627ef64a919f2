using RangeF.Cli.Findings;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>Words changes for a person.</summary>
internal static class ChangesVerdict
{
    private static readonly string[] Titles = ["Starts at", "Index", "Median before", "Median after", "Change", "p"];

    public static IEnumerable<string> Of(SeriesChanges changes, ChangeSettings settings)
    {
        bool hasDoubtfulSplit = changes.Found.Any(change => !change.IsSignificant);
        return
        [
            $"{Words.Name(changes.Series.Name)} {Tally(changes)}."
                + (hasDoubtfulSplit ? " Its best split is below." : ""),
            $"{settings.TestName} on {changes.Series.Tally}{settings.Noise.Description}, at p <= {settings.Alpha}.",
            .. TextOutput.Grid(1, Titles, changes.InOrder.Select(change => Row(changes, change))),
        ];
    }

    public static IEnumerable<string> OfMany(SeriesChanges[] all, ChangeSettings settings)
    {
        var judge = new ChangeJudge(settings, isMany: true);
        (SeriesChanges Series, Change Change)[] significant =
        [
            .. from series in all
               from change in series.Found
               where change.IsSignificant
               orderby judge.Badness(series, change) descending
               select (series, change),
        ];
        int changed = all.Count(series => series.Found.Any(change => change.IsSignificant));
        int doubtful = all.SelectMany(series => series.Found)
            .Count(change => !change.IsSignificant && change.P <= settings.Alpha);

        if (all.Length == 0)
            return ["No series could be tested, so no change was found."];

        List<string> lines = [];
        lines.Add(changed == 0
            ? $"There is no significant change in {all.Length:N0} series."
            : $"{changed:N0} of {all.Length:N0} series {(changed == 1 ? "has" : "have")} changed. "
                + "The worst comes first.");
        lines.Add($"{settings.TestName} on {Words.Count(all.Sum(series => (long)series.Series.Count), "value")}"
            + $"{settings.Noise.Description}, at q <= {settings.Alpha}.");
        lines.AddRange(ManySeries.Top(significant, 2, ["Series", .. Titles, "q"], each =>
        [
            Words.Name(each.Series.Series.Name),
            .. Row(each.Series, each.Change),
            Words.Probability(each.Change.Q!.Value),
        ]));
        if (doubtful > 0)
        {
            lines.Add("");
            lines.Add($"Not shown: {Words.Count(doubtful, "change")} with p <= {settings.Alpha} but a greater q, "
                + "as chance gives among so many series.");
        }

        return lines;
    }

    /// <summary>What follows the series' name in a sentence.</summary>
    public static string Tally(SeriesChanges changes)
    {
        int count = changes.Found.Count(change => change.IsSignificant);
        return $"has {(count == 0 ? "no significant change" : Words.Count(count, "change"))} {changes.Series.Extent}";
    }

    private static string[] Row(SeriesChanges changes, Change change) =>
    [
        changes.Place(change.Index),
        $"{change.Index}",
        Words.Number(change.Before),
        Words.Number(change.After),
        change.Size,
        Words.Probability(change.P),
    ];
}
