using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Terms;
using RangeF.Tests.Support;

namespace RangeF.Tests.Execution;

/// <summary>What a call does when the memory limit is tight.</summary>
[Collection(HeapLimit.Alone)]
public partial class MemoryLimitTests
{
    private static readonly QueryOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    [Theory]
    [InlineData("windows")]
    [InlineData("sweeps")]
    [InlineData("whole")]
    [InlineData("anywhere")]
    public void More_threads_never_need_more_memory(string shape)
    {
        const int Length = 60_000;
        double[] values = Array.ConvertAll(Boxes.Dots(Length), dot => dot.X);
        PairFunction<double, double> distance = Twin.Distance.As<double, double>();
        Range[] windows = Ranges.Windows(Length, 2000, 10);
        Range[] ranges = shape switch
        {
            "windows" => windows,
            "sweeps" => [.. windows, .. windows, .. windows],
            "whole" => [Range.All],
            _ => new Random(1).Ranges(Length, 20),
        };
        long least = LeastLimit(bytes => distance.Explain(values, ranges, OneThread with { MaxMemoryBytes = bytes }));
        var many = new QueryOptions { MaxDegreeOfParallelism = 16, MaxMemoryBytes = least };

        Assert.Equal(distance.SumWithin(values, ranges), distance.SumWithin(values, ranges, many));
        Assert.Matches(@"\d threads?", distance.Explain(values, ranges, many));
    }

    [Fact]
    public void Windows_keep_the_threads_that_fit()
    {
        long[] values = new long[200_000];
        var options = new QueryOptions { MaxDegreeOfParallelism = 16, MaxMemoryBytes = 16 << 20 };

        string plan = Twin.Distance.As<long, long>().Explain(values, Ranges.Windows(values.Length, 100), options);

        Assert.Matches(@" [2-9] threads\s+Sliding", plan);
    }

    [Theory]
    [InlineData("differ", "windows")]
    [InlineData("differ", "scattered")]
    [InlineData("differ", "regions")]
    [InlineData("box", "windows")]
    [InlineData("box", "scattered")]
    public void Terms_in_waves_give_the_sums_of_brute_force(string name, string way)
    {
        const int Length = 400;
        var random = new Random(2);
        Boxes.Dot[] dots = Boxes.Dots(Length);
        (PairFunction<Boxes.Dot, long> f, Func<Boxes.Dot, Boxes.Dot, long> plain) = Boxes.Named(name);
        Range[] ranges = way == "windows" ? Ranges.Windows(Length, 150, 50) : random.Ranges(Length, 6);
        (Range Left, Range Right)[] pairs = [.. ranges.Zip(way == "windows" ? ranges : random.Ranges(Length, 6))];
        Tuning tuning = way switch
        {
            "windows" => new Tuning { Route = way },
            "scattered" => new Tuning { ShortPairs = 5000 },
            _ => new Tuning { RegionBits = 7 },
        };
        QueryOptions Within(long bytes) => new() { Tuning = tuning, MaxMemoryBytes = bytes };

        foreach (long spare in (long[])[0, 40 * Length, 300 * Length])
        {
            QueryOptions within = Within(spare + LeastLimit(bytes => Keep(f.Explain(dots, ranges, Within(bytes)))));
            QueryOptions between = Within(spare + LeastLimit(bytes => Keep(f.Explain(dots, pairs, Within(bytes)))));

            Assert.True(spare > 0 || f.Explain(dots, ranges, within).Contains("waves"));
            Assert.Equal(
                ranges.Select(range => Boxes.BruteForce(plain, dots, range, range, isWithin: true)),
                f.SumWithin(dots, ranges, within));
            Assert.Equal(
                pairs.Select(pair => Boxes.BruteForce(plain, dots, pair.Left, pair.Right, isWithin: false)),
                f.SumBetween(dots, pairs, between));
        }

        void Keep(string plan)
        {
            if (way == "windows" && !plan.Contains("Sliding"))
                throw new InsufficientMemoryException();
        }
    }

    [Fact]
    public void A_region_has_the_waves_of_its_series()
    {
        using var arena = new Arena();
        var items = new Items<Boxes.Dot>(Boxes.Dots(100), "dots", 0);
        Dataset data = DatasetReader.Read(Boxes.Named("differ").Pairs.Formula, items, items, arena, new Work(null));
        using var whole = new Expansion(data, .., mostPairs: 1, keepsIntegers: true);
        whole.KeepKeysWithin(0);
        using Expansion region = whole.On(10..90);

        Assert.Equal(whole.Terms.Count, region.Waves.Count);
        Assert.True(whole.Terms.Count > 1);
    }

    [Fact]
    public void Each_row_gets_its_sum_from_terms_in_waves()
    {
        Boxes.Dot[] dots = Boxes.Dots(400);
        PairFunction<Boxes.Dot, long> f = Boxes.Named("differ").Pairs;
        Range[] ranges = new Random(3).Ranges(dots.Length, dots.Length);
        long least = Refusals.LeastBytes(bytes => f.SumForEach(dots, ranges, new() { MaxMemoryBytes = bytes }));

        Assert.Equal(f.SumForEach(dots, ranges), f.SumForEach(dots, ranges, new() { MaxMemoryBytes = least }));
    }

    [Theory]
    [InlineData("windows")]
    [InlineData("scattered")]
    public void Terms_that_do_not_fit_together_stay_within_the_limit(string route)
    {
        const int Length = 30_000;
        const long Limit = 16 << 20;
        Boxes.Dot[] dots = Array.ConvertAll(Boxes.Dots(Length), dot => dot with { Y = dot.Shop % 7, Z = dot.Z % 11 });
        PairFunction<Boxes.Dot, long> f = Boxes.Named("differ").Pairs;
        Range[] ranges = [0..^1, 1..];
        long[] right = f.SumWithin(dots, ranges);
        long most = 0;
        double next = 0;
        long before = HeapLimit.LiveBytes();
        var options = new QueryOptions
        {
            MaxMemoryBytes = Limit,
            Tuning = new Tuning { Route = route },
            Progress = new Listener(done =>
            {
                if (done >= next)
                    (most, next) = (Math.Max(most, HeapLimit.LiveBytes() - before), done + 0.15);
            }),
        };

        Assert.Equal(right, f.SumWithin(dots, ranges, options));
        Assert.InRange(most, 0, Limit);
        Assert.InRange(next, 0.5, 2);
    }

    [Fact]
    public void The_limit_is_checked_before_any_value_is_copied()
    {
        int reads = 0;
        Func<int>[] rows = [.. Enumerable.Repeat<Func<int>>(() => reads++, 1000)];
        string[] words = [.. Enumerable.Repeat("word", 100_000)];
        var options = new QueryOptions { MaxMemoryBytes = 5000 };
        Func<object>[] calls =
        [
            () => FallsPairs.SumWithin(rows, options),
            () => FallsPairs.Index(rows, options),
            () => FallsPairs.Explain(rows, [Range.All], options),
            () => RangeQueries.InversionsWithin(words, options),
        ];

        foreach (Func<object> call in calls)
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains("just to copy them", Assert.Throws<InsufficientMemoryException>(call).Message);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 200_000);
        }

        Assert.Equal(0, reads);
    }

    [Piecewise]
    private static bool Falls(Func<int> a, Func<int> b) => a() > b();

    /// <summary>By bisection, as a route that fits is not the one whose need a refusal names.</summary>
    private static long LeastLimit(Action<long> call)
    {
        long refused = 1, enough = 1 << 26;
        while (enough - refused > 512)
        {
            long middle = (refused + enough) / 2;
            bool fits = Record.Exception(() => call(middle)) is not InsufficientMemoryException;
            (refused, enough) = fits ? (refused, middle) : (middle, enough);
        }

        return enough;
    }
}
