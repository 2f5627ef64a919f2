using RangeF.Cli.Analysis;
using RangeF.Cli.Analysis.Shifts;

namespace RangeF.Cli.Findings;

/// <summary>A change and its series.</summary>
internal sealed record Finding(SeriesChanges Series, Change Change);

/// <summary>Most of a suite getting worse at one commit. It has one cause, however many regress.</summary>
/// <param name="Steps">The step of each series that moved, from the least, whether or not it is significant.</param>
/// <param name="SuiteSize">The number of the suite's series.</param>
internal sealed record SuiteMove(Finding[] Steps, int SuiteSize)
{
    // Fewer are as quickly read one by one.
    private const int LeastSteps = 3;

    // The runs on each side that give a step's size.
    private const int Reach = 5;

    /// <summary>The move of each suite, if it has one, at the run at which most of its regressions start.</summary>
    public static SuiteMove[] Find(SeriesChanges[] all, Finding[] regressions, Gate gate) =>
    [
        .. regressions
            .GroupBy(found => found.Series.RunOf(found.Change.Index))
            .OrderByDescending(run => run.Count())
            .DistinctBy(run => run.Key.Suite)
            .Select(run => At(run.Key, run.Min(found => gate.Harm(found.Series.Series, found.Change)), all, gate))
            .OfType<SuiteMove>(),
    ];

    /// <summary>Whether a change is part of it. Noise may place one a run early or late.</summary>
    public bool Explains(Finding found) =>
        Steps.Any(step => step.Series == found.Series && Math.Abs(step.Change.Index - found.Change.Index) <= 1);

    private static SuiteMove? At((string Suite, string) run, double leastHarm, SeriesChanges[] all, Gate gate)
    {
        SeriesChanges[] suite = Array.FindAll(all, series => series.Series.Suite == run.Suite && !series.IsRetired);
        Finding[] steps =
        [
            .. from series in suite
               let index = Enumerable.Range(1, series.Values.Length - 1).LastOrDefault(i => series.RunOf(i) == run)
               where index > 0
               let step = StepAt(series.Values, index)
               let harm = gate.Harm(series.Series, step)
               where gate.IsLarge(harm) && harm >= leastHarm / 2
               orderby harm
               select new Finding(series, step),
        ];

        // Counts, such as those of allocations, stay as they are on a slower machine.
        int movable = suite
            .Where(series => CleanRuns.NoiseOf(series.Values) > 0)
            .Union(steps.Select(step => step.Series))
            .Count();
        return steps.Length >= LeastSteps && 2 * steps.Length > movable ? new(steps, suite.Length) : null;
    }

    private static Change StepAt(double[] values, int index)
    {
        int end = Math.Min(values.Length, index + Reach);
        double before = Medians.Of(values[Math.Max(0, index - Reach)..index]);
        return new(index, end, double.NaN, double.NaN, before, Medians.Of(values[index..end]));
    }
}
