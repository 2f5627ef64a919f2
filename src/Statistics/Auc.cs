using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>
/// The area under the ROC curve: the chance that a positive row scores above a negative one, with half for a tie.
/// A label is true for a positive row. Rows of only one class have an area of NaN.
/// </summary>
public static class Auc
{
    // A row, and the count of the positives before it.
    private const long BytesPerRow = 28;

    // A range, resolved and not, and its sums.
    private const long BytesPerRange = 32;

    // Weights are scaled so that the greatest has this exponent: no sum of products overflows, and few underflow.
    private const int WeightExponent = 400;

    /// <summary>The area for a whole table.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a score is NaN or infinite.</exception>
    public static AucResult Of(ReadOnlySpan<double> scores, ReadOnlySpan<bool> labels, QueryOptions? options = null) =>
        Of(scores, labels, [Range.All], options)[0];

    /// <summary>The area for each range of rows, such as windows or groups.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a score is NaN or infinite, or a range is reversed or out of bounds.
    /// </exception>
    public static AucResult[] Of(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> labels,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null)
    {
        Interval[] intervals = RequireTable(scores, labels, ranges);
        options = options.Reserve(Bytes(scores.Length, ranges.Length));
        AucResult[] results = CountClasses(labels, intervals);
        long[] leads = Score.LeadPairs.SumWithin(Rows(scores, labels), ranges, options);
        for (int i = 0; i < results.Length; i++)
            results[i] = results[i] with { Area = Area(leads[i], results[i].Positives, results[i].Negatives) };
        return results;
    }

    /// <summary>The area for a whole table, in which a pair counts as the product of its rows' weights.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a number is NaN or infinite, or a weight is negative.
    /// </exception>
    public static AucResult Weighted(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> labels,
        ReadOnlySpan<double> weights,
        QueryOptions? options = null) => Weighted(scores, labels, weights, [Range.All], options)[0];

    /// <summary>The weighted area for each range of rows.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a number is NaN or infinite, a weight is negative, or a range is reversed or out of bounds.
    /// </exception>
    public static AucResult[] Weighted(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> labels,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null)
    {
        Interval[] intervals = RequireTable(scores, labels, ranges);
        RequireWeights(weights, scores.Length);
        options = options.Reserve(Bytes(scores.Length, ranges.Length));
        AucResult[] results = CountClasses(labels, intervals);
        WeightedScore[] rows = Rows(scores, labels, weights);
        double[] wins = WeightedScore.WinPairs.SumWithin(rows, ranges, options.Part(0, 0.8));
        double[] pairs = WeightedScore.MixedPairs.SumWithin(rows, ranges, options.Part(0.8, 1));
        for (int i = 0; i < results.Length; i++)
            results[i] = results[i] with { Area = wins[i] / pairs[i] };
        return results;
    }

    /// <summary>The area for a whole table, with DeLong's variance and confidence interval.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a score is NaN or infinite, or the confidence is not between 0 and 1.
    /// </exception>
    public static DeLongResult DeLong(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> labels,
        double confidence = 0.95,
        QueryOptions? options = null) => DeLong(scores, labels, [Range.All], confidence, options)[0];

    /// <summary>The same for each range of rows. The cost follows the ranges' total length.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a score is NaN or infinite, a range is reversed or out of bounds, or the confidence is not
    /// between 0 and 1.
    /// </exception>
    public static DeLongResult[] DeLong(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> labels,
        ReadOnlySpan<Range> ranges,
        double confidence = 0.95,
        QueryOptions? options = null)
    {
        double reach = NormalTest.Reach(Require.Confidence(confidence, nameof(confidence)));
        Interval[] intervals = RequireTable(scores, labels, ranges);
        options = options.Reserve(Bytes(scores.Length, ranges.Length));
        return RangeTable<Score>.Solve(Rows(scores, labels), intervals, Solve, options);

        DeLongResult[] Solve(RangeTable<Score> table, QueryOptions step)
        {
            long[] leads = table.SumForEach(Score.LeadPairs, step);
            return Array.ConvertAll(
                table.Parts, part => Estimate(table.Rows.Span[part.Range], leads.AsSpan(part.Range), reach));
        }
    }

    /// <summary>
    /// A row's own area is its share of wins against the other class. Their spread gives the variance.
    /// </summary>
    private static DeLongResult Estimate(ReadOnlySpan<Score> rows, ReadOnlySpan<long> leads, double reach)
    {
        int positives = 0;
        long lead = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            positives += rows[i].Label;
            lead += rows[i].Label * leads[i];
        }

        int negatives = rows.Length - positives;
        double area = Area(lead, positives, negatives);

        // By label.
        ReadOnlySpan<double> sizes = [negatives, positives];
        Span<double> squares = [0, 0];
        for (int i = 0; i < rows.Length; i++)
        {
            double ownArea = (1 + (leads[i] / sizes[1 - rows[i].Label])) / 2;
            squares[rows[i].Label] += (ownArea - area) * (ownArea - area);
        }

        double variance = Math.Min(positives, negatives) < 2
            ? double.NaN
            : (squares[0] / (negatives - 1) / negatives) + (squares[1] / (positives - 1) / positives);
        double margin = reach * Math.Sqrt(variance);
        return new()
        {
            Positives = positives,
            Negatives = negatives,
            Area = area,
            Variance = variance,
            Low = Math.Max(0, area - margin),
            High = Math.Min(1, area + margin),
        };
    }

    private static double Area(long lead, long positives, long negatives) =>
        ((positives * negatives) + lead) / (2.0 * positives * negatives);

    private static long Bytes(int rows, int ranges) => (BytesPerRow * rows) + (BytesPerRange * ranges);

    private static AucResult[] CountClasses(ReadOnlySpan<bool> labels, Interval[] ranges)
    {
        var positivesBefore = new int[labels.Length + 1];
        for (int i = 0; i < labels.Length; i++)
            positivesBefore[i + 1] = positivesBefore[i] + (labels[i] ? 1 : 0);

        return Array.ConvertAll(ranges, range =>
        {
            int positives = positivesBefore[range.End] - positivesBefore[range.Start];
            return new AucResult { Positives = positives, Negatives = range.Length - positives };
        });
    }

    private static Score[] Rows(ReadOnlySpan<double> scores, ReadOnlySpan<bool> labels)
    {
        var rows = new Score[scores.Length];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = new(scores[i], labels[i] ? 1 : 0);
        return rows;
    }

    private static WeightedScore[] Rows(
        ReadOnlySpan<double> scores, ReadOnlySpan<bool> labels, ReadOnlySpan<double> weights)
    {
        int scale = WeightExponent - Numbers.Exponent(weights);
        var rows = new WeightedScore[scores.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double weight = Math.ScaleB(weights[i], scale);
            rows[i] = labels[i] ? new(scores[i], weight, 0) : new(scores[i], 0, weight);
        }

        return rows;
    }

    private static Interval[] RequireTable(
        ReadOnlySpan<double> scores, ReadOnlySpan<bool> labels, ReadOnlySpan<Range> ranges)
    {
        Require.OneForEach(scores.Length, labels.Length, nameof(labels));
        Require.Finite(scores);
        return Require.Ranges(ranges, scores.Length, 0);
    }

    private static void RequireWeights(ReadOnlySpan<double> weights, int count)
    {
        Require.OneForEach(count, weights.Length, nameof(weights));
        Require.Finite(weights);
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] >= 0)
                continue;

            throw new ArgumentException(Invariant($"weights[{i}] is {weights[i]}. Use 0 or more."), nameof(weights));
        }
    }
}
