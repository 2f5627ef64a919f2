using RangeF.Tests.Support;

namespace RangeF.Tests.Indexing;

[Trait("Category", "Kernel")]
public class IndexTests
{
    public static TheoryData<Engine, string> Cases
    {
        get
        {
            TheoryData<Engine, string> cases = [];
            foreach (Engine engine in Configurations.OnlineEngines)
                Array.ForEach(["inversion", "equal", "distance", "opposite"], name => cases.Add(engine, name));

            return cases;
        }
    }

    /// <summary>
    /// Enough queries for several rebuilds, from several threads at once, with room for no tables, small ones and large
    /// ones.
    /// </summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Shared_index_matches_pair_by_pair_at_any_memory_limit(Engine engine, string name)
    {
        PairFunction<int, long> f = Twin.Named(name).As<int, long>();
        var random = new Random(name.Length);
        var direct = new QueryOptions { Engine = Engine.Direct };
        (int, int, int, double)[] sizes = [(5000, 900, 30, 1), (3000, 40, 200, 1.2), (300, 300, 3000, 100)];
        foreach ((int length, int keyCount, int queries, double room) in sizes)
        {
            int[] values = [.. Enumerable.Range(0, length).Select(_ => random.Next(keyCount) - keyCount / 2)];
            Range[] ranges = random.Ranges(length, queries);
            (Range Left, Range Right)[] pairs = random.Pairs(length, length, queries);
            long least = Refusals.LeastBytes(
                bytes => f.Index(values, new QueryOptions { Engine = engine, MaxMemoryBytes = bytes }));
            PairIndex<long> index = f.Index(
                values, new QueryOptions { Engine = engine, MaxMemoryBytes = (long)(least * room) });
            long[] within = new long[queries], between = new long[queries];

            Parallel.For(
                0,
                queries,
                k => (within[k], between[k]) =
                    (index.SumWithin(ranges[k]), index.SumBetween(pairs[k].Left, pairs[k].Right)));

            Assert.Equal(f.SumWithin(values, ranges, direct), within);
            Assert.Equal(f.SumBetween(values, pairs, direct), between);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Counts_past_32_bits_come_out_of_the_tables_whole(bool constant)
    {
        const int Length = 150_000;
        PairIndex<long> index = (constant ? Twin.Equal : Twin.Inversion).As<int, long>()
            .Index(
                [.. Enumerable.Range(0, Length).Select(i => constant ? 7 : -i)],
                new QueryOptions { MaxMemoryBytes = 50 << 20 });
        foreach (Range range in new Random(1).Ranges(Length, 200))
        {
            long length = range.GetOffsetAndLength(Length).Length;
            Assert.Equal(length * (length - 1) / 2, index.SumWithin(range));
        }
    }

    [Fact]
    public void Queries_of_more_than_2_to_the_32_pairs_are_whole_when_there_is_little_room_for_tables()
    {
        const int Length = 140_000;
        int[] falling = [.. Enumerable.Range(0, Length).Select(i => -i)];
        PairIndex<long> index =
            Twin.Inversion.As<int, long>().Index(falling, new QueryOptions { MaxMemoryBytes = 28 << 20 });

        Assert.Equal(70_000L * 70_000, index.SumBetween(..70_000, 70_000..));
        Assert.Equal(69_000L * 69_000, index.SumBetween(1..69_001, 70_500..139_500));
    }

    [Fact]
    public void It_keeps_its_memory_through_collections_and_other_batches()
    {
        var random = new Random(3);
        int[] values = random.Keys(20_000, 5000);
        Range[] ranges = random.Ranges(values.Length, 50);
        PairFunction<int, long> f = Twin.Distance.As<int, long>();
        PairIndex<long> index = f.Index(values);

        GC.Collect();
        f.SumWithin(random.Keys(20_000, 900), ranges);

        Assert.Equal(f.SumWithin(values, ranges), Array.ConvertAll(ranges, index.SumWithin));
    }

    [Fact]
    public void Later_changes_to_the_array_or_the_token_do_not_reach_it()
    {
        long[] values = [3, 2, 1];
        using var cancellation = new CancellationTokenSource();
        PairIndex<long>[] indexes = [.. Configurations.OnlineEngines.Select(engine =>
            Twin.Distance.As<long, long>().Index(
                values, new QueryOptions { Engine = engine, CancellationToken = cancellation.Token }))];

        Array.Clear(values);
        cancellation.Cancel();

        Assert.All(
            indexes, index => Assert.Equal([4, 4, 4, 4], Enumerable.Range(0, 4).Select(_ => index.SumWithin(..))));
    }

    [Fact]
    public void Triangles_says_that_it_is_offline() => Assert.Contains(
        "offline only",
        Assert.Throws<NotSupportedException>(
            () => Twin.Equal.As<int, long>().Index([1], new QueryOptions { Engine = Engine.Triangles })).Message);

    [Fact]
    public void Errors_name_the_range()
    {
        PairIndex<long> index = Twin.Distance.As<long, long>().Index([long.MinValue, 0, long.MaxValue]);

        Assert.Equal("right", Assert.Throws<ArgumentOutOfRangeException>(() => index.SumBetween(0..1, 2..4)).ParamName);
        Assert.Contains(
            "2..1 is reversed", Assert.Throws<ArgumentOutOfRangeException>(() => index.SumWithin(2..1)).Message);
        Assert.Contains("within 0..2", Assert.Throws<OverflowException>(() => index.SumWithin(0..2)).Message);
        Assert.Equal(long.MaxValue, index.SumWithin(1..));
    }
}
