using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests;

public class BadInputTests
{
    private static readonly PairFunction<long, long> Distance = Twin.Distance.As<long, long>();
    private static readonly PairFunction<double, double> RealDistance = Twin.Distance.As<double, double>();
    private static readonly long[] Five = [1, 2, 3, 4, 5];

    [Fact]
    public void A_bad_range_is_named_with_its_index()
    {
        Refused<ArgumentOutOfRangeException>(
            "ranges[1] = 4..2 is reversed", () => Distance.SumWithin(Five, [0..1, 4..2]));
        Refused<ArgumentOutOfRangeException>(
            "ranges[0] = ^1..^3 is reversed: it starts at 4 and ends at 2", () => Distance.SumWithin(
            Five, [^1..^3]));
        Refused<ArgumentOutOfRangeException>(
            "ranges[2] = 0..6 is out of bounds for 5 values", () => Distance.SumWithin(Five, [0..1, 0..5, 0..6]));
        Refused<ArgumentOutOfRangeException>(
            "ranges[0] = ^6..^0 is out of bounds", () => Distance.Explain(Five, [^6..^0]));
        Refused<ArgumentOutOfRangeException>("pairs[0].Left = 3..1", () => Distance.SumBetween(Five, [(3..1, ..)]));
        Refused<ArgumentOutOfRangeException>("pairs[1].Right = 0..3 is out of bounds for 2", () => Distance.SumBetween(
            Five, [1, 2], [(.., ..), (.., 0..3)]));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_not_finite_is_named_even_outside_every_range(double bad)
    {
        double[] values = [1, 2, bad];

        Refused<ArgumentException>("values[2] is", () => RealDistance.SumWithin(values, [0..2]));
        Refused<ArgumentException>("right[2] is", () => RealDistance.SumBetween([1.0], values, [(.., ..1)]));
        Refused<ArgumentException>("values[2] is", () => RealDistance.Index(values));
        Refused<ArgumentException>("values[2] is", () => RealDistance.Decompose(values));
        Refused<ArgumentException>("values[2] is", () => Twin.Named("zero").As<double, long>().SumWithin(values));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    public void An_overflow_names_the_first_query_and_the_remedy(int? regionBits)
    {
        long[] values = [long.MaxValue, -1, 0, long.MaxValue, long.MinValue];
        var tuning = new Tuning { RegionBits = regionBits, SplitsAlways = true };
        var options = new QueryOptions { Tuning = tuning, MaxDegreeOfParallelism = 3 };

        Assert.Equal([long.MaxValue], Distance.SumWithin(values, [2..4], options));
        Refused<OverflowException>(
            "ranges[1] = 3..5 does not fit in a long. Make the function return Int128", () =>
                Distance.SumWithin(values, [2..4, 3..5, 0..2], options));
        Refused<OverflowException>(
            "pairs[0] = (0..1, 1..2)", () => Distance.SumBetween(values, [(0..1, 1..2)], options));
        Refused<OverflowException>("whole series does not fit in a double", () => RealDistance.SumWithin(
            [double.MaxValue, double.MinValue], options));
    }

    [Fact]
    public void A_bad_option_is_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Engine", () => new QueryOptions { Engine = (Engine)9 });
        Assert.Throws<ArgumentOutOfRangeException>(
            "MaxDegreeOfParallelism", () => new QueryOptions { MaxDegreeOfParallelism = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("MaxMemoryBytes", () => new QueryOptions { MaxMemoryBytes = 0 });
        Assert.Equal(
            Environment.ProcessorCount, new QueryOptions { MaxDegreeOfParallelism = -1 }.MaxDegreeOfParallelism);
    }

    private static void Refused<TException>(string message, Func<object> call)
        where TException : Exception => Assert.Contains(message, Assert.Throws<TException>(call).Message);
}
