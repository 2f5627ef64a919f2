using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests;

/// <summary>The memory limit, progress and cancellation, on every engine and plan.</summary>
public class OptionsTests
{
    private const int Length = 600;

    private static readonly long[] Values = new Random(1).GetItems<long>(
        [.. Enumerable.Range(0, 90).Select(k => 7L * k)], Length);
    private static readonly PairFunction<long, long> Sign = Twin.Named("sign").As<long, long>();

    public static TheoryData<string> Ways =>
    [
        .. Configurations.Engines.Select(engine => $"{engine}"),
        .. Configurations.Plans.Select(plan => $"plan {plan}"),
        "regions",
    ];

    [Theory]
    [MemberData(nameof(Ways))]
    public void The_least_memory_that_a_refusal_asks_for_gives_the_same_sums_in_pieces(string way)
    {
        (Range, Range)[] pairs = new Random(2).Pairs(100, 100, 600);
        PairFunction<long, long> distance = Twin.Distance.As<long, long>();
        long[] values = Values[..100];
        long least = Refusals.LeastBytes(
            bytes => distance.SumBetween(values, pairs, With(way, new() { MaxMemoryBytes = bytes })));
        QueryOptions tight = With(way, new() { MaxMemoryBytes = least });

        Assert.Contains("In pieces of", distance.Explain(values, pairs, tight));
        Assert.Equal(distance.SumBetween(values, pairs), distance.SumBetween(values, pairs, tight));
        Assert.Throws<InsufficientMemoryException>(
            () => distance.SumBetween(values, pairs, tight with { MaxMemoryBytes = least - 1 }));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Progress_rises_to_one_and_cancellation_stops_the_work(string way)
    {
        Range[] ranges = new Random(3).Ranges(Length, 300);

        ProgressChecks.RisesToOne(options => Sign.SumWithin(Values, ranges, With(way, options)));
        ProgressChecks.CancelsAt(0.3, options => Sign.SumWithin(Values, ranges, With(way, options)));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_limit_of_int_MaxValue_threads_is_no_limit(string way)
    {
        Range[] ranges = new Random(4).Ranges(Length, 300);
        PairFunction<long, long> distance = Twin.Distance.As<long, long>();
        QueryOptions options = With(way, new() { MaxDegreeOfParallelism = int.MaxValue });

        Assert.Equal(distance.SumWithin(Values, ranges), distance.SumWithin(Values, ranges, options));
    }

    [Fact]
    public void Progress_does_not_take_the_lock_of_its_listener()
    {
        var listener = new LockWatcher();

        Sign.SumWithin(Values, Ranges.Windows(Length, 300), new QueryOptions { Progress = listener });

        Assert.True(listener.WasLocked.Count > 1);
        Assert.DoesNotContain(true, listener.WasLocked);
    }

    [Fact]
    public void A_token_that_is_already_cancelled_stops_even_empty_work() =>
        Assert.Throws<OperationCanceledException>(() => Sign.SumWithin(
            [], new QueryOptions { CancellationToken = new CancellationToken(canceled: true) }));

    [Fact]
    public void Values_of_every_magnitude_fit_a_modest_limit()
    {
        double[] values =
            [.. Enumerable.Range(0, 2000).Select(k => (k % 3) switch { 0 => 1e300, 1 => 1e-300 * k, _ => k })];
        var options = new QueryOptions { MaxMemoryBytes = 64 << 20 };
        PairFunction<double, double> slanted = Twin.Named("slanted").As<double, double>();

        Assert.Equal([2 * 1e-300], slanted.SumWithin(values, [1..3], options));
        Assert.Equal(2 * 1e-300, slanted.Index(values.AsSpan(0, 200), options).SumWithin(1..3));
    }

    private static QueryOptions With(string way, QueryOptions options) => way.Split(' ') switch
    {
        ["plan", string plan] => options with { Tuning = new Tuning { Plan = plan, ShortPairs = 0 } },
        ["regions"] => options with { Tuning = new Tuning { RegionBits = 6 } },
        _ => options with { Engine = Enum.Parse<Engine>(way) },
    };

    private sealed class LockWatcher : IProgress<double>
    {
        public List<bool> WasLocked { get; } = [];

        public void Report(double value) => WasLocked.Add(Monitor.IsEntered(this));
    }
}
