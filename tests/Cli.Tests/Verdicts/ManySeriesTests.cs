using System.Text.Json;
using RangeF.Cli.Analysis;

namespace RangeF.Cli.Tests;

public class ManySeriesTests : ToolTest
{
    private readonly MadeUp _data = new(8);

    [Fact]
    public void Q_values_are_Benjamini_and_Hochbergs()
    {
        Assert.Equal([0.04, 0.05, double.NaN, 0.05, 0.5], QValues.Of([0.01, 0.0375, double.NaN, 0.03, 0.5]), Close);
        Assert.Equal([0.1, 1], QValues.Of([0.01, 0.3], unlisted: 8), Close);

        static bool Close(double expected, double actual) => Math.Round(actual, 12).Equals(expected);
    }

    [Fact]
    public void Each_trend_has_the_figures_of_its_own_run_and_the_clearest_comes_first()
    {
        double[][] all =
            [_data.Values(30, _ => 50), _data.Values(30, i => 50 - (0.1 * i)), _data.Values(30, i => 50 + i)];

        JsonElement[] series = Pipe(MadeUp.History(all), "trend - --by benchmark --json").Rows("series");

        Assert.Equal(["bench2", "bench1", "bench0"], series.Select(each => each.Text("name")));
        Assert.Equal(["rising", "falling", "none"], series.Select(each => each.Text("trend")));
        Assert.Equal(series[1].Number("p") * 1.5, series[1].Number("q"));
        foreach (JsonProperty key in Pipe(MadeUp.History(all[1]), "trend - --json").Json.EnumerateObject())
            Assert.Equal($"{key.Value}", $"{series[1].GetProperty(key.Name)}");
    }

    [Fact]
    public void The_worst_change_comes_first_and_an_improvement_after_it()
    {
        double[] Step(double factor) => MadeUp.Scaled(_data.Timings(40), 20.., factor);
        string history = MadeUp.History(Step(1), Step(0.2), Step(1.1), Step(1.5));

        string[] Order(string options) =>
            [.. Pipe(history, $"changes - --by benchmark --json {options}").Rows("series")
                .Select(each => each.Text("name")!)];

        Assert.Equal(["bench3", "bench2", "bench1", "bench0"], Order(""));
        Assert.Equal(["bench1", "bench3", "bench2", "bench0"], Order("--worse down"));
        Assert.Matches(
            "(?s)^3 of 4 series have changed.*bench3.*bench2.*bench1",
            Pipe(history, "changes - --by benchmark").Output);
    }

    [Fact]
    public void One_plain_change_stands_out_among_forty_series_by_permutations_too()
    {
        double[][] all =
            [.. Enumerable.Range(0, 40).Select(i => MadeUp.Scaled(_data.Timings(30), 15.., i == 9 ? 1.2 : 1))];

        JsonElement[] series = Pipe(MadeUp.History(all), "changes - --by benchmark --json").Rows("series");

        Assert.Equal("bench9", series[0].Text("name"));
        Assert.InRange(Assert.Single(series.SelectMany(each => each.Regressions())).Number("q"), 0, 0.05);
    }

    [Theory]
    [InlineData("trend -")]
    [InlineData("trend - --window 5")]
    [InlineData("trend - --period 4")]
    [InlineData("changes -")]
    [InlineData("changes - --last 10")]
    public void A_series_that_is_too_short_is_reported_and_stops_nothing(string command)
    {
        string history = MadeUp.History(_data.Timings(1), _data.Timings(20));

        Outcome json = Pipe(history, $"{command} --by benchmark --json");

        Assert.Equal(["bench1", "bench0"], json.Rows("series").Select(each => each.Text("name")));
        Assert.Contains("but it has 1", json.Rows("series")[1].Text("skipped"));
        Assert.Contains("1 series was not tested:\n  bench0: ", Pipe(history, $"{command} --by benchmark").Output);
        Assert.Contains("such as bench0", Pipe(history, $"{command} --by benchmark --csv").Error);
    }

    [Fact]
    public void A_gate_that_could_test_nothing_does_not_say_that_it_passed()
    {
        Outcome outcome = Pipe(MadeUp.History(_data.Timings(3), _data.Timings(3)), "changes - --by benchmark --fail");

        Assert.Equal(0, outcome.Code);
        Assert.StartsWith("No series could be judged.\n  Not tested: bench0 (the gate's test needs", outcome.Output);
        Assert.Contains("warning: 2 of 2 series could not be tested", outcome.Error);
    }

    [Fact]
    public void The_CSV_has_one_header_and_the_name_on_each_row()
    {
        string history = MadeUp.History([.. new double[10], .. Enumerable.Repeat(1.0, 10)], new double[20], [1]);

        Assert.Matches(
            "^name,index,label,statistic,p,median_before,median_after,q,relative_change,regression\n"
            + "bench0,10,c10x,.*,true\n$",
            Pipe(history, "changes - --by benchmark --csv").Output);
        Assert.Matches(
            "^name,column,n,.*,q,skipped\nbench0,ms,20,.*,\nbench1,ms,20,.*,\nbench2,,1,,.*has 1\"\n$",
            Pipe(history, "trend - --by benchmark --csv").Output);
    }
}
