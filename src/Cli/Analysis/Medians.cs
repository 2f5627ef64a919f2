using MathNet.Numerics.Statistics;

namespace RangeF.Cli.Analysis;

internal static class Medians
{
    public static double Of(double[] values)
    {
        // The sum of the two in the middle may overflow, but that of their halves cannot.
        double median = values.Median();
        return double.IsFinite(median) ? median : 2 * values.Select(value => value / 2).Median();
    }
}
