using MathNet.Numerics;
using RangeF.Statistics;

namespace RangeF.Cli.Analysis.Shifts;

/// <summary>
/// The gate's test, for shifts in level that may be only two runs old. A permutation test cannot serve: two runs of 60
/// never get a p that stands out among 40 series. So this test also weighs how far the runs lie from the noise.
/// A shift's p is that of Student's t between the parts beside it, times the places where it could have started.
/// </summary>
internal sealed class ShiftTest(CleanRuns runs, double alpha)
{
    /// <summary>With fewer values the noise is little more than a guess.</summary>
    public const int LeastValues = 8;

    // The search also picks the far ends of the two parts. Simulation shows that this factor pays for that.
    private const double SearchFactor = 3;

    // Two parts with this many values give their own noise, which may differ from that of older runs.
    private const int EnoughForOwnNoise = 20;

    // Borders under these values of z go first. Settling the rest in between keeps a faint, long shift from being lost.
    private static readonly double[] RoughLimits = [2, 3];

    /// <summary>The lag-1 correlation of the noise, from 0 to below 1.</summary>
    public double Correlation { get; init; }

    /// <summary>
    /// The number of values at the end that are of interest. A shift there has fewer places to start.
    /// </summary>
    public int Recent { get; init; } = int.MaxValue;

    private int Count => runs.Values.Length;

    /// <summary>The significant shifts, in time order. The statistic of each is its t.</summary>
    public ChangePoint[] FindShifts()
    {
        Partition parts = Divide();
        Variance pooled = PooledVariance(parts);
        return [.. parts.Borders.Select(Describe).Where(shift => shift.PValue <= alpha)];

        ChangePoint Describe(Border border)
        {
            var (t, chance) = Compare(parts, border, pooled);
            return new() { Index = border.Index, Statistic = t, PValue = chance };
        }
    }

    private Partition Divide()
    {
        var parts = new Partition(runs.Values);
        foreach (double z in RoughLimits)
        {
            double leastGain = Math.Pow(z * runs.Noise, 2);
            parts.Merge(border => border.Shorter < runs.LeastRuns || parts.Gain(border) < leastGain);
            parts.Settle(runs.LeastRuns);
        }

        // Each merge adds to the noise, which may leave further borders weak.
        int before;
        do
        {
            before = parts.PartCount;
            Variance pooled = PooledVariance(parts);
            parts.Merge(border => Compare(parts, border, pooled).Chance > alpha);
            parts.Settle(runs.LeastRuns);
        }
        while (parts.PartCount < before);
        return parts;
    }

    /// <summary>
    /// Student's t between the parts at a border, and the chance that noise gives one so large anywhere.
    /// </summary>
    private (double T, double Chance) Compare(Partition parts, Border border, Variance pooled)
    {
        int length = border.End - border.Start;
        Variance noise = length >= EnoughForOwnNoise ? new(parts.Scatter(border), length - 2) : pooled;

        // The readings of a coarse timer can be equal for a long while by chance.
        double variance = Math.Max(noise.Value, runs.Noise * runs.Noise / 2);
        double spread = variance * (VarianceOfMean(border.Before) + VarianceOfMean(border.After));
        double t = parts.Step(border) / Math.Sqrt(spread);

        double squared = Correlation * Correlation;
        double freedom = Math.Max(1, noise.Freedom * (1 - squared) / (1 + squared));
        double chance = BothTails(t, freedom);
        if (Correlation > 0)
        {
            // A drift is slow, so it cannot explain a jump from one run to the next.
            double step = parts.Step(border);
            double jump = runs.Values[border.Index] - runs.Values[border.Index - 1];
            double ofJump = Math.Clamp(jump, Math.Min(0, step), Math.Max(0, step)) / (runs.Noise * Math.Sqrt(2));
            if (BothTails(ofJump, Count - 2) is var jumpChance && jumpChance < chance)
                (t, chance) = (ofJump, jumpChance);
        }

        return (t, Math.Min(1, chance * SearchFactor * Places(border)));
    }

    private static double BothTails(double t, double freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t)));

    private int Places(Border border) => Count - border.Index <= Recent ? Math.Min(Count, Recent) : Count;

    /// <summary>The variance of the mean of so many values in a row, for noise of variance 1.</summary>
    private double VarianceOfMean(int count)
    {
        double rest = 1 - Correlation;
        double ends = 2 * Correlation * (1 - Math.Pow(Correlation, count)) / (count * rest * rest);
        return (((1 + Correlation) / rest) - ends) / count;
    }

    private Variance PooledVariance(Partition parts) => new(parts.Scatter(), Count - parts.PartCount);

    private readonly record struct Variance(double Scatter, int Freedom)
    {
        public double Value => Scatter / Math.Max(1, Freedom);
    }
}
