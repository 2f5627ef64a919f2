namespace RangeF.Cli.Input;

/// <summary>Works out what separates a file's cells.</summary>
internal static class Separators
{
    // Of two that fit equally well the earlier wins, as commas and spaces also occur inside cells.
    private static readonly char[] Candidates = ['\t', ';', '|', ',', DelimitedText.Spaces];

    /// <summary>For rows of two or more cells of any kind: the first candidate that splits nearly as many lines as any.</summary>
    public static char OfPairs(DelimitedText text)
    {
        if (text.DeclaredSeparator is { } declared)
            return declared;

        // A title may hold any of them, so the later half decides.
        string[] lines = [.. text.Sample.Skip(text.Sample.Count / 2)];
        return Candidates.MaxBy(separator => lines.Count(line => DelimitedText.SplitLine(line, separator).Count(cell => cell.Length > 0) >= 2));
    }

    /// <summary>For a table of numbers and dates: the candidate that leaves the most of them whole.</summary>
    public static char OfSeries(Source source, DelimitedText text)
    {
        if (text.DeclaredSeparator is { } declared)
            return declared;

        Trial best = Candidates.Select(separator => new Trial(source, text, separator)).MaxBy(trial => trial.Score)!;
        var single = new Trial(source, text, DelimitedText.None);
        if (best.Score != single.Score || best.Score == 0)
            return best.Score > single.Score ? best.Separator : DelimitedText.None;

        // Lines such as 12,5 or 1 234 are one number or two. Two columns have no single name above them, and the first is a time.
        if (source.Settings.Decimal is { } mark && best.Separator == ',')
            return mark == DecimalMark.Comma ? DelimitedText.None : best.Separator;
        if (!single.HasHeading)
            return best.Separator;
        if (!best.FirstColumnIsOrdered)
            return DelimitedText.None;
        throw source.Error(
            $"a line such as {Words.Quote(text.Sample[^1])} may be one number or two columns. "
            + $"Give --separator none for one, or --separator {(best.Separator == ',' ? "comma" : "space")} for two.");
    }

    private sealed class Trial
    {
        public Trial(Source source, DelimitedText text, char separator)
        {
            Separator = separator;
            string[][] lines = [.. text.Sample.Select(line => DelimitedText.SplitLine(line, separator))];
            CellKind[][] kinds = Array.ConvertAll(lines, cells => Array.ConvertAll(cells, cell => CellKinds.Of(cell, source.Settings)));
            int[] data = [.. Enumerable.Range(0, lines.Length).Where(i => kinds[i].Any(kind => kind is CellKind.Number or CellKind.Date))];
            if (data.Length == 0)
                return;

            int width = data.CountBy(i => lines[i].Length).MaxBy(group => (group.Value, group.Key)).Key;
            if (width == 1 && separator != DelimitedText.None)
                return;

            int first = data.First(i => lines[i].Length == width);
            HasHeading = first > 0 && lines[first - 1].Length == width;
            Score = data.Where(i => lines[i].Length > 1 || width == 1 || HasHeading)
                .Sum(i => (kinds[i].Contains(CellKind.Text) ? 1 : 2) + (lines[i].Length == width ? 1 : 0));
            // A header that splits like the rows is strong evidence, though less so for spaces, which any title has.
            Score += !HasHeading || width == 1 ? 0 : separator == DelimitedText.Spaces ? 1 : 1 + data.Length;

            double[] times = [.. data.Select(i => double.TryParse(lines[i][0], out double time) ? time : double.NaN)];
            FirstColumnIsOrdered = times.Zip(times.Skip(1)).All(step => step.First < step.Second)
                || times.Zip(times.Skip(1)).All(step => step.First > step.Second);
        }

        public char Separator { get; }

        public int Score { get; }

        public bool HasHeading { get; }

        public bool FirstColumnIsOrdered { get; }
    }
}
