using MathNet.Numerics.Statistics;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>What a build's log says: each regression, and a few names for each other kind of news.</summary>
internal sealed class GateVerdict(SeriesChanges[] all, Gate gate)
{
    // The median distance from the median, of which this many are five standard deviations of normal noise.
    private const double StrayDistance = 7.4;

    // A shorter level says too little of its noise to call a value odd.
    private const int LeastLevel = 8;

    public IEnumerable<string> Lines(bool isMany, Skipped[] skipped)
    {
        Finding[] regressions = Having(Standing.Regression);
        SuiteMove[] moves = SuiteMove.Find(all, regressions, gate);
        bool StandsAlone(Finding found) => !moves.Any(move => move.Explains(found));

        Finding[] doubtful = [.. Having(Standing.Unconfirmed).Concat(all.SelectMany(OddLastValue)).Where(StandsAlone)];
        SeriesChanges[] retired = Array.FindAll(all, series => series.IsRetired);
        string[] notes =
        [
            .. Note("To watch", doubtful, each => $"{Name(each.Series)} is {Step(each)}"),
            .. Note("Recovered", Having(Standing.Recovered), each => $"{Name(each.Series)} was {Step(each)}"),
            .. Note("No more results", retired, each => $"{Name(each)} after {Row(each, each.Values.Length - 1)}"),
            .. Note("Not tested", skipped, each => $"{Words.Name(each.Name)} ({each.Cause})"),
        ];
        string headline = Headline(regressions.Length, all.Length - retired.Length, isMany);
        if (regressions.Length == 0)
            return notes.Length == 0 ? [headline] : [headline, $"  {string.Join(' ', notes)}"];

        string[] causes = [.. moves.Select(Describe), .. regressions.Where(StandsAlone).Select(Describe)];
        return
        [
            headline,
            .. causes.Take(TextOutput.ShownRows).Concat(notes).Select(line => $"  {line}"),
            $"A regression is {Rule()}, and still holds.",
            .. TextOutput.Rest(causes.Length),
        ];
    }

    private static string[] Note<T>(string title, T[] cases, Func<T, string> describe) =>
        cases.Length == 0 ? [] : [$"{title}: {Words.Some(cases, describe)}."];

    private static string Name(SeriesChanges series) => Words.Name(series.Series.Name);

    private static string Step(Finding found) => $"{found.Change.Size} at {Row(found.Series, found.Change.Index)}";

    private static string Row(SeriesChanges series, int index) =>
        (series.Series.HasLabels ? "" : "row ") + series.Place(index);

    private static string Start(Finding found) =>
        $"at {Row(found.Series, found.Change.Index)}, after {Row(found.Series, found.Change.Index - 1)}";

    private static string Describe(Finding found)
    {
        var (series, change) = found;
        string unit = series.Series.Unit is { } name ? $" {name}" : "";
        string levels = $"from {Words.Number(change.Before)} to {Words.Number(change.After)}{unit}";
        string until = change.End < series.Series.Count ? $" It changes again at {Row(series, change.End)}." : "";
        return $"{series.Series.Name}: {change.Size} {Start(found)}, {levels}.{until}";
    }

    private static string Describe(SuiteMove move)
    {
        Finding[] steps = move.Steps;
        string share = steps.Length == move.SuiteSize ? "All" : $"{steps.Length:N0} of";
        return $"{share} {move.SuiteSize:N0} series moved together {Start(steps[0])}, "
            + $"by {steps[0].Change.Size} to {steps[^1].Change.Size}. Look at shared code, or at the machine.";
    }

    private string Headline(int regressions, int judged, bool isMany)
    {
        if (judged == 0)
            return "No series could be judged.";

        string tally = regressions == 0 ? "no regression" : Words.Count(regressions, "regression");
        string outcome = !gate.Fails ? "There " + (regressions > 1 ? "are" : "is")
            : regressions > 0 ? "FAILED:"
            : "PASSED:";
        return $"{outcome} {tally}{(isMany ? $" in {judged:N0} series" : "")}.";
    }

    private Finding[] Having(Standing standing) =>
    [
        .. from series in all
           from change in series.Found
           where change.Standing == standing
           orderby gate.Harm(series.Series, change) descending
           select new Finding(series, change),
    ];

    private string Rule()
    {
        string kind = all.Select(series => gate.WorseFor(series.Series)).Distinct().ToArray() switch
        {
            [Direction.Up] => "rise",
            [Direction.Down] => "fall",
            _ => "change for the worse",
        };
        string size = gate.MinChange is > 0 and { } least ? $" of at least {Words.Percent(least)}" : "";
        string age = gate.Last is { } last ? $" that starts in the last {Words.Count(last, "run")}" : "";
        return $"a significant {kind}{size}{age}";
    }

    /// <summary>A bad last value is not yet a regression, but its author would rather hear of it now.</summary>
    private IEnumerable<Finding> OddLastValue(SeriesChanges series)
    {
        int last = series.Series.Count - 1;
        int start = series.Found.Select(change => change.Index).DefaultIfEmpty().Max();
        if (last - start < LeastLevel || series.IsRetired)
            return [];

        double[] level = series.Values[start..last];
        double median = level.Median();
        double spread = level.Select(value => Math.Abs(value - median)).Median();
        var step = new Change(last, last + 1, double.NaN, double.NaN, median, series.Values[last]);
        int sign = gate.SignOf(series.Series);
        bool isWorst = level.TakeLast(Spell.Memory).All(value => sign * value < sign * step.After);
        bool isOdd = isWorst && Math.Abs(step.After - median) > StrayDistance * spread;
        return isOdd && gate.Concerns(series.Series, step) ? [new(series, step)] : [];
    }
}
