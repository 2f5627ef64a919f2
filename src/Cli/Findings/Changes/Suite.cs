using RangeF.Cli.Analysis;
using RangeF.Cli.Analysis.Shifts;

namespace RangeF.Cli.Findings;

/// <summary>
/// Takes the machine out of a benchmark's values. A slow runner slows all benchmarks of a run, so each value is divided
/// by the median of how much slower than usual the others were.
/// </summary>
internal static class Suite
{
    // With one other benchmark, its every change would pass for the machine's.
    private const int LeastOthers = 2;

    public static SeriesChanges[] WithRelativeValues(SeriesChanges[] all, Gate gate)
    {
        double[]?[] slownesses = Array.ConvertAll(all, series => Slowness(series, gate));
        var runs = all
            .SelectMany((series, i) => (slownesses[i] ?? []).Select((slowness, at) => (series.RunOf(at), slowness)))
            .GroupBy(each => each.Item1, each => each.slowness)
            .ToDictionary(run => run.Key, run => run.Order().ToArray());

        SeriesChanges WithRelative(SeriesChanges series, double[]? own)
        {
            if (own is null)
                return series;

            int sign = gate.SignOf(series.Series);
            double[] machine = [.. own.Select((slowness, at) => MedianOfOthers(runs[series.RunOf(at)], slowness))];
            double[] relative = [.. series.Values.Zip(machine, (value, slowness) => value / Math.Exp(sign * slowness))];
            bool isOfUse = machine.Any(slowness => slowness != 0) && relative.All(double.IsNormal);
            return isOfUse ? series with { Relative = relative } : series;
        }

        return [.. all.Zip(slownesses, WithRelative)];
    }

    /// <summary>
    /// The logarithm of how much worse than lately each value is. Null for what no machine scales, such as a count.
    /// </summary>
    private static double[]? Slowness(SeriesChanges series, Gate gate)
    {
        double[] recent = [.. series.Values.TakeLast(Spell.Memory)];
        if (series.Values.Min() <= 0 || CleanRuns.NoiseOf(recent) == 0)
            return null;

        double usual = Math.Log(Medians.Of(recent));
        int sign = gate.SignOf(series.Series);
        return Array.ConvertAll(series.Values, value => sign * (Math.Log(value) - usual));
    }

    private static double MedianOfOthers(double[] sorted, double own)
    {
        int others = sorted.Length - 1;
        int ownPlace = Array.BinarySearch(sorted, own);
        double Other(int place) => sorted[place < ownPlace ? place : place + 1];

        return others < LeastOthers ? 0 : (Other((others - 1) / 2) + Other(others / 2)) / 2;
    }
}
