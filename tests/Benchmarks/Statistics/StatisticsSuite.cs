using System.Diagnostics;
using MathNet.Numerics.Distributions;
using RangeF.Benchmarks.Harness;
using RangeF.Statistics;

namespace RangeF.Benchmarks.Statistics;

/// <summary>The speed and memory of RangeF.Statistics, on seeded series.</summary>
internal sealed class StatisticsSuite : Suite
{
    private const int Short = 10_000;
    private const int Long = 1_000_000;
    private const int Window = 365;

    private static readonly Dictionary<string, Action> Parts = new()
    {
        ["windows"] = Windows,
        ["ecp"] = EcpSplit,
        ["mongodb"] = MongoDbRun,
    };

    public override string Name => "statistics";

    public override string Summary => $"[{string.Join('|', Parts.Keys)}]  Trend windows and E-divisive.";

    public override void Run(string[] arguments)
    {
        if (arguments is [string name] && Parts.TryGetValue(name, out Action? part))
        {
            part();
            return;
        }

        if (arguments.Length > 0)
            throw new BenchmarkException($"Name one of {string.Join(", ", Parts.Keys)}, or none for all.");

        // A process for each, so that its peak memory is its own.
        foreach (string each in Parts.Keys)
            Console.WriteLine(Child.RunSelf([Name, each]));
    }

    private static void Windows()
    {
        string title = $"Mann–Kendall, all windows of {Window} in {Short:N0}";
        Header(title, "Array.Sort", "One thread", "Times the sort");
        (string, double[])[] cases =
            [("Distinct values", Steps(Short, 1)), ("Rounded to 0.01", Rounded(Steps(Short, 1)))];
        foreach (var (name, values) in cases)
        {
            var copy = new double[values.Length];
            double sort = Timing.Median(() =>
            {
                values.CopyTo(copy, 0);
                Array.Sort(copy);
            });
            MannKendallResult[] results = [];
            double ours = Timing.Median(
                () => results = MannKendall.Test(values, Ranges.Windows(values.Length, Window), OnThreads(1)));
            double[] last = values[^Window..];
            Answers.RequireSame(last.Select((x, i) => last[i..].Sum(y => Math.Sign(y - x))).Sum(), results[^1].S, name);
            Row(name, Time(sort), Time(ours), $"{ours / sort:G3}");
        }
    }

    private static void EcpSplit()
    {
        string title = $"One ecp split of {Short:N0}";
        Header(title, "Plain recurrence", "One thread", "Ratio", "Allocated");
        (string, double[])[] cases =
        [
            ("Noise", Steps(Short, 1)),
            ("Four shifts", Steps(Short, 5)),
            ("A steady rise", [.. Steps(Short, 1).Select((noise, i) => noise + (i / 1000.0))]),
            ("A cycle of 48", [.. Steps(Short, 1).Select((noise, i) => noise + (5 * Math.Sin(Math.Tau * i / 48)))]),
        ];
        foreach (var (name, values) in cases)
        {
            (int Index, int End, double) expected = default;
            EDivisiveSplit split = default;
            double plain = Timing.Median(() => expected = PlainEcp.BestSplit(values, new EDivisiveOptions().MinSize));
            double ours = Timing.Median(() => split = EDivisive.BestSplit(values, null, OnThreads(1)));
            Answers.RequireSame(new[] { expected.Index, expected.End }, new[] { split.Index, split.End }, name);

            long before = GC.GetTotalAllocatedBytes(precise: true);
            EDivisive.BestSplit(values, null, OnThreads(1));
            long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
            Row(name, Time(plain), Time(ours), $"{plain / ours:G3}", Megabytes(allocated));
        }
    }

    private static void MongoDbRun()
    {
        double[] values = Steps(Long, 5);
        ChangePoint[] changes = [];
        var settings = new EDivisiveOptions { Method = EDivisiveMethod.MongoDb };
        double time = Timing.Once(() => changes = EDivisive.FindChanges(values, settings, OnThreads(2)));
        bool IsFound(int step) => changes.Any(change => Math.Abs(change.Index - (step * Long / 5)) < 100);
        if (!Enumerable.Range(1, 4).All(IsFound))
            throw new BenchmarkException("The run missed a shift.");

        using var process = Process.GetCurrentProcess();
        Header("A full mongodb run", "Changes found", "Two threads, first call", "Peak memory of the process");
        Row($"{Long:N0} values, four shifts", $"{changes.Length}", Time(time), Megabytes(process.PeakWorkingSet64));
    }

    /// <summary>Standard normal noise, on levels that alternate between 0 and 1.</summary>
    private static double[] Steps(int length, int levels)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(i => Normal.Sample(random, i * levels / length % 2, 1))];
    }

    private static double[] Rounded(double[] values) => Array.ConvertAll(values, value => Math.Round(value, 2));

    private static string Megabytes(long bytes) => $"{bytes / 1e6:N1} MB";
}
