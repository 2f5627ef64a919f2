using MathNet.Numerics.Distributions;
using RangeF.Benchmarks.Harness;
using RangeF.Statistics;

namespace RangeF.Benchmarks.Statistics;

/// <summary>The statistics of a table of a million seeded rows, beside the time to sort one of its columns.</summary>
internal sealed class TablesSuite : Suite
{
    private const int Rows = 1_000_000;
    private const int Groups = 50_000;
    private const int Window = 1000;

    // Each call runs once to warm up, and then for this many milliseconds.
    private const double Budget = 300;

    public override string Name => "tables";

    public override string Summary => "[WORD]  AUC, Kendall's tau, Harrell's C and trends on 10^6 rows.";

    public override void Run(string[] arguments)
    {
        var table = new Table(new Random(1));
        double sort = Best(() => Array.Sort(table.Scores.ToArray()));
        Header($"{Rows:N0} rows", "One thread", "Two threads", $"One thread, over Array.Sort's {Time(sort)}");
        foreach (var (name, call) in Calls(table))
        {
            if (!arguments.All(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))
                continue;

            double one = Best(() => call(OnThreads(1)));
            double two = Timing.Best(() => call(OnThreads(2)), Budget);
            Row(name, Time(one), Time(two), $"{one / sort:G2}");
        }

        Console.WriteLine();
        CompareGroups(table);
    }

    private static (string Name, Action<QueryOptions> Call)[] Calls(Table t)
    {
        Range[] windows = Ranges.Windows(Rows, Window);
        var seasonal = new TrendOptions { Period = 12 };
        return
        [
            ("AUC, weighted", options => Auc.Weighted(t.Scores, t.Labels, t.Weights, options)),
            ("AUC with DeLong's variance", options => Auc.DeLong(t.Scores, t.Labels, options: options)),
            ($"AUC of every window of {Window:N0}", options => Auc.Of(t.Scores, t.Labels, windows, options)),
            ("Kendall's tau-b", options => KendallTau.Test(t.Scores, t.Outcomes, options)),
            ("Kendall's matrix of 4 columns", options =>
                KendallTau.Matrix([t.Scores, t.Outcomes, t.Weights, t.Rising], options)),
            ("Harrell's C, counts alone", options => HarrellC.Count(t.Cases, [Range.All], options)),
            ("Harrell's C with its variance", options => HarrellC.Of(t.Cases, options)),
            ("Sen's slope", options => SenSlope.Fit(t.Rising, options)),
            ("Trend: test, slope and interval", options => MannKendall.Fit(t.Rising, settings: null, options)),
            ("Trend with a period of 12", options => MannKendall.Fit(t.Rising, seasonal, options)),
        ];
    }

    /// <summary>The time of the groups includes finding their ranges.</summary>
    private static void CompareGroups(Table table)
    {
        Header("AUC", "Whole table", $"{Groups:N0} groups", "Ratio");
        foreach (int threads in (int[])[1, 2])
        {
            QueryOptions options = OnThreads(threads);
            AucResult[] areas = [];
            double whole = Best(() => Auc.Of(table.Scores, table.Labels, options));
            double grouped = Best(() => areas = Auc.Of(table.Scores, table.Labels, Ranges.Runs(table.Keys), options));
            Answers.RequireSame(HalfWins(table), Array.ConvertAll(areas, HalfWins), "AUC of groups");
            Row(threads == 1 ? "One thread" : "Two threads", Time(whole), Time(grouped), $"{grouped / whole:F2}");
        }
    }

    private static long HalfWins(AucResult result) =>
        double.IsNaN(result.Area) ? 0 : (long)Math.Round(2.0 * result.Positives * result.Negatives * result.Area);

    /// <summary>Each group's wins, counted twice, and its ties, pair by pair.</summary>
    private static long[] HalfWins(Table table) => Array.ConvertAll(Ranges.Runs(table.Keys), group =>
    {
        long sum = 0;
        for (int i = group.Start.Value; i < group.End.Value; i++)
        {
            for (int j = group.Start.Value; j < group.End.Value; j++)
                sum += table.Labels[i] && !table.Labels[j] ? 1 + Math.Sign(table.Scores[i] - table.Scores[j]) : 0;
        }

        return sum;
    });

    private static double Best(Action call)
    {
        call();
        return Timing.Best(call, Budget);
    }

    /// <summary>
    /// Normal scores that predict an outcome. 36% of the labels are true, and 30% of the cases censored.
    /// </summary>
    private sealed class Table
    {
        public Table(Random random)
        {
            Scores = [.. Normal.Samples(random, 0, 1).Take(Rows)];
            Outcomes = Array.ConvertAll(Scores, score => Normal.Sample(random, score, 1));
            Labels = Array.ConvertAll(Outcomes, outcome => outcome > 0.5);
            Weights = Array.ConvertAll(Scores, _ => random.NextDouble());
            Rising = [.. Scores.Select((score, i) => score + ((double)i / Rows))];
            Keys = [.. Enumerable.Range(0, Rows).Select(i => i < Groups ? i : random.Next(Groups)).Order()];
            Cases = [.. Outcomes.Zip(Scores, (y, risk) => new SurvivalCase(Math.Exp(-y), random.Next(10) < 7, risk))];
        }

        public double[] Scores { get; }

        public double[] Outcomes { get; }

        public bool[] Labels { get; }

        public double[] Weights { get; }

        public double[] Rising { get; }

        public int[] Keys { get; }

        public SurvivalCase[] Cases { get; }
    }
}
