using RangeF.Cli.Analysis;
using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

/// <summary>Finds the changes of each series by the chosen method, and has them judged.</summary>
internal sealed class ChangeFinder(ChangeSettings settings, bool isMany)
{
    // Each retest has this many times the permutations of the one before.
    private const int RetestFactor = 10;

    // The least level that E-divisive takes.
    private const double LeastLevel = 1e-6;

    private readonly ChangeJudge _judge = new(settings, isMany);

    /// <summary>The changes of each series, with the worst series first.</summary>
    public SeriesChanges[] Find(IReadOnlyList<Series> series, QueryOptions options)
    {
        SeriesChanges[] all = options.Part(0, 0.02).Each(series.Count, (i, step) => Prepare(series[i], step));
        if (isMany && settings.Method == ChangeMethod.Gate)
            all = Suite.WithRelativeValues(all, settings.Gate);

        QueryOptions search = options.Part(0.02, isMany ? 0.8 : 1);
        ChangePoint[][] points = settings.Method switch
        {
            ChangeMethod.Gate => search.Each(all.Length, (i, step) => new ShiftFinder(settings).Find(all[i], step)),
            ChangeMethod.Pettitt => search.Each(all.Length, (i, step) => new[] { Pettitt.Test(all[i].Values, step) }),
            _ => search.Each(all.Length, (i, step) => Divide(all[i].Series, settings.Alpha, step)),
        };
        all = _judge.Judge([.. all.Zip(points, WithChanges)]);
        if (isMany && settings.IsEDivisive)
            all = Resolve(all, options.Part(0.8, 1));
        return [.. _judge.WorstFirst(all)];
    }

    /// <summary>The levels are medians, as an outlier or two is common in benchmark histories.</summary>
    private static SeriesChanges WithChanges(SeriesChanges series, ChangePoint[] points)
    {
        int[] starts = [0, .. points.Select(point => point.Index).Order(), series.Values.Length];
        double[] medians = [.. starts.Zip(starts[1..], (start, end) => Medians.Of(series.Values[start..end]))];
        return series with { Found = Array.ConvertAll(points, Describe) };

        Change Describe(ChangePoint point)
        {
            int part = Array.BinarySearch(starts, point.Index);
            return new(point.Index, starts[part + 1], point.Statistic, point.PValue, medians[part - 1], medians[part]);
        }
    }

    private SeriesChanges Prepare(Series series, QueryOptions options)
    {
        double[] values = settings.Noise.WithoutSeason(series);
        return new(series, values, Noise.Lag1(values, options), [])
        {
            IsRetired = settings.Gate.IsOn && series.HasStopped,
        };
    }

    private ChangePoint[] Divide(Series series, double level, QueryOptions options)
    {
        EDivisiveOptions method = settings.ForEDivisive with { Alpha = level };
        return settings.Noise.Period is { } period
            ? EDivisive.FindSeasonalChanges(series.Values, NoiseModel.RowsOf(series, ..), period, method, options)
            : EDivisive.FindChanges(series.Values, method, options);
    }

    /// <summary>
    /// 199 permutations give no p below 0.005, which among 40 series is a q of 0.2 for the plainest change. So a change
    /// that is held back by its q is tested again with more permutations, for as long as it withstands them.
    /// </summary>
    private SeriesChanges[] Resolve(SeriesChanges[] all, QueryOptions options)
    {
        int tests = all.Sum(each => Math.Max(1, each.Found.Length));
        double level = settings.Alpha;
        while (level > Math.Max(LeastLevel, settings.Alpha / tests))
        {
            double passed = level;
            level = Math.Max(LeastLevel, level / RetestFactor);
            bool IsOpen(Change change) => !change.IsSignificant && change.P <= passed;

            all = _judge.Judge(Array.ConvertAll(all, each => each.Found.Any(IsOpen) ? Retest(each, level) : each));
        }

        options.Progress?.Report(1);
        return all;

        SeriesChanges Retest(SeriesChanges each, double level)
        {
            Dictionary<int, double> finer = Divide(each.Series, level, options with { Progress = null })
                .ToDictionary(point => point.Index, point => point.PValue);
            return each with
            {
                Found = Array.ConvertAll(each.Found, change =>
                    change with { P = Math.Min(change.P, finer.GetValueOrDefault(change.Index, 1)) }),
            };
        }
    }
}
