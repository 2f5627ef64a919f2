namespace RangeF.Tests.Calls;

public partial class CallTests
{
    [Fact]
    public void Every_kind_of_collection_gives_the_sums_of_an_array() => Assert.Empty(EveryCall.Faults());

    [Fact]
    public void A_sequence_against_itself_is_enumerated_once()
    {
        int items = 0;
        IEnumerable<double> values = Enumerable.Range(0, 4).Select(_ => (double)items++);

        Assert.Equal(6, FallsPairs.SumBetween(values, values));
        Assert.Equal(4, items);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        List<double> values = [1, 2, double.NaN];
        List<double> absent = null!;

        Assert.Throws<ArgumentOutOfRangeException>("range", () => FallsPairs.SumWithin(values, 1..4));
        Assert.Throws<ArgumentNullException>("values", () => FallsPairs.SumWithin(absent));
        Assert.Throws<ArgumentNullException>("right", () => FallsPairs.SumBetween(values, absent));
        Assert.Contains("[2]", Assert.Throws<ArgumentException>(() => FallsPairs.SumWithin(values, 1..)).Message);
    }

    [Fact]
    public void The_options_reach_every_call()
    {
        double[] array = [3, 1, 2];
        List<double> list = [.. array];
        Memory<double> memory = array;
        var cancelled = new QueryOptions { CancellationToken = new CancellationToken(canceled: true) };
        Func<object>[] calls =
        [
            () => FallsPairs.SumWithin(list, cancelled),
            () => FallsPairs.SumWithin(memory, cancelled),
            () => FallsPairs.SumWithin(list, 0..3, cancelled),
            () => FallsPairs.SumWithin(memory, 0..3, cancelled),
            () => FallsPairs.SumWithin(list, [0..3], cancelled),
            () => FallsPairs.SumWithin(memory, [0..3], cancelled),
            () => FallsPairs.SumBetween(list, array, cancelled),
            () => FallsPairs.SumBetween(memory, memory, cancelled),
            () => FallsPairs.SumBetween(list, [(.., ..)], cancelled),
            () => FallsPairs.SumBetween(memory, [(.., ..)], cancelled),
            () => FallsPairs.SumBetween(list, list, [(.., ..)], cancelled),
            () => FallsPairs.SumBetween(memory, memory, [(.., ..)], cancelled),
            () => FallsPairs.SumForEach(list, cancelled),
            () => FallsPairs.SumForEach(memory, cancelled),
            () => FallsPairs.SumForEach(list, Ranges.Before(3), cancelled),
            () => FallsPairs.SumForEach(memory, Ranges.Before(3), cancelled),
            () => FallsPairs.SumForEach(list, list, cancelled),
            () => FallsPairs.SumForEach(memory, memory, cancelled),
            () => FallsPairs.Index(list, cancelled),
            () => FallsPairs.Index(memory, cancelled),
        ];

        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Piecewise]
    private static bool Falls(double x, double y) => x > y;
}
