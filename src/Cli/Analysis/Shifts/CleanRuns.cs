using MathNet.Numerics.Statistics;

namespace RangeF.Cli.Analysis.Shifts;

/// <summary>
/// A series made ready for <see cref="ShiftTest"/>. Positive values become logarithms, as the noise of a timing grows
/// with its level. A stray, which is one run far from both of its neighbours, is replaced by the nearer of them.
/// </summary>
internal sealed class CleanRuns
{
    // Normal noise is this many standard deviations beyond both neighbours in 1 run of 2,000.
    private const double StrayDistance = 4;

    // Above the median, so that a coarse timer whose readings mostly repeat still shows its noise.
    private const double NoiseQuantile = 0.7;

    // That quantile of the distance between two standard normal values.
    private const double NormalDistance = 1.4657;

    // The values are scaled to at most 1, and their sums of squares resolve nothing finer than this.
    private const double LeastNoise = 1e-7;

    /// <param name="values">At least three values, in time order.</param>
    /// <param name="keepsStrays">Whether a single run may be a level of its own.</param>
    public CleanRuns(double[] values, bool keepsStrays = false)
    {
        LeastRuns = keepsStrays ? 1 : 2;
        Values = Array.TrueForAll(values, value => value > 0) ? Array.ConvertAll(values, Math.Log) : [.. values];

        // A huge stray must not set the scale for the rest.
        Normalize(Values);
        if (!keepsStrays)
            RemoveStrays(Values, StrayDistance * NoiseOf(Values));

        Normalize(Values);
        Noise = Math.Max(LeastNoise, NoiseOf(Values));
    }

    public double[] Values { get; }

    /// <summary>The fewest runs that make a level.</summary>
    public int LeastRuns { get; }

    public double Noise { get; }

    /// <summary>
    /// The standard deviation, from the distances between neighbours, which few steps and strays affect.
    /// </summary>
    public static double NoiseOf(double[] values) => values.Length < 2
        ? 0
        : values.Zip(values.Skip(1), (value, next) => Math.Abs(next - value)).Quantile(NoiseQuantile) / NormalDistance;

    /// <summary>Centres the values on their median and scales them to at most 1.</summary>
    private static void Normalize(double[] values)
    {
        // Halves cannot overflow.
        double middle = values.Select(value => value / 2).Median();
        double reach = values.Max(value => Math.Abs((value / 2) - middle));
        for (int i = 0; i < values.Length; i++)
            values[i] = reach == 0 ? 0 : ((values[i] / 2) - middle) / reach;
    }

    private static void RemoveStrays(double[] values, double limit)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double left = values[i == 0 ? 2 : i - 1];
            double right = i + 1 < values.Length ? values[i + 1] : left;
            double nearest = Math.Clamp(values[i], Math.Min(left, right), Math.Max(left, right));
            if (Math.Abs(values[i] - nearest) > limit)
                values[i] = nearest;
        }
    }
}
