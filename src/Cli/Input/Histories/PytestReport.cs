using System.Text.Json;
using static RangeF.Cli.Input.JsonText;

namespace RangeF.Cli.Input;

/// <summary>Reads what pytest-benchmark writes with --benchmark-autosave or --benchmark-json.</summary>
internal static class PytestReport
{
    private static readonly string[] Times = ["mean", "median", "min", "max"];

    /// <summary>The run, or null if this is no such report.</summary>
    public static Run? Read(JsonText json)
    {
        JsonElement[] benchmarks = [.. Items(Member(json.Root, "benchmarks"))];
        if (!benchmarks.Any(benchmark => Member(benchmark, "stats").ValueKind == JsonValueKind.Object))
            return null;

        Result Read(JsonElement benchmark)
        {
            JsonElement stats = Member(benchmark, "stats");
            IEnumerable<Measure> times = Times.Select(key => new Measure(key, json.Number(stats, key), "s"));
            var rate = new Measure("ops", json.Number(stats, "ops"), "ops/s", BiggerIsBetter: true);
            return new(json.Name(benchmark, "fullname", "name"), "", [.. times, rate]);
        }

        // Uncommitted work is not that commit's. Outside a repository, the id is "unversioned".
        JsonElement commit = Member(json.Root, "commit_info");
        string? id = json.Cell(commit, "dirty") == "true" ? null : json.Cell(commit, "id");
        string? label = id is [_, ..] && id.All(char.IsAsciiHexDigit) ? id : null;
        DateTime? date = DateText.Parse(json.Cell(json.Root, "datetime"), DateOrder.Mdy);
        return new(label, date, Array.ConvertAll(benchmarks, Read));
    }
}
