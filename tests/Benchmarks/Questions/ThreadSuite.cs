using System.Diagnostics;
using RangeF.Benchmarks.Harness;
using RangeF.Core.Execution;

namespace RangeF.Benchmarks.Questions;

/// <summary>
/// Whole tables on one thread and on two, and how far their work splits. For the latter a call plans for 16 threads,
/// but the caller runs each parallel step's tasks itself, one after another. So its time is all the CPU time, with no
/// spinning, waiting or sharing of cores in it.
/// </summary>
internal sealed class ThreadSuite : Suite
{
    private const int Rows = 1_000_000;
    private const int ManyThreads = 16;
    private const int Runs = 5;

    public override string Name => "threads";

    public override string Summary => "[TEXT...]  Whole tables of 10⁶ rows on two threads, and their serial share.";

    public override void Run(string[] arguments)
    {
        Row[] rows = Tables.Of(Rows, group: 100);
        long[] moments = Tables.Moments(Rows);
        double[] x = Array.ConvertAll(rows, row => row.X);
        (Range, Range)[] splits = Ranges.Splits(Rows);
        PairFunction<Row, long> recent = Functions.RecentPairs(Tables.Spacing * Rows / 10);
        (string Name, Call Call)[] calls =
        [
            ("Kendall's S", options => Functions.KendallPairs.SumWithin(rows, options)),
            ("|x − y|", options => Functions.DistancePairs.SumWithin(x, options)),
            ("recent", options => recent.SumForEach(rows, options)),
            ("active", options => Functions.InsidePairs.SumForEach(moments, rows, options)),
            ("pareto", options => Functions.BeatenPairs.SumForEach(rows, options)),
            ("all splits, x > y", options => Functions.AbovePairs.SumBetween(x, splits, options)),
            ("all splits, |x − y|", options => Functions.DistancePairs.SumBetween(x, splits, options)),
        ];
        Header("Work", "One thread", "Two threads", "Gain", "Outside parallel steps", "On 2 to 7 threads");
        foreach ((string name, Call call) in Chosen(calls, each => each.Name, arguments))
        {
            int runs = Timing.Once(() => call(OnThreads(2))) > 1000 ? 1 : Runs;
            Answers.RequireSame(call(OnThreads(1)), call(OnThreads(ManyThreads)), name);
            (double one, double two) = Timing.OnOneThreadAndTwo(_ => call, runs);
            (double serial, double narrow) =
                Enumerable.Range(0, runs).Select(_ => Shares(call)).Order().ElementAt(runs / 2);
            Row(name, Time(one), Time(two), Ratio(one / two), $"{serial:P0}", $"{narrow:P0}");
        }
    }

    /// <summary>Of the time outside parallel steps, and of that in steps which leave most threads idle.</summary>
    private static (double Serial, double Narrow) Shares(Call call)
    {
        // A step within a step has the threads of both, multiplied.
        double[] timeByThreads = new double[ManyThreads + 1];
        int busy = 1;
        var watch = Stopwatch.StartNew();
        call(OnThreads(ManyThreads) with { Tuning = new Tuning { Scheduler = Schedule } });
        SwitchTo(1);
        double all = timeByThreads.Sum();
        return (timeByThreads[1] / all, timeByThreads[2..(ManyThreads / 2)].Sum() / all);

        void Schedule(int count, Action<int> task, int threads)
        {
            int outer = busy;
            SwitchTo(Math.Min(outer * threads, ManyThreads));
            for (int index = 0; index < count; index++)
                task(index);

            SwitchTo(outer);
        }

        void SwitchTo(int threads)
        {
            timeByThreads[busy] += watch.Elapsed.TotalMilliseconds;
            busy = threads;
            watch.Restart();
        }
    }
}
