using System.Text.Json;
using Xunit.Abstractions;

namespace RangeF.Cli.Tests;

/// <summary>
/// Runs the gate on made-up suites of 40 benchmarks. With GATE_TRIALS=500, its output is the table in docs/ci.md.
/// </summary>
public class GateSimulationTests(ITestOutputHelper output) : ToolTest
{
    private const int Benchmarks = 40;
    private const int Runs = 60;

    [Theory]
    [InlineData("normal", "", 95, 95)]
    [InlineData("heavy tails", "", 90, 90)]
    [InlineData("strays", "", 90, 85)]
    [InlineData("old steps", "", 90, 90)]
    [InlineData("correlated", "--correlated", 90, 85)]
    [InlineData("correlated", "", 80, 85)]
    [InlineData("normal", "--correlated", 90, 85)]
    public void It_passes_unchanged_code_and_blames_a_regression(string noise, string options, int passes, int blames)
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable("GATE_TRIALS"), out int trials))
            trials = (noise, options) == ("normal", "") ? 200 : 30;
        var data = new MadeUp(2024);
        string commandLine = $"changes - --by benchmark --fail --min-change 5% --last 10 --json {options}";
        int passed = 0;
        int blamed = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            double[][] suite = [.. Enumerable.Range(0, Benchmarks).Select(_ => Timings(data, noise))];
            passed += Pipe(MadeUp.History(suite), commandLine).Code == 0 ? 1 : 0;

            int victim = trial % Benchmarks;
            suite[victim] = MadeUp.Scaled(suite[victim], ^3.., 1.15);
            blamed += Blames(Pipe(MadeUp.History(suite), commandLine), victim) ? 1 : 0;
        }

        output.WriteLine($"{noise} {options}: of {trials} suites, {passed} passed unchanged, {blamed} rightly blamed");
        Assert.InRange(100 * passed / trials, passes, 100);
        Assert.InRange(100 * blamed / trials, blames, 100);
    }

    /// <summary>Whether the run fails, and puts first the right benchmark, commit and size.</summary>
    private static bool Blames(Outcome outcome, int victim)
    {
        JsonElement worst = outcome.Parsed().Rows("series")[0];
        return outcome.Code == 3 && worst.Text("name") == $"bench{victim}" && worst.Regressions().Any(change =>
            change.Text("label") == $"c{Runs - 3}x" && Math.Abs(change.Number("relative_change") - 0.15) < 0.07);
    }

    private static double[] Timings(MadeUp data, string noise)
    {
        double Stray() => data.Uniform() < 0.02 ? 1.1 + (0.4 * data.Uniform()) : 1;

        return noise switch
        {
            "normal" => data.Timings(Runs),
            "heavy tails" => [.. Enumerable.Range(0, Runs).Select(_ => 100 + (2 * data.HeavyTailed()))],
            "strays" => [.. data.Timings(Runs).Select(value => value * Stray())],
            "old steps" => MadeUp.Scaled(
                data.Timings(Runs), ..(5 + (int)(40 * data.Uniform())), 0.7 + (0.6 * data.Uniform())),
            _ => data.Timings(Runs, correlation: 0.5),
        };
    }
}
