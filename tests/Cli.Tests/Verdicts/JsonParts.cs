using System.Text.Json;

namespace RangeF.Cli.Tests;

internal static class JsonParts
{
    public static double Number(this JsonElement json, string key) => json.GetProperty(key).GetDouble();

    public static string? Text(this JsonElement json, string key) => json.GetProperty(key).GetString();

    public static bool Flag(this JsonElement json, string key) => json.GetProperty(key).GetBoolean();

    public static JsonElement[] Rows(this JsonElement json, string key) => [.. json.GetProperty(key).EnumerateArray()];

    /// <summary>The JSON of a run that may have failed its gate.</summary>
    public static JsonElement Parsed(this Outcome outcome) =>
        outcome.Code is 0 or 3 ? JsonElement.Parse(outcome.Output) : throw new InvalidOperationException(outcome.Error);

    public static JsonElement[] Regressions(this JsonElement series) =>
        [.. series.Rows("changes").Where(change => change.Flag("regression"))];
}
