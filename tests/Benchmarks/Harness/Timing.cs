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
/// Times a call in this process, so that it and its yardstick see the same machine within the same minute.
/// </summary>
public class Timing
{
    /// <summary>The greatest number that <see cref="MedianOfSizes"/> hands out.</summary>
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

    /// <summary>
    /// The median of some calls, in milliseconds. Each gets a number that no other call of the process gets, by which
    /// it changes its size a little, so that nothing is gained from a call of the same size before it.
    /// </summary>
    internal static double MedianOfSizes(Action<int> subject, int runs = 5)
    {
        double[] times = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            s_lastChange = s_lastChange % MostChange + 1;
            times[run] = Once(() => subject(s_lastChange));
        }

        Array.Sort(times);
        return times[runs / 2];
    }

    /// <summary>
    /// The best of the runs that fit in some milliseconds. For sweeps of thousands of cases, where <see cref="Median"/>
    /// would take days.
    /// </summary>
    internal static double Best(Action subject, double budget = 50)
    {
        double best = double.PositiveInfinity;
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start).TotalMilliseconds < budget;)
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
}
