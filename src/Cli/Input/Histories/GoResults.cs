using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>
/// Sorts out what github-action-benchmark makes of Go's output. A line with several metrics becomes an entry whose
/// unit is the rest of the line, and in later versions also an entry "Name - unit" for each metric. A name lacks its
/// number of processors, which is in the entry's "extra", and may lack its package.
/// </summary>
internal static partial class GoResults
{
    /// <summary>The first metric under the benchmark's own name, and each other one as "Name - unit".</summary>
    /// <param name="entries">A run's entries, each with its "extra" as the variant.</param>
    public static Result[] Separate(Result[] entries)
    {
        List<Result> results = [];
        HashSet<string> ofLine = [];
        Dictionary<(string, string), (int Count, int LastLine)> uses = [];
        int line = 0;
        foreach (Result entry in entries)
        {
            if (ofLine.Contains(entry.Benchmark))
                continue;

            // The repeats of -count follow each other. A name that comes back later is another package's.
            string name = entry.Benchmark;
            string processors = Processors().Match(entry.Variant) is { Success: true } found ? found.Value : "1 procs";
            var (count, lastLine) = uses.GetValueOrDefault((name, processors), (0, -1));
            line++;
            count += lastLine == line - 1 ? 0 : 1;
            uses[(name, processors)] = (count, line);
            string variant = count > 1 ? $"{processors}, #{count}" : processors;

            Measure[] metrics = Metrics(entry.Measures[0]);
            results.AddRange(metrics.Select((metric, i) => new Result(
                i == 0 ? name : $"{name} - {metric.Unit}", variant, [metric])));
            ofLine = metrics.Length > 1 ? [.. metrics.Select(metric => $"{name} - {metric.Unit}")] : [];
        }

        return [.. results];
    }

    /// <summary>Parts a unit such as "ns/op 22 B/op 1 allocs/op".</summary>
    private static Measure[] Metrics(Measure first)
    {
        string[] words = first.Unit?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        Measure Metric(double value, string unit) => new(first.Name, value, unit, Unit.IsRate(unit));

        return words.Length < 3 ? [first] :
        [
            Metric(first.Value, words[0]),
            .. words[1..].Chunk(2).Select(pair => Metric(NumberText.ValueOf(pair[0], DecimalMark.Point), pair[^1])),
        ];
    }

    [GeneratedRegex("[0-9]+ procs")]
    private static partial Regex Processors();
}
