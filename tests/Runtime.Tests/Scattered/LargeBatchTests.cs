using RangeF.Core.Execution;
using RangeF.Core.Simd;
using RangeF.Tests.Support;

namespace RangeF.Tests.Scattered;

/// <summary>
/// Batches so large that the planner, the threads and the reuse of arrays act on their own. A merge sort is the twin.
/// </summary>
[Trait("Category", "Kernel")]
public class LargeBatchTests
{
    private const int Checked = 12;

    private static readonly QueryOptions OneThread = new() { MaxDegreeOfParallelism = 1 };
    private static readonly PairFunction<long, long> Inversions = Twin.Inversion.As<long, long>();
    private static readonly PairFunction<long, long> EqualPairs = Twin.Equal.As<long, long>();
    private static readonly PairFunction<long, long> Distance = Twin.Distance.As<long, long>();

    [Theory]
    [InlineData(70_000, 70_000, 1 << 26, 70_000, "borders and tails")]
    [InlineData(32_769, 32_767, 32_768, 32_769, "borders and tails")]
    [InlineData(65_536, 65_537, 5, 65_536, "dot products")]
    [InlineData(140_000, 33_000, 1 << 20, 2_000, "regions of 16,384")]
    [InlineData(140_000, 20, 1 << 20, 1_000, "Sliding")]
    [InlineData(100_000, 24, 1 << 20, 100_000, "a scan")]
    [InlineData(50_000, 40_000, 1 << 20, 30, "pair by pair")]
    [InlineData(200, 40_000, 1 << 20, 200, "a table")]
    [Trait("Size", "Large")]
    public void Auto_is_right_and_says_how(int length, int count, int bound, int longest, string plan)
    {
        List<(long[] Kept, long[] Copy)> earlier = [];

        // The second round runs on the first one's arrays, which hold stale data, and shares even its light passes
        // between threads.
        for (int seed = 0; seed < 2; seed++)
        {
            var random = new Random(seed);
            var options =
                new QueryOptions { MaxDegreeOfParallelism = 3, Tuning = new Tuning { SplitsAlways = seed == 1 } };
            long[] values =
                [.. Enumerable.Range(0, length).Select(_ => random.NextInt64(bound))], untouched = [.. values];
            Range[] ranges =
                [.. Enumerable.Range(0, count).Select(_ => random.Next(longest + 1))
                    .Select(width => At(random.Next(length - width + 1), width))];
            long[][] sums =
                [.. new[] { Inversions, EqualPairs, Distance }.Select(f => f.SumWithin(values, ranges, options))];
            foreach (int k in Enumerable.Range(0, Checked).Select(k => (count - 1) * k / (Checked - 1)))
                Assert.Equal(BySorting(values[ranges[k]]), (sums[0][k], sums[1][k], sums[2][k]));

            // Within a range are the pairs within its halves, and those between them.
            (Range Left, Range Right)[] halves = Array.ConvertAll(ranges, Halves);
            long[] between = Inversions.SumBetween(values, halves, options);
            long[] lefts = Inversions.SumWithin(values, Array.ConvertAll(halves, pair => pair.Left), options);
            long[] rights = Inversions.SumWithin(values, Array.ConvertAll(halves, pair => pair.Right), OneThread);
            Assert.Equal(sums[0], between.Select((sum, k) => sum + lefts[k] + rights[k]));
            Assert.Equal(untouched, values);
            earlier.AddRange(sums.Select(result => (result, result.ToArray())));
            AssertPlan(plan, Inversions.Explain(values, ranges, OneThread));
        }

        Assert.All(earlier, result => Assert.Equal(result.Copy, result.Kept));
    }

    [Fact]
    public void Windows_and_splits_slide()
    {
        var random = new Random(1);
        long[] values = [.. Enumerable.Range(0, 80_000).Select(_ => random.NextInt64(1 << 30))];
        (Range[] windows, (Range, Range)[] splits) =
            (Ranges.Windows(values.Length, 9000), Ranges.Splits(values.Length));

        Assert.Contains("Sliding", Inversions.Explain(values, windows, OneThread));
        Assert.Contains("All splits", Inversions.Explain(values, splits, OneThread));
        Assert.Equal(BySorting(values[windows[50_000]]).Inversions, Inversions.SumWithin(values, windows)[50_000]);
        Assert.Equal(
            BySorting(values).Inversions - BySorting(values[..70_000]).Inversions - BySorting(
                values[70_000..]).Inversions,
            Inversions.SumBetween(values, splits)[69_999]);
    }

    [Fact]
    public void A_few_overlapping_windows_between_go_to_short_regions()
    {
        var random = new Random(2);
        long[] values = [.. Enumerable.Range(0, 100_000).Select(_ => random.NextInt64(1 << 30))];
        Range[] windows = [.. Enumerable.Range(0, 20).Select(k => At(4000 * k, 10_000))];
        (Range, Range)[] halves = Array.ConvertAll(windows, Halves);

        Assert.Contains("regions of 16,384", Inversions.Explain(values, halves, OneThread));
        Assert.Equal(
            Inversions.SumBetween(values, halves, new QueryOptions { Engine = Engine.Direct }),
            Inversions.SumBetween(values, halves));
    }

    [Fact]
    public void Callers_on_several_threads_do_not_share_arrays()
    {
        Range[] ranges = new Random(0).Ranges(25_000, 25_000);
        long[] choices = [.. Enumerable.Range(0, 9000).Select(k => (long)k)];
        long[][] series =
            [.. Enumerable.Range(0, 4)
                .Select(seed => new Random(seed).GetItems<long>(choices, 25_000))];
        long[][] expected = Array.ConvertAll(series, values => Distance.SumWithin(values, ranges));

        Parallel.For(0, 16, k => Assert.Equal(expected[k % 4], Distance.SumWithin(series[k % 4], ranges)));
    }

    /// <summary>Narrower vectors move the crossovers, so they are held only to having a plan.</summary>
    private static void AssertPlan(string plan, string explanation) =>
        Assert.Contains(Lanes.Width == 512 ? plan : "comparison", explanation);

    private static Range At(int start, int width) => start..(start + width);

    private static (Range, Range) Halves(Range range)
    {
        int middle = (range.Start.Value + range.End.Value) / 2;
        return (range.Start..middle, middle..range.End);
    }

    private static (long Inversions, long EqualPairs, long Distance) BySorting(long[] values)
    {
        long[] sorted = [.. values];
        long inversions = MergeSort(sorted, new long[sorted.Length]);
        return (
            inversions,
            sorted.GroupBy(value => value, (key, all) => KeyValuePair.Create(key, all.Count())).Sum(
                group => (long)group.Value * (group.Value - 1) / 2),
            sorted.Select((value, k) => value * (2L * k + 1 - sorted.Length)).Sum());
    }

    private static long MergeSort(Span<long> values, Span<long> spare)
    {
        if (values.Length < 2)
            return 0;

        int middle = values.Length / 2;
        long inversions = MergeSort(values[..middle], spare) + MergeSort(values[middle..], spare);
        values.CopyTo(spare);
        for (int i = 0, j = middle; i + j - middle < values.Length;)
        {
            bool takesRight = i == middle || (j < values.Length && spare[j] < spare[i]);
            inversions += takesRight ? middle - i : 0;
            values[i + j - middle] = takesRight ? spare[j++] : spare[i++];
        }

        return inversions;
    }
}
