namespace RangeF.Statistics.Tests;

/// <summary>What every statistic promises about bad input and about its options.</summary>
public class ContractTests
{
    private static readonly Dictionary<string, Action<double[], Range, QueryOptions?>> Calls = new()
    {
        [nameof(MannKendall)] = (values, range, options) => MannKendall.Test(values, [range], options),
        [nameof(SenSlope)] = (values, range, options) => SenSlope.Fit(values, Samples.Noise(values.Length, 0, i => i), [range], options),
        [nameof(Pettitt)] = (values, range, options) => Pettitt.Test(values, [range], options),
        [nameof(MannWhitney)] = (values, range, options) => MannWhitney.Test(values, [(range, ..)], options),
        [nameof(Gini)] = (values, range, options) => Gini.MeanDifference(values, [range], options),
        [nameof(Energy)] = (values, range, options) => Energy.Distance(values, [(range, ..)], options),
        [nameof(Simpson)] = (values, range, options) => Simpson.Index(values, [range], options),
        [nameof(EDivisive)] = (values, range, options) => EDivisive.FindChangesWithin(values, [range], null, options),
    };

    public static TheoryData<string> Names { get; } = [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_value_that_is_not_finite_is_named(string name) => Assert.All([double.NaN, double.NegativeInfinity], bad =>
        Assert.Contains("values[100]", Assert.Throws<ArgumentException>(() => Calls[name]([.. Samples.Nile, bad], .., null)).Message));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_reversed_or_outlying_range_is_named(string name) => Assert.All([9..3, 0..101, ^101..], range =>
        Assert.Contains($"{range}", Assert.Throws<ArgumentOutOfRangeException>(() => Calls[name](Samples.Nile, range, null)).Message));

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancellation_is_seen(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() => Calls[name](Samples.Nile, .., new() { CancellationToken = new(canceled: true) }));

    [Theory]
    [MemberData(nameof(Names))]
    public void Work_past_the_memory_limit_is_refused(string name) =>
        Assert.Throws<InsufficientMemoryException>(() => Calls[name](Samples.Noise(20_000, 0, _ => 0), .., new() { MaxMemoryBytes = 1000 }));

    [Theory]
    [MemberData(nameof(Names))]
    public void Progress_rises_to_1_and_the_input_is_unchanged(string name)
    {
        double[] values = [.. Samples.Sunspots];
        var progress = new Recorder();

        Calls[name](values, .., new() { Progress = progress });

        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
        Assert.Equal(Samples.Sunspots, values);
    }

    [Fact]
    public void Too_few_values_are_refused_with_the_number_needed() => Assert.All(
        new Action[]
        {
            () => SenSlope.Fit([1.0]), () => Pettitt.Test([1.0]), () => Gini.MeanDifference([1.0]), () => Simpson.Index([1]),
            () => MannWhitney.Test([], [1.0]), () => Energy.Distance([1.0], ReadOnlySpan<double>.Empty), () => EDivisive.BestSplit([1.0, 2.0]),
        },
        call => Assert.Contains("needs at least", Assert.Throws<ArgumentException>(call).Message));

    private sealed class Recorder : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
