using System.Globalization;

namespace RangeF.Samples;

/// <summary>
/// Answers a file of whole numbers: n and q, then n values, then q half-open ranges, with any white space between them.
/// </summary>
internal static class InversionsFile
{
    /// <summary>Returns the exit code.</summary>
    public static int Run(string path, TextWriter output, TextWriter errors)
    {
        try
        {
            (long[] values, Range[] ranges) = Read(File.ReadLines(path));
            long[] counts = MillionRanges.InversionPairs.SumWithin(values, ranges);
            output.Write(string.Concat(counts.Select(count => count + Environment.NewLine)));
            return 0;
        }
        catch (Exception exception)
            when (exception is FormatException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = Directory.Exists(path) ? "this is a folder, not a file." : exception.Message;
            errors.WriteLine($"{path}: {reason}");
            return 2;
        }
    }

    private static (long[] Values, Range[] Ranges) Read(IEnumerable<string> lines)
    {
        using IEnumerator<(string Text, int Line)> words = lines.SelectMany(WordsOf).GetEnumerator();
        long n = Next("n, the number of values", 0, int.MaxValue);
        long q = Next("q, the number of ranges", 0, int.MaxValue);

        // The lists grow as the file is read, so a wrong count cannot claim memory.
        List<long> values = [];
        while (values.Count < n)
            values.Add(Next("a value", long.MinValue, long.MaxValue));

        List<Range> ranges = [];
        while (ranges.Count < q)
        {
            int start = (int)Next("a range's start", 0, n);
            ranges.Add(start..(int)Next("a range's end", start, n));
        }

        return words.MoveNext()
            ? throw new FormatException(
                $"line {words.Current.Line}: '{Shorten(words.Current.Text)}' comes after "
                + $"the {n} values and {q} ranges that the file announces.")
            : ([.. values], [.. ranges]);

        long Next(string what, long least, long most)
        {
            if (!words.MoveNext())
                throw new FormatException($"the file ends where it needs {what}.");

            (string text, int line) = words.Current;
            bool isNumber = long.TryParse(text, CultureInfo.InvariantCulture, out long number);
            return isNumber && number >= least && number <= most
                ? number
                : throw new FormatException(
                    $"line {line}: '{Shorten(text)}' is not {what}. Give a whole number from {least} to {most}.");
        }
    }

    private static IEnumerable<(string Text, int Line)> WordsOf(string line, int index) =>
        line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => (word, index + 1));

    private static string Shorten(string word) =>
        string.Concat(word.Take(30).Select(letter => char.IsControl(letter) ? '?' : letter));
}
