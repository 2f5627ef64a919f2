namespace RangeF.Cli.Input;

/// <summary>The results of a history's runs in one list, with the benchmark, the run and the time of each.</summary>
internal sealed class RunRows
{
    private readonly Source _source;
    private readonly Run[] _runs;
    private readonly int[] _runOfRow;
    private readonly int?[] _laterRuns;

    public RunRows(Source source, Run[] runs)
    {
        string? time = source.Settings.Time?.ToUpperInvariant();
        bool isByDate = time is "DATE" or "2"
            || (time is null && runs.All(run => run is { Label: null, Date: not null }));
        bool isByName = !isByDate && time is null or "RUN" or "COMMIT" or "1";
        if (!isByDate && !isByName && !ReadSettings.MeansNone(time))
            throw source.Error("the --time of a history is run, date or none.");
        if (isByDate && Array.Find(runs, run => run.Date is null) is { } undated)
            throw source.Error($"run {Words.Quote(undated.Label)} holds no date. Leave out --time.");

        _source = source;
        _runs = isByDate ? [.. runs.OrderBy(run => run.Date)] : runs;
        _runOfRow = [.. _runs.SelectMany((run, index) => run.Results.Select(_ => index))];
        _laterRuns = new int?[runs.Length];
        Results = [.. _runs.SelectMany(run => run.Results)];
        if (Results.Length == 0)
            throw source.Error("the runs hold no benchmarks.");

        Clock = isByDate ? ByDate() : isByName ? new("run", Label, TimeAxis.Rows) : null;
        Commits = isByName ? null : Label;
    }

    public Result[] Results { get; }

    public Clock? Clock { get; }

    public Func<int, string>? Commits { get; }

    public Run RunOf(int row) => _runs[_runOfRow[row]];

    public string Place(int row) => $"run {Words.Label(Label(row))}";

    /// <summary>What the repeats of a benchmark share. For the gate, a second run of a commit is one too.</summary>
    public string KeyOf(int row) => _source.Settings.ReadsRuns ? Label(row) : $"{_runOfRow[row]}";

    /// <summary>Only dates say how the runs of different suites follow each other.</summary>
    public int LaterRuns(int row)
    {
        Run own = RunOf(row);
        int place = _runOfRow[row];
        bool IsLater(Run run, int index) => run.Suite == own.Suite ? index > place : run.Date > own.Date;

        return _laterRuns[place] ??= _runs.Where(IsLater).Count(run => run.Label is null || run.Label != own.Label);
    }

    /// <summary>A name gets its suite or its variant only where it would otherwise stand for two benchmarks.</summary>
    public ILookup<string, int> ByBenchmark()
    {
        HashSet<string> inSeveralSuites = Clashes(Results.Select((each, row) => (each.Benchmark, RunOf(row).Suite)));
        HashSet<string> inSeveralVariants = [.. _runs.SelectMany(
            run => Clashes(run.Results.Select(result => (result.Benchmark, result.Variant))))];

        string NameOf(int row)
        {
            var (name, variant, _) = Results[row];
            string suite = inSeveralSuites.Contains(name) ? $"{RunOf(row).Suite} / " : "";
            return suite + name + (inSeveralVariants.Contains(name) ? $" [{variant}]" : "");
        }

        ILookup<string, int> all = Enumerable.Range(0, Results.Length).ToLookup(NameOf);
        if (all.FirstOrDefault(rows => rows.DistinctBy(KeyOf).Count() < rows.Count()) is { } repeated)
            _source.Notice($"a benchmark such as {Words.Quote(repeated.Key)} counts as the median of its repeats.");
        return all;
    }

    private static HashSet<string> Clashes(IEnumerable<(string Name, string Detail)> uses) =>
        [.. uses.Distinct().CountBy(use => use.Name).Where(name => name.Value > 1).Select(name => name.Key)];

    private string Label(int row) =>
        RunOf(row).Label ?? (RunOf(row).Date is { } date ? DateText.Write(date) : $"{_runOfRow[row] + 1}");

    private Clock ByDate()
    {
        DateTime origin = _runs[0].Date!.Value;
        double[] days = Array.ConvertAll(_runOfRow, run => (_runs[run].Date!.Value - origin).TotalDays);
        return new("date", row => DateText.Write(RunOf(row).Date!.Value), new("day", origin), days);
    }
}
