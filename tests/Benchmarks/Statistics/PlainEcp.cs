using System.Runtime.CompilerServices;

namespace RangeF.Benchmarks.Statistics;

/// <summary>The yardstick for ecp: every (index, end) in O(1) each, by a recurrence in linear memory.</summary>
internal static class PlainEcp
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Index, int End, double Statistic) BestSplit(double[] values, int minSize)
    {
        // For the current end, within[i] is the sum of distances inside i..end, and prefix[i] that inside 0..i.
        double[] within = new double[values.Length], prefix = new double[values.Length + 1];
        (int Index, int End, double Statistic) best = (0, 0, double.NegativeInfinity);
        for (int end = 1; end <= values.Length; end++)
        {
            double toLast = 0, last = values[end - 1];
            for (int i = end - 2; i >= 0; i--)
                within[i] += toLast += Math.Abs(values[i] - last);
            prefix[end] = within[0];

            double scale = 2.0 / end;
            for (int index = minSize; index <= end - minSize; index++)
            {
                double a = index, b = end - index, between = within[0] - prefix[index] - within[index];
                double q = scale * (between - (b * prefix[index] / (a - 1)) - (a * within[index] / (b - 1)));
                if (q > best.Statistic)
                    best = (index, end, q);
            }
        }

        return best;
    }
}
