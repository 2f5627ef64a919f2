using RangeF.Cli.Analysis.Shifts;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Advice;

/// <summary>
/// Says where --min-size has shaped the result. E-divisive cannot cut off fewer values than that, so it puts a fresh
/// change too early, and may miss a short one.
/// </summary>
internal sealed class MinSizeAdvice(ChangeSettings settings, int seriesCount, QueryOptions options)
{
    // A second opinion is offered only at this share of the level, as nobody asked for it.
    private const double SecondOpinionShare = 0.02;

    private int MinSize => settings.MinSize;

    /// <param name="isNoiseDoubtful">Whether the noise was warned of. Short swings then prove nothing.</param>
    public void Give(SeriesChanges series, bool isNoiseDoubtful)
    {
        if (settings.Method == ChangeMethod.Gate)
            TellOfUnripe(series);
        else if (settings.IsEDivisive && MinSize > 1)
            TellOfHidden(series, isNoiseDoubtful);
    }

    private void TellOfUnripe(SeriesChanges series)
    {
        foreach (Change change in series.Found)
        {
            int runs = series.Values.Length - change.Index;
            if (change.Standing == Standing.Unconfirmed && runs < MinSize)
            {
                series.Series.Source.Notice(
                    $"the change at {Quote(series, change.Index)} is no regression, as it has lasted for "
                    + $"{Words.Count(runs, "value")}, fewer than --min-size {MinSize}.");
            }
        }
    }

    private void TellOfHidden(SeriesChanges series, bool isNoiseDoubtful)
    {
        Change[] found = [.. series.InOrder];
        int[] shifts = isNoiseDoubtful ? [] : FindShifts(series);
        int[] unreported = [.. BesideShortParts(shifts, series.Values.Length).Except(found.Select(each => each.Index))];
        List<(int Given, int Better)> moved = [];
        for (int i = 0; i < found.Length; i++)
        {
            int index = found[i].Index;
            if (shifts.Contains(index))
                continue;

            int start = i == 0 ? 0 : found[i - 1].Index;
            if ((FindNearest(unreported, index) ?? FindBarredSplit(series.Values, start, found[i])) is { } better)
                moved.Add((index, better));
        }

        Source source = series.Series.Source;
        string remedy = source.Advice("--method", "With --method gate, a change needs only two values.");
        if (moved.Count > 0)
        {
            IEnumerable<string> places = moved.Select(each =>
                $"the change at {Quote(series, each.Given)} fits better at {Quote(series, each.Better)}");
            source.Notice(
                $"warning: {string.Join("; ", places)}. "
                + $"That would leave a part shorter than --min-size {MinSize}.{remedy}");
        }

        if (unreported.Except(moved.Select(each => each.Better)).ToArray() is [int first, .. var later])
        {
            string more = later.Length > 0 ? $" and at {Words.Count(later.Length, "later place")}" : "";
            source.Notice(
                $"warning: the level also shifts at {Quote(series, first)}{more}, "
                + $"but for fewer values than --min-size {MinSize} lets a change have.{remedy}");
        }
    }

    private bool IsNear(int row, int index) => Math.Abs(row - index) < 2 * MinSize;

    private int? FindNearest(int[] rows, int index)
    {
        int[] near = Array.FindAll(rows, row => IsNear(row, index));
        return near.Length == 0 ? null : near.MinBy(row => Math.Abs(row - index));
    }

    /// <summary>The second opinion: where the gate's test, which is bound by no --min-size, sees a shift.</summary>
    private int[] FindShifts(SeriesChanges series)
    {
        if (series.Values.Length < ShiftTest.LeastValues)
            return [];

        ChangeSettings strict = settings with { Alpha = settings.Alpha * SecondOpinionShare / seriesCount };
        return [.. new ShiftFinder(strict).Find(series, options).Select(shift => shift.Index)];
    }

    private IEnumerable<int> BesideShortParts(int[] shifts, int length)
    {
        int[] starts = [0, .. shifts, length];
        bool IsShort(int part) => starts[part + 1] - starts[part] < MinSize;

        return shifts.Where((_, i) => IsShort(i) || IsShort(i + 1));
    }

    /// <summary>The split that E-divisive prefers near a change when it is free, if --min-size bars it.</summary>
    private int? FindBarredSplit(double[] values, int start, Change change)
    {
        // The ecp statistic needs a pair on each side.
        EDivisiveOptions free = settings.ForEDivisive with { MinSize = Math.Min(2, MinSize - 1), Correlated = false };
        EDivisiveSplit split = EDivisive.BestSplit(values.AsSpan(start..change.End), free, options);
        int row = start + split.Index;
        bool isBarred = split.Index < MinSize || split.End - split.Index < MinSize;
        return isBarred && row != change.Index && IsNear(row, change.Index) ? row : null;
    }

    private static string Quote(SeriesChanges series, int index) => Words.Quote(series.Series.ShortLabel(index));
}
