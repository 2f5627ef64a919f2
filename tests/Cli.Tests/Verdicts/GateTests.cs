using System.Text.Json;

namespace RangeF.Cli.Tests;

public class GateTests : ToolTest
{
    private const string Usual = "changes - --fail --min-change 5% --last 10";

    private readonly MadeUp _data = new(7);

    [Theory]
    [InlineData(1.2, "--fail", 3)]
    [InlineData(1.2, "--last 10", 0)]
    [InlineData(1.2, "--fail --last 6", 3)]
    [InlineData(1.2, "--fail --last 5", 0)]
    [InlineData(1.2, "--fail --min-change 15%", 3)]
    [InlineData(1.2, "--fail --min-change 25%", 0)]
    [InlineData(1.2, "--fail --worse down", 0)]
    [InlineData(0.8, "--fail", 0)]
    [InlineData(0.8, "--fail --worse down", 3)]
    [InlineData(1.2, "--fail --min-size 6", 3)]
    [InlineData(1.2, "--fail --min-size 7", 0)]
    [InlineData(1.2, "--fail --correlated", 3)]
    [InlineData(1.2, "--fail --method ecp", 3)]
    public void A_regression_is_worse_large_enough_and_recent(double factor, string options, int code)
    {
        string text = MadeUp.Lines(MadeUp.Scaled(_data.Timings(60), ^6.., factor));

        Outcome outcome = Pipe(text, $"changes - --csv {options}");

        Assert.Equal(code, outcome.Code);
        Assert.Contains("\n54,55,", outcome.Output);
    }

    [Theory]
    [InlineData(100, 105)]
    [InlineData(0, 24)]
    [InlineData(-100, -90)]
    [InlineData(-1e308, 1e308)]
    public void A_figure_without_noise_regresses_from_its_first_bad_run(double before, double after)
    {
        foreach (int runs in (int[])[1, 2, 3])
        {
            string text = MadeUp.Lines([.. Enumerable.Repeat(before, 20), .. Enumerable.Repeat(after, runs)]);

            JsonElement found = Pipe(text, "changes - --fail --min-change 5% --json").Parsed();

            Assert.Equal(20, Assert.Single(found.Regressions()).Number("index"));
            Assert.Equal(runs > 1 ? 3 : 0, Pipe(text, "changes - --fail --min-size 2").Code);
        }

        Assert.Equal(0, Pipe(MadeUp.Lines(Enumerable.Repeat(before, 20)), "changes - --fail").Code);
    }

    [Fact]
    public void One_slow_run_is_watched_and_fails_only_if_asked()
    {
        string text = MadeUp.Lines(MadeUp.Scaled(_data.Timings(40), ^1.., 1.5));

        Outcome outcome = Pipe(text, "changes - --fail");

        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"To watch: value is \+\d\d\.\d% at row 40", outcome.Output);
        Assert.Equal(3, Pipe(text, "changes - --fail --min-size 1").Code);
    }

    [Fact]
    public void Old_steps_and_a_wild_run_do_not_hide_a_fresh_regression()
    {
        double[] values = MadeUp.Scaled(MadeUp.Scaled(_data.Timings(80), ..20, 5), 40.., 0.7);
        values = MadeUp.Scaled(values, ^3.., 1.15);
        values[60] = 1e20;

        JsonElement found = Pipe(MadeUp.Lines(values), "changes - --fail --last 10 --json").Parsed();

        Assert.Equal([20, 40, 77], found.Rows("changes").Select(change => change.Number("index")));
        Assert.Equal(77, Assert.Single(found.Regressions()).Number("index"));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(5, 3)]
    public void Where_runs_often_stray_it_takes_more_of_them(int slowRuns, int code)
    {
        double[] values = [.. _data.Timings(60).Select((value, i) => i % 7 == 3 && i < 52 ? 1.4 * value : value)];

        string text = MadeUp.Lines(MadeUp.Scaled(values, ^slowRuns.., 1.4));
        Assert.Equal(code, Pipe(text, "changes - --fail --last 10").Code);
    }

    /// <summary>Each letter is a run: a dot is usual, and m, n, s and t are ever slower.</summary>
    [Theory]
    [InlineData("..............................ss", true)]
    [InlineData("..............................ssss.", false)]
    [InlineData("..............................ssss...", false)]
    [InlineData("..............................ssssm", true)]
    [InlineData("..............................ssssmmm", true)]
    [InlineData("....sss.....ss....ssss........ssss", false)]
    [InlineData("..........sss...............ssss", false)]
    [InlineData("....mmm.....mm....mmmm........ssss", true)]
    [InlineData("....sss.....ss....ssss........ssssssssss", true)]
    [InlineData("...sss......................................sss", true)]
    [InlineData("ssssssssssssssssssss............sss", true)]
    [InlineData("ssssssssssssssssssss.....sss", false)]
    [InlineData("ssssssssssssssssssssssss.....ssssssssss", false)]
    [InlineData("....sss.....ss....ssss........tttt", false)]
    [InlineData("..........m...................ss", true)]
    [InlineData("..........n...................ss", false)]
    [InlineData("..............................ss.ss", true)]
    public void A_regression_still_holds_and_is_a_level_that_the_runner_does_not_switch_to(string runs, bool fails)
    {
        static double Level(char run) => run switch { 'm' => 112, 'n' => 120, 's' => 130, 't' => 130.6, _ => 100 };
        double[] times = [.. runs.Select((run, i) => Level(run) + (0.3 * (i * 7 % 5)))];
        string rates = $"ops/s\n{MadeUp.Lines(times.Select(time => 1e4 / time))}";

        Assert.Equal(fails ? 3 : 0, Pipe(MadeUp.Lines(times), Usual).Code);
        Assert.Equal(fails ? 3 : 0, Pipe(rates, Usual).Code);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method ecp")]
    public void An_old_blip_fails_nothing_without_a_least_size_or_an_age(string options)
    {
        double[] values = MadeUp.Scaled(MadeUp.Scaled(_data.Timings(80), 20..40, 1.3), 40.., 1.01);

        Outcome outcome = Pipe(MadeUp.Lines(values), $"changes - --fail --json {options}");

        Assert.True(outcome.Rows("changes").Single(each => each.Number("index") == 20).Flag("recovered"));
    }

    [Fact]
    public void A_faint_regression_counts_once_it_has_lasted() => Assert.Equal(
        3, Pipe(MadeUp.Lines(MadeUp.Scaled(_data.Timings(120), 60.., 1.03)), "changes - --fail").Code);

    [Theory]
    [InlineData(1.12, 1, "bench0")]
    [InlineData(1, 0.88, null)]
    public void The_machine_is_taken_out_but_the_others_gains_are_not(double own, double others, string? blamed)
    {
        double[] machine = [.. Enumerable.Range(0, 40).Select(run => run < 37 ? Math.Exp(0.1 * _data.Gauss()) : 1)];
        double[] Benchmark(double factor) =>
            MadeUp.Scaled([.. machine.Select(speed => speed * (100 + (0.5 * _data.Gauss())))], ^3.., factor);

        // The last is a rate, which falls on a slow machine.
        double[][] suite = [Benchmark(own), Benchmark(others), [.. Benchmark(others).Select(time => 1e4 / time)]];
        string history = "commit,benchmark,value,unit\n" + string.Join('\n', MadeUp.History(suite).Split('\n')[1..]
            .Select(row => row + (row.Contains("bench2", StringComparison.Ordinal) ? ",ops/s" : ",ms")));

        JsonElement[] series = Pipe(history, $"{Usual} --by benchmark --json").Parsed().Rows("series");

        Assert.Equal(blamed ?? "", string.Concat(series.SelectMany(JsonParts.Regressions, (it, _) => it.Text("name"))));
        Assert.Equal(blamed is null, series.Single(each => each.Text("name") == "bench0").Rows("changes") is []);
        Assert.Equal(0, Pipe(MadeUp.Lines(suite[0]), Usual).Code);
    }

    [Theory]
    [InlineData(7, 7, "All 7 series moved together at c35x, after c34x, by +")]
    [InlineData(4, 7, "4 of 7 series moved together at c35x")]
    [InlineData(3, 7, "bench")]
    [InlineData(2, 2, "bench")]
    public void Most_of_a_suite_moving_at_one_commit_is_one_cause(int moved, int count, string cause)
    {
        IEnumerable<double> factors = Enumerable.Range(0, count).Select(i => i < moved ? 1.3 : 1);
        string history = MadeUp.History([.. factors.Select(factor => MadeUp.Scaled(_data.Timings(40), ^5.., factor))]);

        string[] lines = Pipe(history, $"{Usual} --by benchmark").Output.TrimEnd().Split('\n');

        Assert.Equal(cause == "bench" ? moved : 1, lines.Length - 2);
        Assert.StartsWith($"  {cause}", lines[1]);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(30, 0)]
    public void A_whole_suite_is_retired_by_the_later_runs_of_another(int laterRuns, int code)
    {
        static string Runs(double[] times, int first, string name) => string.Join(',', times.Select((value, i) => $$"""
            {"commit": "c{{first + i}}", "date": "{{new DateTime(2024, 1, 1).AddDays(first + i):O}}",
             "benches": [{"name": "{{name}}", "value": {{value}}}]}
            """));

        // The other suite has begun at the same commit, so a single run of it is not later.
        string old = Runs(MadeUp.Scaled(_data.Timings(20), ^4.., 1.5), 0, "a");
        string history = $$"""{"entries": {"New": [{{Runs(_data.Timings(laterRuns), 19, "b")}}], "Old": [{{old}}]} }""";

        Assert.Equal(code, Pipe(history, Usual).Code);
    }

    [Theory]
    [InlineData("run", 1, 0, false)]
    [InlineData("run", 1, 1, true)]
    [InlineData("run", 4, 3, false)]
    [InlineData("run", 4, 4, true)]
    [InlineData("commit", 1, 0, false)]
    [InlineData("commit", 1, 1, true)]
    [InlineData("commit", 4, 3, false)]
    public void A_benchmark_has_stopped_once_it_misses_more_runs_than_usual(
        string column, int every, int missed, bool hasStopped)
    {
        string Row(int run, string name, double value) => $"{(column == "run" ? "" : "c")}{run},{name},{value}";
        double[] rare = MadeUp.Scaled(_data.Timings(20), ^4.., 1.5);
        double[] often = _data.Timings((19 * every) + missed + 1);

        // One series follows the other, and the first lacks the earliest runs.
        IEnumerable<string> rows = often.Select((value, run) => Row(run, "often", value)).Skip(5)
            .Concat(rare.Select((value, i) => Row(i * every, "rare", value)));
        Outcome outcome = Pipe($"{column},name,value\n{string.Join('\n', rows)}", $"{Usual} --by name");

        Assert.Equal(hasStopped ? 0 : 3, outcome.Code);
        Assert.Equal(hasStopped, outcome.Output.Contains("No more results: rare after", StringComparison.Ordinal));
        Assert.DoesNotContain("often", outcome.Output);
    }

    [Theory]
    [InlineData("commit,os,ms", "c{run},{kind}", "", 2)]
    [InlineData("commit,os,ms", "c{run},{kind}", "--by none", 0)]
    [InlineData("os,ms", "{kind}", "", 2)]
    [InlineData("commit,author,ms", "c{row},{kind}", "", 0)]
    [InlineData("commit,benchmark,ms", "c{row},{kind}", "", 2)]
    [InlineData("commit,benchmark,os,ms", "c{run},sort,{kind}", "--by benchmark", 2)]
    [InlineData("commit,ms", "c{row},7", "--column ms", 2)]
    public void What_is_probably_misread_never_passes(string header, string cells, string options, int code)
    {
        IEnumerable<string> rows = _data.Timings(40).Select((value, row) => $"{cells},{value}"
            .Replace("{run}", $"{row / 2}").Replace("{row}", $"{row}").Replace("{kind}", row % 2 == 0 ? "p" : "q"));
        string text = $"{header}\n{string.Join('\n', rows)}";

        Assert.Equal(code, Pipe(text, $"{Usual} {options}").Code);
        Assert.Equal(0, Pipe(text, $"changes - --last 10 {options}").Code);
    }

    [Fact]
    public void A_regression_is_found_under_a_season()
    {
        double[] values = _data.Values(140, i => 100 + (i % 7 > 4 ? 40 : 0) + (i >= 136 ? 15 : 0));

        JsonElement found = Pipe(MadeUp.Lines(values), "changes - --fail --period 7 --json").Parsed();

        Assert.Equal(136, Assert.Single(found.Regressions()).Number("index"));
    }

    [Theory]
    [InlineData("--last 1", "nothing can be a regression")]
    [InlineData("--min-size 5", "as it has lasted for 3 values, fewer than --min-size 5")]
    public void A_gate_that_passes_because_of_the_least_size_says_so(string options, string notice)
    {
        Outcome outcome = Pipe(MadeUp.File("fresh-regression.csv"), $"changes - --fail {options}");

        Assert.Equal(0, outcome.Code);
        Assert.Contains(notice, outcome.Error);
    }

    [Theory]
    [InlineData("--min-change 5", "a percentage with its sign")]
    [InlineData("--min-change -5%", "a percentage with its sign")]
    [InlineData("--worse left", "one of up, down")]
    [InlineData("--last 0", "a whole number from 1")]
    [InlineData("--fail", "the gate's test needs at least 8 values")]
    [InlineData("--method pettitt --correlated", "no form for --correlated")]
    [InlineData("--method pettitt --period 2", "--period 2 needs two cycles")]
    public void A_bad_gate_gets_one_message(string options, string cause) =>
        Pipe("1\n2\n3", $"changes - {options}").AssertRefused(cause);
}
