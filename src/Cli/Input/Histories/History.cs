namespace RangeF.Cli.Input;

/// <summary>Makes a series of each benchmark in some runs. Its rows are the results of all runs, in order.</summary>
internal sealed class History
{
    // On the command line, the run, the date and the name have the numbers before the measures'.
    private const int FirstMeasureNumber = 4;

    private readonly Source _source;
    private readonly RunRows _rows;
    private readonly string[] _allMeasures;

    // What --column and --all-columns ask for.
    private readonly string[] _picked;
    private readonly IGrouping<string, int>[] _benchmarks;
    private readonly string[] _measures;

    public History(Source source, Run[] runs)
    {
        _source = source;
        _rows = new(source, runs);
        if (source.Settings.By?.ToUpperInvariant() is not (null or "NAME" or "BENCHMARK" or "3"))
            throw source.Error("a history has a series for each benchmark, so it needs no --by.");

        ILookup<string, int> all = _rows.ByBenchmark();
        _picked = [.. source.Settings.Columns.Where(all.Contains).Distinct()];
        _benchmarks = [.. all.Where(benchmark => _picked.Length == 0 || _picked.Contains(benchmark.Key))];
        _allMeasures = [.. _rows.Results.SelectMany(result => result.Measures, (_, each) => each.Name).Distinct()];
        _measures = source.Settings.AllColumns
            ? _allMeasures
            : [.. source.Settings.Columns.Except(_picked).Select(FindMeasure).Distinct()];
    }

    public SeriesSet ToSeries()
    {
        bool hasManyMeasures = _source.Settings.AllColumns || _measures.Length > 1;
        var set = new SeriesSet(IsMany: hasManyMeasures || _picked.Length != 1 || _source.Settings.By is not null);
        foreach (string measure in _measures.DefaultIfEmpty(_allMeasures[0]))
        {
            foreach (IGrouping<string, int> benchmark in _benchmarks)
            {
                string name = hasManyMeasures ? $"{benchmark.Key} / {measure}" : benchmark.Key;
                Source source = _source with { Part = set.IsMany ? name : null };
                int[] rows = [.. benchmark];
                if (set.TryRead(source, rows.Length, () => Read(source, name, rows, measure)) is { } series)
                    set.Series.Add(series);
            }
        }

        // The gate's verdict names those that matter to it.
        Series[] lacking = [.. set.Series.Where(series => series.Missing > 0 || series.HasStopped)];
        if (lacking.Length > 0 && !_source.Settings.ReadsRuns)
            _source.Notice($"some runs have no result for {Words.Some(lacking, series => Words.Quote(series.Name))}.");
        return set.Checked();
    }

    /// <summary>Each benchmark's measures side by side, in the runs in which it has them.</summary>
    public NumberRows[] ToNumberRows() => Array.ConvertAll(_benchmarks, benchmark =>
    {
        Source source = _source with { Part = benchmark.Key };
        string[] measures = _measures.Length > 0 ? _measures : _allMeasures;
        var columns = Array.ConvertAll(measures, measure => ReadAmounts(source, [.. benchmark], measure));
        int[] rows = columns[0].Rows;
        var timeline = new Timeline(source, _rows.Clock, rows, [.. Enumerable.Range(0, rows.Length)]);
        return new NumberRows(timeline, measures, Array.ConvertAll(columns, column => column.Amounts.Values));
    });

    private string FindMeasure(string name) => _allMeasures
        .Where((measure, i) =>
            measure.Equals(name, StringComparison.OrdinalIgnoreCase) || name == $"{FirstMeasureNumber + i}")
        .FirstOrDefault(name == "value" ? _allMeasures[0] : null)
        ?? throw _source.Error(
            $"--column {Words.Quote(name)} names no benchmark and no measure. The first benchmark is "
            + $"{Words.Quote(_benchmarks[0].Key)}, and the measures are {string.Join(", ", _allMeasures)}.");

    /// <summary>The main measure answers to the name that it first had, even if the tool has changed since.</summary>
    private Measure? MeasureAt(int row, string name) => name == _allMeasures[0]
        ? _rows.Results[row].Measures[0]
        : Array.Find(_rows.Results[row].Measures, measure => measure.Name == name);

    private Series Read(Source source, string name, int[] allRows, string measure)
    {
        var (rows, amounts) = ReadAmounts(source, allRows, measure);
        return new(source, rows, amounts, _rows.Clock)
        {
            Name = name,
            ColumnName = measure,
            BiggerIsBetter = MeasureAt(rows[^1], measure)?.BiggerIsBetter == true,
            Suite = _rows.RunOf(rows[^1]).Suite,
            Commits = _rows.Commits,
            LaterRuns = _rows.LaterRuns,
        };
    }

    /// <summary>A value for each run, all in one unit.</summary>
    private (int[] Rows, Amounts Amounts) ReadAmounts(Source source, int[] rows, string name)
    {
        Measure[] measures = Array.ConvertAll(rows, row => MeasureAt(row, name) ?? new(name, double.NaN, null));
        var units = new UnitMix(source, name, i => ($"{measures[i].Value}", _rows.Place(rows[i])));
        foreach (var (i, measure) in measures.Index().Where(each => !double.IsNaN(each.Item.Value)))
        {
            if (double.IsInfinity(measure.Value))
                throw source.Error(_rows.Place(rows[i]), name, "the value is not a finite number. Correct it.");
            units.Add(i, measure.Unit, measure.Value);
        }

        // Converting the digits, and not their double, makes 1.1 us a tie with 1100 ns.
        Dictionary<string, ExactNumber>? factors = units.Factors(out string? unit);
        double Converted(Measure measure) => factors is null || measure.Unit is null || double.IsNaN(measure.Value)
            ? measure.Value
            : ExactNumber.Parse($"{measure.Value}").Times(factors[measure.Unit]).ToDouble();

        double[] values = Array.ConvertAll(measures, Converted);
        if (values.Any(double.IsInfinity))
            throw source.Error($"a value is beyond 1e308 {unit}. Use one unit.");
        return Repeats.Merge(rows, Amounts.Of(rows, values, unit), _rows.KeyOf);
    }
}
