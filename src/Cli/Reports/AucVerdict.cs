using MathNet.Numerics.Statistics;
using RangeF.Cli.Findings;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>Words an AUC for a person.</summary>
internal static class AucVerdict
{
    private const string Disagreement =
        "The interval and p disagree about 0.5. Go by p, as the interval is rough near the border or with few rows.";

    /// <param name="condition">What makes a row positive.</param>
    public static IEnumerable<string> Of(Separation found, string condition, double alpha)
    {
        ScoredRows scored = found.Scored;
        bool isWeighted = scored.Weights is not null;
        string name = Words.Short(scored.Name);
        string auc = $"AUC = {Words.Number(found.Area)}";
        string side = found.Area > 0.5 ? "higher" : "lower";
        string p = isWeighted ? "" : $" ({Words.PValue(found.P)})";
        yield return found.P > alpha || found.Area == 0.5
            ? $"{name} is not significantly higher or lower where {condition}: {auc}{p}."
            : $"{name} is {side} where {condition}: {(isWeighted ? "weighted " : "")}{auc}{p}.";

        string missing = scored.Missing > 0 ? $", with {Words.Count(scored.Missing, "row")} missing" : "";
        yield return $"{found.Tally}{missing}. " + (
            isWeighted ? "A weighted AUC has no interval or test."
            : double.IsNaN(found.Variance) ? "An interval needs two of each class."
            : $"DeLong's {Words.Percent(1 - alpha)} interval is {Interval(found)}.");
        if (Disagrees(found, alpha))
            yield return Disagreement;
        if (found.Area < 0.5 && !(found.P > alpha))
            yield return $"With the score or the classes reversed, the AUC is {Words.Number(1 - found.Area)}.";
        if (found.Windows.Length == 0)
            yield break;

        double[] areas = Array.ConvertAll(found.OfWindows, window => window.Area);
        foreach (string line in WindowsVerdict.Of(scored.Rows, found.Windows, areas, "AUC", "they hold one class"))
            yield return line;
    }

    public static IEnumerable<string> OfMany(Separation[] all, string condition, double alpha)
    {
        if (all.Length == 0)
            return ["No series has an AUC."];

        bool isWeighted = all[0].Scored.Weights is not null;
        int Count(int sign) => all.Count(each => each.Q <= alpha && Math.Sign(each.Area - 0.5) == sign);

        string[] Tests(Separation found) => isWeighted ? [] :
            [Interval(found), Words.Probability(found.P), Words.Probability(found.Q!.Value)];

        string[] Row(Separation found) =>
        [
            Words.Name(found.Scored.Name),
            $"{found.Positives:N0}",
            $"{found.Negatives:N0}",
            $"{found.Area:0.0000}",
            .. Tests(found),
        ];

        string[] testTitles = isWeighted ? [] : [$"{Words.Percent(1 - alpha)} interval", "p", "q"];
        string median = Words.Number(all.Select(each => each.Area).Median());
        string tests = isWeighted ? "" :
            $"It is better than chance in {Count(1):N0} and worse in {Count(-1):N0}, at q <= {alpha}. ";
        return
        [
            $"The {(isWeighted ? "weighted " : "")}AUC for {condition} in {all.Length:N0} series "
                + $"is from {Words.Number(all[0].Area)} to {Words.Number(all[^1].Area)}, with a median of {median}.",
            $"{tests}The lowest comes first.",
            .. ManySeries.Top(all, 1, ["Series", "Positives", "Negatives", "AUC", .. testTitles], Row),
            .. all.Take(TextOutput.ShownRows).Any(each => Disagrees(each, alpha)) ? ["", Disagreement] : (string[])[],
            .. all[0].Windows.Length > 0 ? ManySeries.WhereToFind("window") : [],
        ];
    }

    private static bool Disagrees(Separation found, double alpha) =>
        !double.IsNaN(found.Variance) && (found.Low > 0.5 || found.High < 0.5) != (found.P <= alpha);

    private static string Interval(Separation found) =>
        double.IsNaN(found.Variance) ? "undefined" : $"{found.Low:0.0000} to {found.High:0.0000}";
}
