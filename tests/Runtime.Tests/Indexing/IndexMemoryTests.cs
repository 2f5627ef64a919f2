using RangeF.Tests.Support;

namespace RangeF.Tests.Indexing;

/// <summary>What an index holds, and how it answers without tables.</summary>
[Collection(HeapLimit.Alone)]
public class IndexMemoryTests
{
    private const long Megabyte = 1 << 20;

    [Theory]
    [InlineData("two", true)]
    [InlineData("three", false)]
    [InlineData("box", false)]
    [InlineData("gap", true)]
    public void At_first_it_holds_at_most_128_MB(string name, bool hasTables)
    {
        Boxes.Dot[] dots = Boxes.Dots(name == "two" ? 50_000 : 20_000);
        long before = HeapLimit.LiveBytes();
        PairIndex<long> index = Boxes.Named(name).Pairs.Index(dots);

        AssertGrowsAtMost(128 * Megabyte, before);
        Assert.Equal(hasTables, index.HasTables);
        CheckSomeQueries(index, name, dots, new Random(1), longest: 1500);
    }

    [Theory]
    [InlineData("one", Engine.Auto, 3)]
    [InlineData("one", Engine.Mo, 5)]
    [InlineData("one", Engine.Equality, 8)]
    [InlineData("two", Engine.Auto, 12)]
    [InlineData("gap", Engine.Auto, 8)]
    [InlineData("same", Engine.Auto, 3)]
    [InlineData("three", Engine.Direct, 2)]
    [InlineData("three", Engine.Mo, 8)]
    [InlineData("box", Engine.Equality, 8)]
    [InlineData("differ", Engine.Auto, 8)]
    public void It_stays_within_the_limit_as_queries_add_up(string name, Engine engine, long megabytes)
    {
        var random = new Random(2);
        Boxes.Dot[] dots = Boxes.Dots(4000);
        long before = HeapLimit.LiveBytes();
        PairIndex<long> index = Boxes.Named(name).Pairs.Index(
            dots, new QueryOptions { Engine = engine, MaxMemoryBytes = megabytes * Megabyte });
        for (int k = 0; k < (name is "one" or "same" ? 5000 : 20); k++)
            index.SumWithin(random.Range(dots.Length));

        CheckSomeQueries(index, name, dots, random, longest: 1000);
        AssertGrowsAtMost(megabytes * Megabyte, before);
        GC.KeepAlive(index);
    }

    /// <summary>Where a batch would need more than the tables, it builds them, though they do not pay.</summary>
    [Theory]
    [InlineData("one", 9000)]
    [InlineData("same", 5000)]
    [InlineData("gap", 3000)]
    [InlineData("two", 2000)]
    [InlineData("grouped", 9000)]
    [InlineData("differ", 300)]
    public void The_limit_that_a_refusal_names_for_a_short_series_serves_every_query(string name, int length)
    {
        Boxes.Dot[] dots = Boxes.Dots(length);
        PairFunction<Boxes.Dot, long> f = Boxes.Named(name).Pairs;
        long least = Refusals.LeastBytes(bytes => f.Index(dots, new QueryOptions { MaxMemoryBytes = bytes }));
        PairIndex<long> index = f.Index(dots, new QueryOptions { MaxMemoryBytes = least });

        Assert.Equal(f.SumBetween(dots, [(1.., ..^1)])[0], index.SumBetween(1.., ..^1));
        Assert.Equal(f.SumWithin(dots), index.SumWithin(..));
        Assert.True(index.HasTables || name != "grouped");
    }

    [Fact]
    public void Tables_come_once_the_queries_have_paid_for_them()
    {
        Boxes.Dot[] dots = Boxes.Dots(3000);
        PairIndex<long> index = Boxes.Named("three").Pairs.Index(dots);
        index.SumWithin(..10);
        Assert.False(index.HasTables);

        Parallel.For(0, 60_000, k => index.SumWithin((k % 2000)..(k % 2000 + 10)));

        Assert.True(index.HasTables);
        CheckSomeQueries(index, "three", dots, new Random(3), longest: 3000);
    }

    /// <summary>Under this limit they would fit, with blocks so long that a batch is faster.</summary>
    [Fact]
    public void Tables_that_would_not_pay_are_not_built()
    {
        Boxes.Dot[] dots = Boxes.Dots(3000);
        PairIndex<long> index = Boxes.Named("three").Pairs.Index(dots, new() { MaxMemoryBytes = 30 * Megabyte });

        for (int k = 0; k < 600; k++)
            index.SumWithin(..);

        Assert.False(index.HasTables);
    }

    [Fact]
    public void Short_queries_call_for_no_larger_tables()
    {
        PairIndex<long> index = Boxes.Named("one").Pairs.Index(Boxes.Dots(20_000));
        long before = HeapLimit.LiveBytes();

        for (int k = 0; k < 300_000; k++)
            index.SumWithin(..5);

        AssertGrowsAtMost(Megabyte, before);
        GC.KeepAlive(index);
    }

    [Fact]
    public void Without_tables_it_names_an_overflow_and_refuses_only_what_does_not_fit()
    {
        long[] values = new long[200_000];
        (values[1], values[2]) = (long.MinValue, long.MaxValue);
        PairIndex<long> index =
            Twin.Distance.As<long, long>().Index(values, new QueryOptions { MaxMemoryBytes = 8 * Megabyte });
        GC.Collect();

        Assert.Equal(long.MaxValue, index.SumWithin(2..4));
        Assert.Contains("within 1..3", Assert.Throws<OverflowException>(() => index.SumWithin(1..3)).Message);
        Assert.Throws<InsufficientMemoryException>(() => index.SumWithin(3..));
    }

    /// <summary>The first gets smaller tables. The second runs out of memory before it has any.</summary>
    [Theory]
    [InlineData("one", Engine.Auto)]
    [InlineData("two", Engine.Mo)]
    public void It_answers_in_a_heap_that_has_no_room_for_its_tables(string name, Engine engine)
    {
        Boxes.Dot[] dots = Boxes.Dots(70_000);
        using var limit = new HeapLimit(48 * Megabyte);
        PairIndex<long> index = Boxes.Named(name).Pairs.Index(dots, new QueryOptions { Engine = engine });

        CheckSomeQueries(index, name, dots, new Random(4), longest: 1500);
    }

    /// <summary>It may shrink, as the pool's threads let go of an earlier test's objects.</summary>
    private static void AssertGrowsAtMost(long bytes, long before) =>
        Assert.InRange(HeapLimit.LiveBytes() - before, long.MinValue, bytes);

    private static void CheckSomeQueries(
        PairIndex<long> index, string name, Boxes.Dot[] dots, Random random, int longest)
    {
        Func<Boxes.Dot, Boxes.Dot, long> plain = Boxes.Named(name).Plain;
        foreach (int length in (int[])[0, 1, 7, longest / 3, longest])
        {
            Range left = Somewhere(length), right = Somewhere(length / 2 + 1);
            Assert.Equal(Boxes.BruteForce(plain, dots, left, left, isWithin: true), index.SumWithin(left));
            Assert.Equal(Boxes.BruteForce(plain, dots, left, right, isWithin: false), index.SumBetween(left, right));
        }

        Range Somewhere(int length)
        {
            int start = random.Next(dots.Length - length + 1);
            return start..(start + length);
        }
    }
}
