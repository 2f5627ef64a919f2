using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace RangeF.Benchmarks.Harness;

/// <summary>
/// Times a call, in milliseconds. Each run may prepare the call with a number of its own, by which it changes its size
/// a little, so that nothing is gained from a call of the same size before it.
/// </summary>
internal delegate double Clock(Func<int, Action> prepare);

/// <summary>
/// Times a call in this process, so that it and its yardstick see the same machine within the same minute.
/// </summary>
public class Timing
{
    /// <summary>The greatest change of size that a <see cref="Clock"/> asks for.</summary>
    internal const int MostChange = 400;

    private static Action? s_subject;
    private static int s_lastChange;

    private readonly Action _subject = s_subject!;

    /// <summary>
    /// BenchmarkDotNet's median, in milliseconds, of 9 iterations after a warm-up, or of 3 for a call that takes over a
    /// second.
    /// </summary>
    internal static double Median(Action subject)
    {
        bool isSlow = Once(subject) > 1000;
        Job job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false))
            .WithWarmupCount(isSlow ? 0 : 3).WithIterationCount(isSlow ? 3 : 9)
            .WithIterationTime(TimeInterval.FromMilliseconds(100)).WithMinInvokeCount(1).WithUnrollFactor(1)
            .WithEvaluateOverhead(false);
        IConfig config = ManualConfig.CreateEmpty().AddJob(isSlow ? job.WithInvocationCount(1) : job).AddLogger(
            NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "artifacts")).WithOptions(
                ConfigOptions.DisableLogFile);
        s_subject = subject;
        double? nanoseconds = BenchmarkRunner.Run<Timing>(config).Reports.FirstOrDefault()?.ResultStatistics?.Median;
        return nanoseconds / 1e6
            ?? throw new BenchmarkException("BenchmarkDotNet gave no result. Run with -c Release.");
    }

    internal static Clock MedianOf(int runs) => prepare => Median(Times(prepare, runs));

    internal static double BestOfThree(Func<int, Action> prepare) => Times(prepare, 3).Min();

    /// <summary>For a call that takes microseconds, or whose size cannot change.</summary>
    internal static double InALoop(Func<int, Action> prepare) => Median(prepare(0));

    /// <summary>The medians of some calls. They take turns, so that both see the same machine.</summary>
    internal static (double One, double Two) OnOneThreadAndTwo(Func<int, Call> prepare, int runs)
    {
        prepare(0)(Suite.OnThreads(2));
        (double One, double Two)[] times = [.. Enumerable.Range(0, runs).Select(_ => (On(1), On(2)))];
        return (Median([.. times.Select(each => each.One)]), Median([.. times.Select(each => each.Two)]));

        double On(int threads)
        {
            Call call = prepare(NextChange());
            return Once(() => call(Suite.OnThreads(threads)));
        }
    }

    internal static double Median(double[] times) => times.Order().ElementAt(times.Length / 2);

    /// <summary>
    /// The best of the runs that fit in some milliseconds. For sweeps of thousands of cases, where BenchmarkDotNet
    /// would take days.
    /// </summary>
    internal static double Best(Action subject, double budget = 50, int mostRuns = int.MaxValue)
    {
        double best = double.PositiveInfinity;
        var clock = Stopwatch.StartNew();
        for (int run = 0; run == 0 || (run < mostRuns && clock.Elapsed.TotalMilliseconds < budget); run++)
            best = Math.Min(best, Once(subject));

        return best;
    }

    internal static double Once(Action subject)
    {
        long start = Stopwatch.GetTimestamp();
        subject();
        return 1000.0 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    [Benchmark]
    public void Run() => _subject();

    private static int NextChange() => s_lastChange = s_lastChange % MostChange + 1;

    private static double[] Times(Func<int, Action> prepare, int runs) =>
        [.. Enumerable.Range(0, runs).Select(_ => Once(prepare(NextChange())))];
}
