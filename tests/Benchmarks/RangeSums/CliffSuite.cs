using System.Globalization;
using RangeF.Benchmarks.Harness;
using RangeF.Core.Execution;
using RangeF.Routes.Scattered.Plans;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>
/// Auto against every plan forced on, over a sweep of batches. A plan is cancelled once it has clearly lost.
/// </summary>
internal sealed class CliffSuite : Suite
{
    private const double Allowed = 1.5;

    // A case that looks slow is measured again, on both sides. One interruption can double a short time, and fresh
    // memory a long one.
    private const int Attempts = 3;
    private const int Reruns = 4;

    private static readonly (string Name, Tuning Tuning)[] Ways =
    [
        ("Direct", new Tuning { Plan = "", ShortPairs = long.MaxValue }),
        .. AllPlans.List.Where(plan => plan.Engine != Engine.Triangles)
            .Select(plan => (plan.Name, new Tuning { Plan = plan.Name, ShortPairs = 0 })),
        ("Segments", new Tuning { RegionBits = 15 }),
    ];

    public override string Name => "cliffs";

    public override string Summary =>
        "[LEAST_N [MOST_N [MOST_Q [THREADS [ROUNDS]]]]]  Auto against the best plan, over sizes, data and shapes. "
        + "Defaults: 30 3e5 1e6 2 1.";

    public override void Run(string[] arguments)
    {
        int[] numbers = [.. new[] { 30, 300_000, 1_000_000, 2, 1 }
            .Select((usual, k) => k < arguments.Length ? Number(arguments[k]) : usual)];
        List<double> ratios = [];
        Dictionary<string, int> wins = Ways.ToDictionary(way => way.Name, _ => 0);
        Case.WarmUp();
        Header("Batch where Auto loses by 1.25 or more", "Auto", "Its plan", "Best plan", "Its time", "Ratio");
        foreach (Case batch in Case.Sweep(numbers[0], numbers[1], numbers[2], numbers[4]))
        {
            (Func<QueryOptions, long[]> sum, Func<QueryOptions, string> explain) = batch.Prepare();
            QueryOptions options = OnThreads(numbers[3]);
            (double auto, double best, string winner) = Measure(batch, sum, options);
            if (best < 1.1 * auto)
                wins[winner]++;

            ratios.Add(Math.Max(1, auto / best));
            if (auto >= 1.25 * best)
            {
                string plan = explain(options).Split('\n').FirstOrDefault(line => line.StartsWith(' '), "no terms");
                Row(batch.ToString(), Time(auto), plan.Trim(), winner, Time(best), $"{auto / best:F2}");
            }
        }

        ratios.Sort();
        Console.WriteLine($"\n{ratios.Count} batches. Auto over the best plan: "
            + $"median {ratios[ratios.Count / 2]:F2}, worst {ratios[^1]:F2}, "
            + $"above {Allowed} in {ratios.Count(ratio => ratio > Allowed)}.");
        Console.WriteLine("Best of the plans: " + string.Join(", ", wins.Select(win => $"{win.Key} {win.Value}")));
    }

    private static int Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) && number is >= 1 and <= 1e8
        ? (int)number
        : throw new BenchmarkException($"'{text}' is not a number from 1 to 1e8.");

    private static (double Auto, double Best, string Winner) Measure(
        Case batch, Func<QueryOptions, long[]> sum, QueryOptions options)
    {
        long[] expected = sum(options);
        double auto = double.PositiveInfinity, best = double.PositiveInfinity;
        string winner = "";
        for (int attempt = 0; attempt == 0 || (attempt < Attempts && auto >= 1.25 * best); attempt++)
        {
            int runs = attempt == 0 ? 1 : Reruns;
            auto = Math.Min(auto, Enumerable.Range(0, runs).Min(_ => Timing.Best(() => sum(options), 5)));
            foreach ((string name, Tuning tuning) in Ways.Where(way => attempt == 0 || way.Name == winner))
            {
                using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(1.2 * auto + 15));
                try
                {
                    QueryOptions forced = options with { Tuning = tuning };
                    Answers.RequireSame(
                        expected, sum(forced with { CancellationToken = patience.Token }), $"{batch}, by {name}");
                    double time = Enumerable.Range(0, runs).Min(_ => Timing.Best(() => sum(forced), 3));
                    winner = time < best ? name : winner;
                    best = Math.Min(best, time);
                }
                catch (OperationCanceledException)
                {
                }
            }
        }

        return (auto, best, winner);
    }
}
