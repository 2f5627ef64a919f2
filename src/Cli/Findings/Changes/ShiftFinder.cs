using RangeF.Cli.Analysis;
using RangeF.Cli.Analysis.Shifts;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

/// <summary>Runs the gate's test on a series' values and on its relative ones, as a shift may show in either.</summary>
internal sealed class ShiftFinder(ChangeSettings settings)
{
    // At 1 the noise would be a random walk, in which no shift can be told.
    private const double MostCorrelation = 0.95;

    public ChangePoint[] Find(SeriesChanges series, QueryOptions options)
    {
        ChangePoint[] plain = Test(series.Values, () => series.Lag1);
        ChangePoint[] relative = series.Relative is { } values
            ? OwnShifts(series.Values, values, Test(values, () => Noise.Lag1(values, options with { Progress = null })))
            : [];
        options.Report(1);

        // Neighbours are one shift, and the clearer of them places it.
        static bool AreOne(ChangePoint a, ChangePoint b) => Math.Abs(a.Index - b.Index) <= 1;

        relative = Array.FindAll(relative, shift => !plain.Any(it => AreOne(shift, it) && it.PValue <= shift.PValue));
        plain = Array.FindAll(plain, shift => !relative.Any(it => AreOne(shift, it)));
        return [.. plain.Concat(relative).OrderBy(shift => shift.Index)];
    }

    /// <summary>Those of which the values show at least half. The rest are shifts of the other benchmarks.</summary>
    private static ChangePoint[] OwnShifts(double[] values, double[] relative, ChangePoint[] shifts)
    {
        int[] starts = [0, .. shifts.Select(shift => shift.Index), values.Length];
        double Step(double[] view, int i) =>
            Math.Log(Medians.Of(view[starts[i + 1]..starts[i + 2]]) / Medians.Of(view[starts[i]..starts[i + 1]]));

        return [.. shifts.Where((_, i) => Step(values, i) / Step(relative, i) >= 0.5)];
    }

    private ChangePoint[] Test(double[] values, Func<double> lag1)
    {
        var test = new ShiftTest(new(values, keepsStrays: settings.MinSizeFor(values) == 1), settings.Alpha)
        {
            Correlation = settings.Noise.IsCorrelated ? Math.Clamp(lag1(), 0, MostCorrelation) : 0,
            Recent = settings.Gate.Last ?? int.MaxValue,
        };
        return test.FindShifts();
    }
}
