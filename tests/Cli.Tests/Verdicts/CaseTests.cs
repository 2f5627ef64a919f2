namespace RangeF.Cli.Tests;

/// <summary>Small made-up files, each of a kind on which a verdict is easy to get wrong.</summary>
public class CaseTests : ToolTest
{
    private const string Gate = "--fail --min-change 5% --last 10";

    [Theory]
    [InlineData("blip.csv", 0, "Recovered: value was +27.1% at 31.")]
    [InlineData("two-levels.csv", 0, "Recovered: value was +12.3% at 28.")]
    [InlineData("retired.js", 0, "No more results: old after 84f304a.")]
    [InlineData("failed-runs", 0, "No more results: B.T.M after 13-abc0013.")]
    [InlineData("repeats-once.csv --by benchmark", 0, "To watch: read is +15.9% at 1d46ac3, parse is +15.8%")]
    [InlineData("correlated-hides.csv", 3, "at 16, after 15, from ")]
    [InlineData("go-allocations.js", 3, "BenchmarkA - allocs/op: +900.0% at 7322cd2, after 4fe44d3, from 4 to 40")]
    [InlineData("go-benchmem.js", 3, "BenchmarkA: +31.0% at ed2f89d")]
    [InlineData("go-procs.js", 3, "BenchmarkAdd [4 procs]: +82.4% at f04406e")]
    [InlineData("whole-suite.js", 3, "All 12 series moved together at 415fb37, after 570a19d, by +2")]
    [InlineData("pytest-runs", 3, "t.py::test_a: +29.4% at cb9def7")]
    [InlineData("rate.csv --by benchmark", 3, "read: -49.9% at c70f06d, after fdc8b68, from 902.8 to 452 ops/s.")]
    public void The_gate_says_what_happened_in_one_line(string arguments, int code, string line)
    {
        foreach (string noise in (string[])["", "--correlated"])
        {
            Outcome outcome = RunCase($"changes {arguments} {Gate} {noise}");

            string[] lines = outcome.Output.TrimEnd().Split('\n');
            Assert.Equal((code, code == 0 ? 2 : 3), (outcome.Code, lines.Length));
            Assert.Contains(line, lines[1]);
        }
    }

    [Fact]
    public void The_age_of_a_regression_is_counted_in_commits() => Assert.StartsWith(
        "FAILED: 2 regressions in 2 series.\n  parse: +50.2% at ad7631b",
        RunCase($"changes repeats-regress.csv --by benchmark {Gate} --correlated").Output);

    [Theory]
    [InlineData($"changes no-by.csv {Gate} --correlated", "Give --by benchmark")]
    [InlineData("auc labels-1-2.csv --score score --label status", "--positive")]
    public void A_likely_misreading_is_refused(string commandLine, string remedy) =>
        RunCase(commandLine).AssertRefused(remedy);

    [Theory]
    [InlineData("correlate ticket.csv", "Of 3 pairs", "left out column 4 (ticket), for text")]
    [InlineData("correlate four-rows.csv", "no significant correlation: tau = 1 (p = 0.083)", "")]
    [InlineData("auc few-labels.csv --score score --label label", "The interval and p disagree", "")]
    [InlineData("auc infinite-score.csv --score score --label label", "AUC = 0.8889", "")]
    [InlineData("trend units-row.csv --all-columns", "  temperature   rising", "")]
    [InlineData("trend units-row.csv --column PSU", "salinity is falling", "")]
    public void A_table_gets_its_right_result(string commandLine, string result, string notice)
    {
        Outcome outcome = RunCase(commandLine);

        Assert.Contains(result, outcome.Output);
        Assert.Contains(notice, outcome.Error);
    }

    [Fact]
    public void People_get_short_hashes_and_whole_names_and_programs_get_whole_hashes()
    {
        string plot = Path.Combine(Folder, "plot.svg");

        Outcome outcome = RunCase("changes long-names.js --last 10 --plot", plot);

        Assert.DoesNotMatch("[0-9a-f]{4}[a-f][0-9a-f]{5}", outcome.Output + File.ReadAllText(plot));
        Assert.Contains(
            ">org.example.storage.cluster.ChannelWriterBenchmark.writeThreeKeysAsBatch<", File.ReadAllText(plot));
        Assert.Matches("55e12a8[0-9a-f]{33}", RunCase("changes long-names.js --last 10 --json").Output);
    }

    /// <summary>The second word is the case's name.</summary>
    private static Outcome RunCase(string commandLine, params string[] more)
    {
        string[] words = commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        words[1] = Path.Combine(AppContext.BaseDirectory, "Verdicts", "Cases", words[1]);
        return Run([.. words, .. more]);
    }
}
