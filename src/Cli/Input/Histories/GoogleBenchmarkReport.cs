using System.Text.Json;
using static RangeF.Cli.Input.JsonText;

namespace RangeF.Cli.Input;

/// <summary>Reads what Google Benchmark writes with --benchmark_out or --benchmark_format=json.</summary>
internal static class GoogleBenchmarkReport
{
    // Any other number is a counter.
    private static readonly HashSet<string> OwnKeys =
    [
        "family_index", "per_family_instance_index", "repetitions", "repetition_index", "threads", "iterations",
        "real_time", "cpu_time",
    ];

    /// <summary>The run, or null if this is no such report.</summary>
    public static Run? Read(JsonText json)
    {
        JsonElement[] entries = [.. Items(Member(json.Root, "benchmarks"))];
        JsonElement context = Member(json.Root, "context");
        bool hasTimes = entries.Any(entry => json.Cell(entry, "real_time") is not null);
        if (!hasTimes && context.ValueKind != JsonValueKind.Object)
            return null;

        Result[] results = [.. entries.GroupBy(entry => json.Name(entry, "run_name", "name")).SelectMany(
            benchmark => Timings(json, benchmark),
            (benchmark, entry) => new Result(benchmark.Key, "", Measures(json, entry)))];
        return new(null, DateText.Parse(json.Cell(context, "date"), DateOrder.Mdy), results);
    }

    /// <summary>A benchmark's repetitions, or else their median or mean. Other aggregates are no timings.</summary>
    private static JsonElement[] Timings(JsonText json, IEnumerable<JsonElement> entries)
    {
        string?[] aggregates = [null, "median", "mean"];
        return aggregates
            .Select(aggregate => entries.Where(entry => json.Cell(entry, "aggregate_name") == aggregate).ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
    }

    private static Measure[] Measures(JsonText json, JsonElement entry)
    {
        // Such an entry has times of zero.
        bool failed = json.Cell(entry, "error_occurred") == "true" || json.Cell(entry, "skipped") == "true";
        double Value(string key) => failed ? double.NaN : json.Number(entry, key);

        string unit = json.Cell(entry, "time_unit") ?? "ns";
        IEnumerable<Measure> counters =
            from member in Members(entry)
            where member.Value.ValueKind == JsonValueKind.Number && !OwnKeys.Contains(member.Name)
            select new Measure(member.Name, Value(member.Name), null, Unit.IsRate(member.Name));
        return [new("real_time", Value("real_time"), unit), new("cpu_time", Value("cpu_time"), unit), .. counters];
    }
}
