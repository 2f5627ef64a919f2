namespace RangeF.Statistics.Tests;

/// <summary>What every statistic promises about bad input and about its options.</summary>
public class ContractTests
{
    private static readonly Dictionary<string, Action<double[], Range, QueryOptions?>> Batches = new()
    {
        [nameof(MannKendall)] = (values, range, options) => MannKendall.Test(values, [range], options),
        [nameof(SenSlope)] = (values, range, options) => SenSlope.Fit(values, Times(values), [range], options),
        [nameof(Pettitt)] = (values, range, options) => Pettitt.Test(values, [range], options),
        [nameof(MannWhitney)] = (values, range, options) => MannWhitney.Test(values, [(range, ..)], options),
        [nameof(Gini)] = (values, range, options) => Gini.MeanDifference(values, [range], options),
        [nameof(Energy)] = (values, range, options) => Energy.Distance(values, [(range, ..)], options),
        [nameof(Simpson)] = (values, range, options) => Simpson.Index(values, [range], options),
        [nameof(EDivisive)] = (values, range, options) => EDivisive.FindChangesWithin(values, [range], null, options),
        [nameof(Auc)] = (values, range, options) => Auc.Of(values, Labels(values), [range], options),
        [nameof(Auc.Weighted)] = (values, range, options) =>
            Auc.Weighted(values, Labels(values), Times(values), [range], options),
        [nameof(Auc.DeLong)] = (values, range, options) => Auc.DeLong(values, Labels(values), [range], 0.9, options),
        [nameof(KendallTau)] = (values, range, options) => KendallTau.Test(values, Times(values), [range], options),
        [nameof(HarrellC)] = (values, range, options) => HarrellC.Of(Cases(values), [range], options),
        [nameof(HarrellC.Count)] = (values, range, options) => HarrellC.Count(Cases(values), [range], options),
    };

    private static readonly Dictionary<string, Action<double[], Range, QueryOptions?>> Calls = new(Batches)
    {
        [nameof(MannKendall.Fit)] = (values, _, options) => MannKendall.Fit(values, settings: null, options),
        [nameof(TrendCorrection.HirschSlack)] = (values, _, options) =>
            MannKendall.Fit(values, new TrendOptions { Period = 2, Correction = TrendCorrection.HirschSlack }, options),
        [nameof(KendallTau.Matrix)] = (values, _, options) => KendallTau.Matrix([values, values, values], options),
        [nameof(Noise)] = (values, _, options) => Noise.Lag1(values, options),
        [nameof(EDivisive.FindSeasonalChanges)] = (values, _, options) =>
            EDivisive.FindSeasonalChanges(values, 11, new() { Correlated = true }, options),
    };

    public static TheoryData<string> Names { get; } = [.. Calls.Keys];

    public static TheoryData<string> NamesOfBatches { get; } = [.. Batches.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_value_that_is_not_finite_is_named(string name)
    {
        foreach (double bad in (double[])[double.NaN, double.NegativeInfinity])
        {
            var refusal = Assert.Throws<ArgumentException>(() => Calls[name]([.. Samples.Nile, bad], .., null));
            Assert.Matches(@"^(values|scores|x|cases|columns\[0\])\[100\]", refusal.Message);
        }
    }

    [Theory]
    [MemberData(nameof(NamesOfBatches))]
    public void A_reversed_or_outlying_range_is_named(string name)
    {
        foreach (Range range in (Range[])[9..3, 0..101, ^101..])
        {
            var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => Calls[name](Samples.Nile, range, null));
            Assert.Contains($"{range}", refusal.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancellation_is_seen(string name) => Assert.ThrowsAny<OperationCanceledException>(
        () => Calls[name](Samples.Nile, .., new() { CancellationToken = new(canceled: true) }));

    [Theory]
    [MemberData(nameof(Names))]
    public void Work_past_the_memory_limit_is_refused(string name) => Assert.Throws<InsufficientMemoryException>(
        () => Calls[name](Samples.Noise(20_000, 0, _ => 0), .., new() { MaxMemoryBytes = 1000 }));

    [Fact]
    public void A_limit_that_is_enough_for_one_thread_is_enough_for_many()
    {
        double[] values = Samples.Noise(240, 0, _ => 0);
        Range[] ranges = Ranges.Windows(values.Length, 30, 30);
        var one = new QueryOptions { MaxDegreeOfParallelism = 1, MaxMemoryBytes = 50_000 };

        Assert.Equal(
            Pettitt.Test(values, ranges, one), Pettitt.Test(values, ranges, one with { MaxDegreeOfParallelism = 16 }));
    }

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
            () => SenSlope.Fit([1.0]),
            () => MannKendall.Fit([1.0]),
            () => Pettitt.Test([1.0]),
            () => Gini.MeanDifference([1.0]),
            () => Simpson.Index([1]),
            () => MannWhitney.Test([], [1.0]),
            () => Energy.Distance([1.0], ReadOnlySpan<double>.Empty),
            () => EDivisive.BestSplit([1.0, 2.0]),
        },
        call => Assert.Contains("needs at least", Brute.Refusal(call)));

    private static double[] Times(double[] values) => Samples.Noise(values.Length, 0, i => i);

    private static bool[] Labels(double[] values) => [.. values.Select((_, i) => i % 3 == 0)];

    private static SurvivalCase[] Cases(double[] values) =>
        [.. values.Select((value, i) => new SurvivalCase(i % 50, i % 3 > 0, value))];

    private sealed class Recorder : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
