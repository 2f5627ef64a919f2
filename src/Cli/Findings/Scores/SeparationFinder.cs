using RangeF.Cli.Analysis;
using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

/// <summary>Measures the AUC of each series. They are laid end to end, so that many groups make one batch.</summary>
internal static class SeparationFinder
{
    /// <summary>Why a series has no AUC, or null if it has one.</summary>
    public static string? Obstacle(ScoredRows series, int? window)
    {
        int count = series.Labels.Length;
        bool Has(bool label) =>
            Enumerable.Range(0, count).Any(i => series.Labels[i] == label && (series.Weights?[i] ?? 1) > 0);

        if (count == 0)
            return "no row is complete";
        string weighty = series.Weights is null ? "" : " with a weight above 0";
        if (!Has(true) || !Has(false))
            return $"an AUC needs both classes, but there is no {(Has(true) ? "negative" : "positive")}{weighty}";
        return count < window ? $"--window {window} needs at least {window:N0} rows, but there are {count:N0}" : null;
    }

    public static Separation[] Find(ScoredRows[] all, int? window, double alpha, QueryOptions options)
    {
        if (all.Length == 0)
            return [];

        QueryOptions whole = options.Part(0, window is null ? 1 : 0.4);
        Separation[] found = all[0].Weights is null ? Plain(all, alpha, whole) : Weighted(all, whole);
        return window is { } width
            ? options.Part(0.4, 1).Each(found.Length, (i, step) => WithWindows(found[i], width, step))
            : found;
    }

    /// <summary>Corrects many series for their number, and puts the least area first.</summary>
    public static Separation[] Rank(Separation[] all)
    {
        double[] q = QValues.Of(all.Select(each => each.P));
        return [.. all.Select((each, i) => each with { Q = q[i] }).OrderBy(each => each.Area)];
    }

    private static Separation[] Plain(ScoredRows[] all, double alpha, QueryOptions options)
    {
        Range[] ranges = RangesOf(all);
        double[] scores = Join(all, series => series.Scores);
        bool[] labels = Join(all, series => series.Labels);
        DeLongResult[] areas = Auc.DeLong(scores, labels, ranges, 1 - alpha, options.Part(0, 0.6));
        InputFile.CollectAfter(scores.Length);

        // Each series' positives come first, and then its negatives.
        double[] byClass = Join<double>(all, ByClass);
        (Range, Range)[] classes = [.. ranges.Zip(areas, (range, area) => Split(range, area.Positives))];
        MannWhitneyResult[] tests = MannWhitney.Test(byClass, classes, options.Part(0.6, 1));

        return [.. areas.Select((area, i) => new Separation(all[i], area.Positives, area.Negatives, area.Area)
        {
            Variance = area.Variance,
            Low = area.Low,
            High = area.High,
            P = tests[i].PValue,
        })];
    }

    private static Separation[] Weighted(ScoredRows[] all, QueryOptions options)
    {
        double[] scores = Join(all, series => series.Scores);
        bool[] labels = Join(all, series => series.Labels);
        double[] weights = Join(all, series => series.Weights!);
        AucResult[] areas = Auc.Weighted(scores, labels, weights, RangesOf(all), options);
        return [.. areas.Select((area, i) => new Separation(all[i], area.Positives, area.Negatives, area.Area))];
    }

    private static Separation WithWindows(Separation found, int width, QueryOptions options)
    {
        ScoredRows series = found.Scored;
        Range[] windows = Ranges.Windows(series.Scores.Length, width);
        return found with
        {
            Windows = windows,
            OfWindows = series.Weights is { } weights
                ? Auc.Weighted(series.Scores, series.Labels, weights, windows, options)
                : Auc.Of(series.Scores, series.Labels, windows, options),
        };
    }

    private static T[] Join<T>(ScoredRows[] all, Func<ScoredRows, T[]> column) =>
        all is [var only] ? column(only) : [.. all.SelectMany(column)];

    private static double[] ByClass(ScoredRows series)
    {
        var scores = new double[series.Scores.Length];
        int positives = 0;
        int negatives = 0;
        for (int i = 0; i < scores.Length; i++)
            scores[series.Labels[i] ? positives++ : ^++negatives] = series.Scores[i];
        return scores;
    }

    private static (Range, Range) Split(Range range, int firstLength)
    {
        int middle = range.Start.Value + firstLength;
        return (range.Start..middle, middle..range.End);
    }

    private static Range[] RangesOf(ScoredRows[] all)
    {
        var ranges = new Range[all.Length];
        int start = 0;
        for (int i = 0; i < all.Length; i++)
        {
            ranges[i] = start..(start + all[i].Scores.Length);
            start = ranges[i].End.Value;
        }

        return ranges;
    }
}
