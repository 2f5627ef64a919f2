using MathNet.Numerics.Statistics;
using RangeF.Cli.Findings;

namespace RangeF.Cli.Advice;

/// <summary>
/// Warns of MongoDB's weakness. Its statistic counts an outlier in full in the least part that can hold it, so the
/// permutations that put one near an end outdo a real change.
/// </summary>
internal static class OutlierAdvice
{
    // Spread over the least part, an outlier must still be this many times the usual distance from the median.
    private const double Dominance = 3;

    public static void Give(SeriesChanges[] all, ChangeSettings settings, Notices notices)
    {
        if (settings.Method != ChangeMethod.MongoDb)
            return;

        var outliers = all
            .Select(each => (each.Series, Index: FindOutlier(each.Values, settings.MinSize)))
            .Where(each => each.Index >= 0);
        notices.Warn(outliers, each => each.Series, each =>
            $"the outlier {Words.Number(each.Series.Values[each.Index])} "
            + $"at {Words.Quote(each.Series.ShortLabel(each.Index))} "
            + "can hide changes from the mongodb method. The ecp method is not misled by one outlier.");
    }

    private static int FindOutlier(double[] values, int minSize)
    {
        double median = values.Median();
        double[] distances = Array.ConvertAll(values, value => Math.Abs(value - median));
        int farthest = Array.IndexOf(distances, distances.Max());

        // A level that several values share is a change, and no outlier.
        bool IsFar(double distance) => distance > distances[farthest] / 2;

        if (distances.Count(IsFar) >= Math.Max(2, minSize))
            return -1;
        double usual = distances.Where(distance => !IsFar(distance)).Mean();
        return distances[farthest] > Dominance * minSize * usual ? farthest : -1;
    }
}
