using System.Text.Json;
using static RangeF.Cli.Input.JsonText;

namespace RangeF.Cli.Input;

/// <summary>Reads the data.js of github-action-benchmark, which appends each run to the list of its suite.</summary>
internal static class ActionHistory
{
    /// <summary>The runs, or null if this is no such history.</summary>
    public static Run[]? Read(JsonText json)
    {
        JsonElement entries = Member(json.Root, "entries");
        (string Suite, JsonElement Run)[] runs =
        [
            .. Items(entries).Select(run => ("", run)),
            .. Members(entries).SelectMany(suite => Items(suite.Value), (suite, run) => (suite.Name, run)),
        ];
        if (!runs.Any(entry => Member(entry.Run, "benches").ValueKind == JsonValueKind.Array))
            return null;
        return Array.ConvertAll(runs, entry => Read(json, entry.Run) with { Suite = entry.Suite });
    }

    private static Run Read(JsonText json, JsonElement run)
    {
        JsonElement commit = Member(run, "commit");
        string? label = commit.ValueKind == JsonValueKind.String ? json.Cell(commit) : json.Cell(commit, "id");
        string? tool = json.Cell(run, "tool");
        Result[] results = [.. Items(Member(run, "benches")).Select(bench => Read(json, bench, tool))];
        return new(label, DateOf(json.Cell(run, "date")), tool == "go" ? GoResults.Separate(results) : results);
    }

    private static Result Read(JsonText json, JsonElement bench, string? tool)
    {
        string? unit = json.Cell(bench, "unit") is [_, ..] given ? given : null;

        // The action goes by the tool alone. But Go and JMH report rates too, and a rate should rise.
        bool biggerIsBetter = tool is "customBiggerIsBetter" or "benchmarkjs" or "pytest"
            || (tool != "customSmallerIsBetter" && Unit.IsRate(unit));
        string variant = tool == "go" ? json.Cell(bench, "extra") ?? "" : unit ?? "";
        var measure = new Measure("value", json.Number(bench, "value"), unit, biggerIsBetter);
        return new(json.Name(bench, "name"), variant, [measure]);
    }

    private static DateTime? DateOf(string? cell)
    {
        double number = NumberText.ValueOf(cell, DecimalMark.Point);
        return NumericDates.UnixUnit(number) is { } unit
            ? NumericDates.FromUnix(number, unit.PerSecond)
            : DateText.Parse(cell, DateOrder.Mdy);
    }
}
