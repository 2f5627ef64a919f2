using RangeF.Core.Execution;
using RangeF.Graphs;
using RangeF.Tests.Support;

namespace RangeF.Tests.Execution;

/// <summary>Whole calls that fail at each allocation and each wait in turn, and the calls after them.</summary>
[Collection(HeapLimit.Alone)]
public partial class FailureTests
{
    private const int Length = 300;

    // A listener adds a hazard to every stride of every kernel, and only so many of those are tried.
    private const int MostTrialsWithProgress = 40;

    private static readonly int[] Values = [.. Enumerable.Range(0, Length).Select(i => i * 7919 % 211)];
    private static readonly (int X, int Y)[] Points = [.. Values.Zip(Enumerable.Reverse(Values))];
    private static readonly Range[] Anywhere = new Random(1).Ranges(Length, 60);
    private static readonly PairFunction<int, long> Distance = Twin.Distance.As<int, long>();

    private static readonly Dictionary<string, Func<QueryOptions, long[]>> Calls = new()
    {
        ["whole"] = options => [DominatesPairs.SumWithin(Points, options)],
        ["table"] = options => DominatesPairs.SumForEach(
            Points.AsSpan(0, 40), With(options, new() { Route = "tables", Sorts = true, PartItems = 16 })),
        ["list"] = options => [DominatesPairs.ListWithin(Points.AsSpan(0, 40), options).Count()],
        ["each"] = options => Distance.SumForEach(Values, options),
        ["windows"] = options => Distance.SumWithin(
            Values, Ranges.Windows(Length, 20), With(options, new() { SegmentItems = 80 })),
        ["strips"] = options => Distance.SumWithin(
            Values, Anywhere, With(options, new() { Plan = "Strips", ShortPairs = 0, BlockBits = 3 })),
        ["regions"] = options => Distance.SumWithin(Values, Anywhere, With(options, new() { RegionBits = 7 })),
        ["levels"] = options => DominatesPairs.SumWithin(
            Points, Anywhere, With(options, new() { ShortPairs = 0, ListedPairs = 10_000 })),
        ["index"] = options => [Distance.Index(Values, options).SumWithin(5..290)],
        ["graph"] = options => [Graph.FromEdges(Points).CountTriangles(options)],
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_thread_outlives_a_failed_call_and_the_next_is_right(string name)
    {
        var options = new QueryOptions { MaxDegreeOfParallelism = 3, Tuning = new Tuning { SplitsAlways = true } };

        FailInTurn(() => Calls[name](options), int.MaxValue);
        FailInTurn(() => Calls[name](options with { Progress = new Listener(_ => { }) }), MostTrialsWithProgress);
    }

    [Fact]
    public void A_range_that_a_column_widens_is_summed_exactly_or_overflows()
    {
        long[] values = [.. Enumerable.Range(0, 3000).Select(i => i % 2 == 0 ? 0 : 1L << 50)];
        Range[] ranges = ShortRanges(values.Length);
        Watched[] rows = Array.ConvertAll(values, value => new Watched(value, () => ranges[0] = ..));

        Assert.Throws<OverflowException>(() => GapPairs.SumWithin(rows, ranges));
    }

    [Fact]
    public void A_range_that_widens_between_two_pieces_is_summed_exactly()
    {
        long[] values = [.. Enumerable.Range(0, 3000).Select(i => i % 2 == 0 ? 0 : 1L << 50)];
        PairFunction<long, Int128> distance = Twin.Distance.As<long, Int128>();
        (Range, Range)[] pairs = Array.ConvertAll(ShortRanges(values.Length), range => (range, range));
        (Range, Range)[] widened = [.. pairs[..^1], (.., ..)];
        long least =
            Refusals.LeastBytes(bytes => distance.SumBetween(values, widened, new() { MaxMemoryBytes = bytes }));
        var options = new QueryOptions
        {
            MaxMemoryBytes = least,
            Progress = new Listener(_ => pairs[^1] = (.., ..)),
        };

        Assert.Equal((Int128)(2 * 1500 * 1500) << 50, distance.SumBetween(values, pairs, options)[^1]);
    }

    /// <summary>The segments are cut by then. Their check has a vector part, a tail, and two ends.</summary>
    [Theory]
    [InlineData(100, 98, 120)]
    [InlineData(100, 100, 118)]
    [InlineData(100, 100, 5000)]
    [InlineData(279, 277, 299)]
    [InlineData(279, 279, 297)]
    [InlineData(280, 280, 301)]
    [InlineData(280, 300, 299)]
    [InlineData(122, 121, 142)]
    public void A_window_that_leaves_its_segment_or_its_order_under_way_is_refused(int index, int start, int end)
    {
        Range[] windows = Ranges.Windows(Length, 20);
        var options = new QueryOptions
        {
            MaxDegreeOfParallelism = 1,
            Tuning = new Tuning { Route = "windows", SegmentItems = 80 },
            Progress = new Listener(_ => windows[index] = start..end),
        };

        Assert.Throws<InvalidOperationException>(() => Distance.SumWithin(Values, windows, options));
    }

    [Fact]
    public void A_left_range_that_a_column_stretches_into_the_right_array_is_refused()
    {
        (Range, Range)[] pairs = [(..Length, ..10), (..Length, ..Length)];
        Watched[] left = Array.ConvertAll(Values, value => new Watched(value, () => pairs[1].Item1 = ..(Length + 5)));
        var options = new QueryOptions { Tuning = new Tuning { Route = "windows" } };

        Assert.Throws<InvalidOperationException>(() => GapPairs.SumBetween(left, [.. left], pairs, options));
    }

    [Piecewise]
    private static bool Dominates((int X, int Y) a, (int X, int Y) b) => a.X > b.X && a.Y > b.Y;

    [Piecewise]
    private static long Gap(Watched a, Watched b) => Math.Abs(a.Value - b.Value);

    private static QueryOptions With(QueryOptions options, Tuning tuning) =>
        options with { Tuning = tuning with { SplitsAlways = true } };

    private static Range[] ShortRanges(int length) =>
        [.. Enumerable.Range(0, length).Select(k => k * 7919 % (length - 4)).Select(start => start..(start + 4))];

    private static void FailInTurn(Func<long[]> call, int mostTrials)
    {
        long[] right;
        var counting = new Injection(int.MaxValue, new IOException());
        using (counting)
            right = call();

        Assert.True(counting.Passed > 0);
        for (int hazard = 0; hazard < counting.Passed; hazard += 1 + counting.Passed / mostTrials)
        {
            var failure = new IOException();
            var injection = new Injection(hazard, failure);
            Exception? thrown;
            using (injection)
                thrown = Record.Exception(call);

            Assert.Same(injection.HasStruck ? failure : null, thrown);
            Assert.Equal(right, call());
            Assert.False(injection.HasStraggler, $"A thread outlived the failure at hazard {hazard}.");
        }
    }

    private sealed class Watched(long value, Action onRead)
    {
        public long Value
        {
            get
            {
                onRead();
                return value;
            }
        }
    }
}
