using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>Words where a figure is lowest and highest among windows, and where it stands now.</summary>
internal static class WindowsVerdict
{
    /// <param name="figures">The figure of each window, or NaN where it has none.</param>
    /// <param name="whyUndefined">What holds for a window without a figure.</param>
    public static IEnumerable<string> Of(
        Timeline rows, Range[] windows, double[] figures, string name, string whyUndefined)
    {
        int[] defined = [.. Enumerable.Range(0, windows.Length).Where(i => !double.IsNaN(figures[i]))];
        int undefined = windows.Length - defined.Length;
        string tally = $"{Words.Count(windows.Length, "window")} of {windows[0].End.Value:N0} rows";
        string gaps = undefined == 0 ? "" : $", of which {undefined:N0} have no {name}, as {whyUndefined}";
        if (defined.Length == 0)
            return ["", $"{tally}{gaps}."];

        string[] Row(string title, int i) =>
        [
            title,
            rows.ShortLabel(windows[i].Start.Value),
            rows.ShortLabel(windows[i].End.Value - 1),
            Words.Number(figures[i]),
        ];

        string[][] extremes =
        [
            Row("Lowest", defined.MinBy(i => figures[i])),
            Row("Highest", defined.MaxBy(i => figures[i])),
            Row("Latest", defined[^1]),
        ];
        return ["", $"{tally}{gaps}:", .. TextOutput.Grid(3, ["", "From", "To", name], extremes)];
    }
}
