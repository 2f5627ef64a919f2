using RangeF.Cli.Input;

namespace RangeF.Cli.Tests.Reading;

/// <summary>Benchmark histories, with the keys that their tools write.</summary>
public class HistoryTests : ReadingTest
{
    private const string DataJs = """
        window.BENCHMARK_DATA = {"lastUpdate": 1704240000000, "repoUrl": "", "entries": {
          "Go": [
            {"commit": {"id": "1234567", "timestamp": "2024-01-05T00:00:00Z"}, "date": 1704067200000, "tool": "go",
             "benches": [{"name": "Parse", "value": 900, "unit": "ns/op"},
                         {"name": "Copy", "value": 5, "unit": "MB/s"}]},
            {"commit": {"id": "0123456", "timestamp": "2024-01-01T00:00:00Z"}, "date": 1704153600000, "tool": "go",
             "benches": [{"name": "Copy", "value": 6, "unit": "MB/s"},
                         {"name": "Parse", "value": 1.1, "unit": "us/op"}]}],
          "Web": [
            {"commit": {"id": "1234567"}, "date": 1704067200000, "tool": "customBiggerIsBetter",
             "benches": [{"name": "Parse", "value": 70, "unit": "points", "range": "± 1", "extra": "3 samples"}]}]}}
        """;

    [Fact]
    public void A_data_js_gives_each_benchmark_with_its_commits_unit_and_direction()
    {
        SeriesSet set = ReadAll(DataJs).Result;

        Assert.Equal(["Go / Parse: 900 1100", "Copy: 5 6", "Web / Parse: 70"], Describe(set));
        Assert.Equal(["ns/op", "MB/s", "points"], set.Series.Select(series => series.Unit));
        Assert.Equal([false, true, true], set.Series.Select(series => series.BiggerIsBetter));
        Assert.Equal(["1234567", "0123456"], Labels(set.Series[0]));
    }

    [Fact]
    public void One_benchmark_can_be_picked_and_put_on_its_dates()
    {
        Series series = ReadOne(DataJs, "--column Copy --time date").Result;

        Assert.Equal(["2024-01-01", "2024-01-02"], Labels(series));
        Assert.Equal("0123456", series.Commit(1));
        Assert.Contains("names no benchmark", Refusal(DataJs, "--column Paste"));
        Pipe(DataJs, "sum - --function sign --window 1").AssertRefused("3 benchmarks", "--column");
    }

    [Fact]
    public void A_folder_with_a_data_js_is_that_history()
    {
        Save("data.js", DataJs + ";\n");
        Save("index.html", "<html>");

        Assert.Equal(3, ReadPath(Folder).Result.Series.Count);
    }

    [Fact]
    public void BenchmarkDotNet_reports_are_put_in_order_of_their_dates()
    {
        Save("aaa.json", DotNetReport("20240102-090000", DotNet("A.Sort(N: 10)", "12.5"), DotNet("A.Find", null)));
        Save("bbb.json", DotNetReport("20240101-170000", DotNet("A.Sort(N: 10)", "10"), DotNet("A.Find", "3")));
        Save("settings.json", "{}");

        var (set, notices) = ReadPath(Folder);

        Assert.Equal(["A.Sort(N: 10): 10 12.5", "A.Find: 3"], Describe(set));
        Assert.Equal(["bbb", "aaa"], Labels(set.Series[0]));
        Assert.Equal(("ns", false), (set.Series[0].Unit, set.Series[0].BiggerIsBetter));
        Assert.Contains("some runs have no result for \"A.Find\"", notices);
        Assert.Contains("such as \"settings.json\"", notices);
        Assert.Contains("give --time none", notices);
        Assert.Equal([12.5, 10], ReadPath(Folder, "--time none").Result.Series[0].Values);
        Assert.Equal([64, 64], ReadPath(Folder, "--column Allocated").Result.Series[0].Values);
    }

    [Fact]
    public void A_subfolder_is_one_run_and_jobs_are_told_apart()
    {
        foreach (int run in (int[])[9, 10])
        {
            Directory.CreateDirectory(Path.Combine(Folder, $"run{run}", "results"));
            string[] jobs =
                [DotNet("A.F", $"{run}", "Short"), DotNet("A.F", "1", $"Job-ABCDE{(char)('A' + run)}(Gc=On)")];
            Save($"run{run}/results/A-report-full.json", DotNetReport("", jobs));
            Save($"run{run}/results/B-report-full.json", DotNetReport("", DotNet("B.G", "7")));
        }

        var (set, notices) = ReadPath(Folder);

        Assert.Equal(["A.F [Short]: 9 10", "A.F [Gc=On]: 1 1", "B.G: 7 7"], Describe(set));
        Assert.Contains("in order of their names, from \"run9\" to \"run10\"", notices);
    }

    [Fact]
    public void Google_reports_give_one_value_a_run_for_each_benchmark()
    {
        Save("1.json", GoogleReport(1, Google("BM_a", 900), Google("BM_a", 700), Google("BM_a", 100), Google("BM_b", 5),
            Google("BM_a", 567, "mean"), Google("BM_a", 9, "stddev"), Google("BM_gone", 1)));
        Save("2.json", GoogleReport(2, Google("BM_a", 3, "mean", "us"), Google("BM_a", 2, "median", "us"),
            """{"name": "BM_b", "error_occurred": true, "real_time": 0, "cpu_time": 0, "time_unit": "ns"}""",
            """{"name": "BM_c_BigO", "run_name": "BM_c", "aggregate_name": "BigO", "real_coefficient": 1.5}"""));

        var (set, notices) = ReadPath(Folder);
        Series rate = ReadPath(Folder, "--column items_per_second --column BM_a").Result.Series.Single();

        Assert.Equal(["BM_a: 700 2000", "BM_b: 5", "BM_gone: 1"], Describe(set));
        Assert.Contains("median of its repeats", notices);
        Assert.Contains("no result for \"BM_b\", \"BM_gone\"", notices);
        Assert.Equal([1000, 1000], rate.Values);
        Assert.True(rate.BiggerIsBetter);
    }

    [Fact]
    public void Each_metric_of_a_Go_line_is_one_series_whichever_version_of_the_action_wrote_it()
    {
        const string Line = """{"name": "A", "value": 9, "unit": "ns/op\t  7.5 MB/s\t  2 B/op"}""";
        const string Metrics = """
            {"name": "A - ns/op", "value": 9, "unit": "ns/op"}, {"name": "A - MB/s", "value": 7.5, "unit": "MB/s"},
            {"name": "A - B/op", "value": 2, "unit": "B/op"}
            """;

        SeriesSet set = ReadAll(GoHistory([Go("A", 8)], [Line], [Line, Metrics, Line, Metrics])).Result;

        Assert.Equal(["A: 8 9 9", "A - MB/s: 7.5 7.5", "A - B/op: 2 2"], Describe(set));
        Assert.Equal([false, true, false], set.Series.Select(series => series.BiggerIsBetter));
    }

    [Fact]
    public void Go_benchmarks_of_one_name_are_told_from_repeats() => Assert.Equal(
        ["A [1 procs]: 2", "A [4 procs]: 5", "B: 6", "A [4 procs, #2]: 70"],
        Describe(ReadAll(GoHistory([Go("A", 1), Go("A", 3), Go("A", 5, 4), Go("B", 6), Go("A", 70, 4)])).Result));

    [Theory]
    [InlineData("""{"name": "B", "value": 5, "unit": "ops/s"}""", "\"5\" is in ops/s, but earlier values are in ns/op")]
    [InlineData("""{"name": "B", "value": "fast", "unit": "ns/op"}""", "the value is not a finite number")]
    public void A_benchmark_that_cannot_be_read_is_set_aside(string entry, string cause)
    {
        string history = GoHistory([Go("A", 1), Go("B", 2)], [Go("A", 3), entry]);

        SeriesSet set = ReadAll(history).Result;

        Assert.Equal(["A: 1 3"], Describe(set));
        Assert.StartsWith($"run c1, column value: {cause}", Assert.Single(set.Unreadable).Cause);
        Assert.Contains(cause, Refusal(history, "--column B"));
    }

    [Theory]
    [InlineData("Linux-CPython-3.12-64bit/000{0}_x.json", "0002_x")]
    [InlineData("build{0}/output.json", "build2")]
    public void A_run_of_pytest_is_named_after_its_commit_unless_the_work_was_uncommitted(string path, string name)
    {
        foreach (int run in (int[])[1, 2])
        {
            string file = path.Replace("{0}", $"{run}", StringComparison.Ordinal);
            Directory.CreateDirectory(Path.Combine(Folder, Path.GetDirectoryName(file)!));
            Save(file, $$$"""
                {"commit_info": {"id": "abc{{{run}}}", "dirty": {{{(run == 2 ? "true" : "false")}}}},
                 "datetime": "2024-01-0{{{run}}}T10:00:00.123456+00:00",
                 "benchmarks": [{"fullname": "t.py::f", "stats": {"mean": {{{run}}}e-3, "min": 1e-4, "ops": 7}}]}
                """);
        }

        Series series = ReadPath(Folder).Result.Series.Single();

        Assert.Equal([0.001, 0.002], series.Values);
        Assert.Equal(["abc1", name], Labels(series));
        Assert.True(ReadPath(Folder, "--column ops").Result.Series.Single().BiggerIsBetter);
    }

    [Fact]
    public void The_measures_of_each_benchmark_can_be_correlated()
    {
        foreach (int day in (int[])[1, 2, 3])
            Save($"{day}.json", GoogleReport(day, Google("BM_a", day).Replace(": 1,", $": {9 - day},")));

        Outcome outcome = Run("correlate", Folder, "--by", "name", "--column", "4", "--column", "cpu_time", "--json");

        Assert.Equal(-1, outcome.Rows("series").Single().Rows("pairs").Single().Number("tau"));
    }

    [Fact]
    public void The_gate_refuses_runs_whose_only_order_is_that_of_their_hashes()
    {
        Save("9109c85.json", DotNetReport("", DotNet("A.F", "1")));
        Save("54ceb91.json", DotNetReport("", DotNet("A.F", "2")));

        Run("changes", Folder, "--fail").AssertRefused("start each name with a date or a number");
    }

    [Fact]
    public void One_report_is_not_taken_for_a_history_in_silence() => Assert.Contains(
        "name a folder", ReadAll(GoogleReport(1, Google("BM_a", 5), Google("BM_b", 7)), "--column real_time").Notices);

    [Fact]
    public void A_damaged_report_is_named_and_not_skipped()
    {
        Save("1.json", GoogleReport(1, Google("BM_a", 5)));
        Save("2.json", GoogleReport(2, Google("BM_a", 5))[..^9]);

        Run("trend", Folder).AssertRefused("2.json, line", "not valid JSON");
    }

    private static string GoHistory(params string[][] runs)
    {
        IEnumerable<string> entries = runs.Select((benches, i) =>
            $$"""{"commit": {"id": "c{{i}}"}, "tool": "go", "benches": [{{string.Join(',', benches)}}]}""");
        return $$"""{"entries": {"Go": [{{string.Join(',', entries)}}] } }""";
    }

    private static string Go(string name, double time, int processors = 1) => $$"""
        {"name": "{{name}}", "value": {{time}}, "unit": "ns/op",
         "extra": "{{100 * time}} times{{(processors > 1 ? $"\\n{processors} procs" : "")}}"}
        """;

    private static string DotNetReport(string stamp, params string[] benchmarks) => $$"""
        {"Title": "A-{{stamp}}", "HostEnvironmentInfo": {"BenchmarkDotNetCaption": "BenchmarkDotNet"},
         "Benchmarks": [{{string.Join(',', benchmarks)}}]}
        """;

    private static string DotNet(string name, string? mean, string job = "DefaultJob") => $$"""
        {"DisplayInfo": "A.M: {{job}} [N=10]", "FullName": "{{name}}",
         "Statistics": {{(mean is null ? "null" : $$"""{"OriginalValues": [1, 2], "Mean": {{mean}}, "Median": 1}""")}},
         "Memory": {"Gen0Collections": 0, "BytesAllocatedPerOperation": 64} }
        """;

    private static string GoogleReport(int day, params string[] entries) => $$"""
        {"context": {"date": "2024-01-0{{day}}T10:00:00+01:00", "load_avg": [0.5, 0.4]},
         "benchmarks": [{{string.Join(',', entries)}}]}
        """;

    private static string Google(string name, double time, string? aggregate = null, string unit = "ns") => $$"""
        {"name": "{{name}}{{(aggregate is null ? "" : $"_{aggregate}")}}", "run_name": "{{name}}",
         {{(aggregate is null ? "\"repetition_index\": 0" : $"\"aggregate_name\": \"{aggregate}\"")}},
         "iterations": 99, "real_time": {{time:e16}}, "cpu_time": 1, "time_unit": "{{unit}}", "items_per_second": 1e3}
        """;
}
