using RangeF.Benchmarks.Harness;
using RangeF.Benchmarks.RangeSums;

namespace RangeF.Benchmarks.Calls;

/// <summary>The smallest and the largest calls, and what calls allocate, all on one thread.</summary>
internal sealed class SingleCallSuite : Suite
{
    private static readonly QueryOptions OneThread = OnThreads(1);

    public override string Name => "calls";

    public override string Summary => "[TEXT...]  Tiny and huge calls, and their garbage.";

    public override void Run(string[] arguments)
    {
        // Allocation comes first, while the pool of working memory is still empty.
        (string Name, Func<string[]> Measure)[] rows =
        [
            ("allocated by Huber windows of 250 on 10⁶ log-normal doubles, σ = 3", LogNormalAllocation),
            ("garbage of |x − y| on 1,000 doubles", SmallGarbage),
            ("Huber on 30 doubles, against a plain loop", TinyHuber),
            ("inversions of 10⁸ integers, against Array.Sort", HugeInversions),
        ];
        Header("Work", "Yardstick", "RangeF", "Result");
        foreach ((string name, Func<string[]> measure) in Chosen(rows, row => row.Name, arguments))
            Row([name, .. measure()]);
    }

    private static string[] LogNormalAllocation()
    {
        double[] values = Array.ConvertAll(Inputs.Normal(1_000_000, mean: 0, deviation: 3), Math.Exp);
        Range[] windows = Ranges.Windows(values.Length, 250);
        double[] sums = [];
        long before = GC.GetTotalAllocatedBytes(precise: true);
        double time = Timing.Once(() => sums = Functions.HuberPairs.SumWithin(values, windows, OneThread));
        double megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
        Answers.RequireSame(PlainHuber(values.AsSpan(windows[^1])), sums[^1], "Huber windows");
        return ["", Time(time), $"{megabytes:0.#} MB"];
    }

    private static string[] SmallGarbage()
    {
        const int Calls = 20;
        double[] values = Inputs.Normal(1000 + Calls, mean: 0, deviation: 1);
        Functions.DistancePairs.SumWithin(values.AsSpan(0, 990), OneThread);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double time = Timing.Once(() =>
        {
            for (int call = 0; call < Calls; call++)
                Functions.DistancePairs.SumWithin(values.AsSpan(0, 1000 + call), OneThread);
        });
        double kilobytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e3 / Calls;
        return ["", Time(time / Calls), $"{kilobytes:0.#} KB"];
    }

    /// <summary>Each call has other values, and from 28 to 32 of them.</summary>
    private static string[] TinyHuber()
    {
        const int Calls = 1000;
        double[] values = Inputs.Normal(32 * Calls, mean: 0, deviation: 1);
        double plain = 0;
        double ours = 0;
        double yardstick = Timing.Best(() => plain = Total(items => PlainHuber(items.Span)), budget: 500);
        double time = Timing.Best(() => ours = Total(Exact), budget: 1500);
        Answers.RequireSame(plain, ours, "Huber on 30 doubles");
        return [Time(yardstick / Calls), Time(time / Calls), Ratio(yardstick / time)];

        static double Exact(ReadOnlyMemory<double> items) => Functions.HuberPairs.SumWithin(items.Span, OneThread);

        double Total(Func<ReadOnlyMemory<double>, double> sum) =>
            Enumerable.Range(0, Calls).Sum(call => sum(values.AsMemory(32 * call, 28 + call % 5)));
    }

    private static string[] HugeInversions()
    {
        // In a series that is its own mirror image, half of the pairs of unequal values are inversions.
        int[] half = Inputs.Uniform(50_000_000);
        int[] values = [.. half, .. half];
        values.AsSpan(half.Length).Reverse();
        long inversions = 0;
        double time = Timing.Once(() => inversions = RangeQueries.InversionsWithin(values, OneThread));
        double yardstick = Timing.Once(() => Array.Sort(values));

        long unequalPairs = 0;
        for (int i = 1, firstEqual = 0; i < values.Length; i++)
        {
            firstEqual = values[i] == values[i - 1] ? firstEqual : i;
            unequalPairs += firstEqual;
        }

        Answers.RequireSame(unequalPairs / 2, inversions, "inversions of 10⁸ integers");
        return [Time(yardstick), Time(time), Ratio(yardstick / time)];
    }

    private static double PlainHuber(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int j = 1; j < values.Length; j++)
        {
            for (int i = 0; i < j; i++)
                sum += Functions.Huber(values[i], values[j]);
        }

        return sum;
    }
}
