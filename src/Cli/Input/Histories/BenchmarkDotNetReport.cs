using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using static RangeF.Cli.Input.JsonText;

namespace RangeF.Cli.Input;

/// <summary>Reads the brief or full JSON report of BenchmarkDotNet, whose statistics are in nanoseconds.</summary>
internal static partial class BenchmarkDotNetReport
{
    private static readonly string[] Statistics = ["Mean", "Median", "Min", "Max"];

    /// <summary>The run, or null if this is no such report.</summary>
    public static Run? Read(JsonText json)
    {
        JsonElement benchmarks = Member(json.Root, "Benchmarks");
        if (benchmarks.ValueKind != JsonValueKind.Array)
            return null;

        Result[] results = [.. Items(benchmarks).Select(benchmark => Read(json, benchmark))];
        return new(null, DateIn(json.Cell(json.Root, "Title")), results);
    }

    private static Result Read(JsonText json, JsonElement benchmark)
    {
        string name = json.Cell(benchmark, "FullName") ?? NameFromParts(json, benchmark)
            ?? json.Name(benchmark, "FullName", "DisplayInfo");

        // A benchmark that failed has no statistics.
        JsonElement statistics = Member(benchmark, "Statistics");
        List<Measure> measures = [.. Statistics.Select(key => new Measure(key, json.Number(statistics, key), "ns"))];
        if (json.Number(Member(benchmark, "Memory"), "BytesAllocatedPerOperation") is not double.NaN and var bytes)
            measures.Add(new("Allocated", bytes, "B"));
        return new(name, Job().Match(json.Cell(benchmark, "DisplayInfo") ?? "").Groups["job"].Value, [.. measures]);
    }

    private static string? NameFromParts(JsonText json, JsonElement benchmark)
    {
        if (json.Cell(benchmark, "Method") is not { } method)
            return null;
        string name = json.Cell(benchmark, "Type") is { } type ? $"{type}.{method}" : method;
        return json.Cell(benchmark, "Parameters") is [_, ..] parameters ? $"{name}({parameters})" : name;
    }

    /// <summary>The title ends in the time of the run, as in Sorting-20240131-154500.</summary>
    private static DateTime? DateIn(string? title)
    {
        string digits = string.Concat(Stamp().Match(title ?? "").Value.Where(char.IsAsciiDigit));
        bool isDate = DateTime.TryParseExact(
            digits, "yyyyMMddHHmmss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date);
        return isDate ? date : null;
    }

    [GeneratedRegex(@"[0-9]{4}(-?[0-9]{2}){5}\z")]
    private static partial Regex Stamp();

    // As in "Sorting.Quick: Job-QWERTY(Runtime=.NET 8.0) [N=10]". The six letters may differ from run to run.
    [GeneratedRegex(@": (Job-[A-Z]{6}\((?<job>.*?)\)|(?<job>.*?))( \[|\z)")]
    private static partial Regex Job();
}
