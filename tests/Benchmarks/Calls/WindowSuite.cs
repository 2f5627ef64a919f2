using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Calls;

/// <summary>
/// Windows and whole tables against rows.cpp. A ratio is its time, on one thread, over that of one call of RangeF. Both
/// are the best of three. Every call has another length, so that none finds memory cut to its size.
/// </summary>
internal sealed class WindowSuite : Suite
{
    private const int Runs = 3;
    private const int LengthStep = 1009;

    // The yardstick's running sums of doubles drift.
    private const double Tolerance = 1e-8;

    public override string Name => "windows";

    public override string Summary =>
        "[TEXT...]  Windows and whole tables against rows.cpp; only the rows whose names contain a TEXT.";

    public override void Run(string[] arguments)
    {
        Header("Work", "Yardstick", "One thread", "Ratio (target)", "Two threads", "Ratio (target)");
        foreach (Contest contest in Chosen(Contest.All(), contest => contest.Name, arguments))
        {
            Yardstick yardstick = contest.Yardstick();
            Check(contest, yardstick.Answers, threads: 2);
            Check(contest, yardstick.Answers, threads: 1);
            double one = Best(contest, threads: 1);
            double two = Best(contest, threads: 2);
            Row(
                contest.Name,
                Time(yardstick.Milliseconds),
                Time(one),
                Ratio(yardstick.Milliseconds / one, contest.Target),
                Time(two),
                Ratio(yardstick.Milliseconds / two, contest.Target * contest.TwoThreadGain));
        }
    }

    /// <summary>Milliseconds, scaled up to the whole table's length.</summary>
    private static double Best(Contest contest, int threads)
    {
        double best = double.PositiveInfinity;
        for (int run = 1; run <= Runs; run++)
        {
            int length = Table.Length - LengthStep * (run + Runs * (threads - 1));
            Call call = contest.Prepare(length);
            QueryOptions options = OnThreads(threads);
            best = Math.Min(best, Timing.Once(() => call(options)) * Table.Length / length);
        }

        return best;
    }

    /// <summary>Counts must be equal. An expected answer that is NaN is not known.</summary>
    private static void Check(Contest contest, double[] expected, int threads)
    {
        Array answers = contest.Prepare(Table.Length)(OnThreads(threads));
        double[] actual = answers as double[] ?? Array.ConvertAll((long[])answers, count => (double)count);
        double tolerance = (answers is double[]) ? Tolerance : 0;
        for (int k = 0; k < Math.Max(expected.Length, actual.Length); k++)
        {
            bool isMissing = k >= Math.Min(expected.Length, actual.Length) || double.IsNaN(actual[k]);
            if (isMissing || Math.Abs(actual[k] - expected[k]) > tolerance * Math.Abs(expected[k]))
                throw new BenchmarkException($"{contest.Name}: answer {k} differs from the yardstick's.");
        }
    }
}
