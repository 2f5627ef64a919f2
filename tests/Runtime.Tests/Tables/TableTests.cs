using RangeF.Tests.Support;

namespace RangeF.Tests.Tables;

/// <summary>
/// Whole tables, results for each row and lists, against a double loop over the function's own method.
/// </summary>
[Trait("Category", "Kernel")]
public class TableTests
{
    [Theory]
    [MemberData(nameof(Joins.Names), MemberType = typeof(Joins))]
    public void Every_way_matches_the_double_loop(string name)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed + 100 * name.Length);
            int keys = random.Pick(1, 3, 20, 1000);
            int spread = random.Pick(2, 10, 60, 10_000);
            Item[] left = Item.Some(random, random.Pick(0, 1, 9, 45, 90), keys, spread);
            Item[] right = Item.Some(random, random.Pick(0, 2, 50), keys, spread);
            Check(Joins.Named(name), left, right, random.Tabled());
        }
    }

    [Theory]
    [InlineData("box", 1, 300, "sorted")]
    [InlineData("box in key", 300, 12, "split by key")]
    [InlineData("box in key", 2, 3000, "sorted")]
    [InlineData("ahead in a box", 1, 300, "sorted")]
    [InlineData("linked", 4, 100, "split by key")]
    [InlineData("kendall", 1, 1 << 30, "symmetric")]
    [InlineData("beaten", 1, 1000, "A whole table:")]
    [Trait("Size", "Large")]
    public void A_table_of_real_size_takes_the_cheap_way(string name, int keys, int spread, string way)
    {
        var random = new Random(name.Length);
        Join twin = Joins.Named(name);
        Item[] items = Item.Some(random, 2500, keys, spread);

        Assert.Contains(way, twin.Pairs.Explain(items, [Range.All]));
        Assert.Equal(Rows(twin, items, items, (i, j) => i < j).Sum(), twin.Pairs.SumWithin(items));
        Assert.Equal(Rows(twin, items, items, (i, j) => i != j), twin.Pairs.SumForEach(items));
    }

    /// <summary>Large enough for threads, parts and halves.</summary>
    [Theory]
    [InlineData("recent", 5000, 300)]
    [InlineData("recent", 1, 70_000)]
    [InlineData("overlap", 1, 20_000)]
    [InlineData("kendall", 1, 1 << 30)]
    [InlineData("beaten", 1, 40)]
    [Trait("Size", "Large")]
    public void A_long_table_agrees_with_single_rows_on_any_threads(string name, int keys, int spread)
    {
        var random = new Random(keys);
        Join twin = Joins.Named(name);
        Item[] items = Item.Some(random, 70_000, keys, spread);

        long[] sums = twin.Pairs.SumForEach(items, new QueryOptions { MaxDegreeOfParallelism = 3 });

        Assert.Equal(sums, twin.Pairs.SumForEach(items, new QueryOptions { MaxDegreeOfParallelism = 1 }));
        foreach (int i in Enumerable.Range(0, 20).Select(_ => random.Next(items.Length)))
            Assert.Equal(items.Where((_, j) => j != i).Sum(other => twin.Method(items[i], other)), sums[i]);
    }

    [Fact]
    public void Two_types_match_the_double_loop_on_every_engine()
    {
        var random = new Random(1);
        foreach (QueryOptions options in random.EveryWay())
        {
            Item[] items = Item.Some(random, random.Pick(0, 40, 40), 1, 30);
            long[] times = [.. Enumerable.Range(0, random.Pick(0, 25, 25)).Select(_ => random.NextInt64(35))];
            (int Left, int Right)[] pairs =
            [
                .. from i in Indices(times)
                   from j in Indices(items)
                   where Joins.Holds(times[i], items[j])
                   select (i, j),
            ];

            Assert.Equal(pairs, Joins.HoldsPairs.ListBetween(times, items, options));
            Assert.Equal(pairs, Joins.HoldsPairs.ListBetween(times.ToList(), items, options));
            Assert.Equal(pairs, Joins.HoldsPairs.ListBetween(times.AsMemory(), items, options));
            Assert.Equal(
                Indices(times).Select(i => pairs.LongCount(pair => pair.Left == i)),
                Joins.HoldsPairs.SumForEach(times, items, options));
        }
    }

    private static IEnumerable<int> Indices<T>(T[] items) => Enumerable.Range(0, items.Length);

    private static long[] Rows(Join twin, Item[] left, Item[] right, Func<int, int, bool> counts)
    {
        long[] sums = new long[left.Length];
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length; j++)
                sums[i] += counts(i, j) ? twin.Method(left[i], right[j]) : 0;
        }

        return sums;
    }

    private static void Check(Join twin, Item[] left, Item[] right, QueryOptions options)
    {
        PairFunction<Item, long> f = twin.Pairs;
        Item[] middle = left[(left.Length / 4)..];
        Assert.Equal(Rows(twin, left, left, (i, j) => i < j).Sum(), f.SumWithin(left, options));
        Assert.Equal(Rows(twin, middle, middle, (i, j) => i < j).Sum(), f.SumWithin(left, ^middle.Length.., options));
        Assert.Equal(Rows(twin, left, right, (_, _) => true).Sum(), f.SumBetween(left, right, options));
        Assert.Equal(
            [Rows(twin, middle, left, (_, _) => true).Sum()], f.SumBetween(left, [(^middle.Length.., ..)], options));
        Assert.Equal(Rows(twin, left, left, (i, j) => i != j), f.SumForEach(left, options));
        Assert.Equal(Rows(twin, left, left, (_, _) => true), f.SumForEach(left, left, options));
        Assert.Equal(Rows(twin, left, right, (_, _) => true), f.SumForEach(left, right, options));
        Assert.Equal(
            Indices(left).Skip(1).Select(k => Rows(twin, left[..k], left[k..], (_, _) => true).Sum()),
            f.SumBetween(left, Ranges.Splits(left.Length), options));
        Assert.Equal(Pairs(left).Where(pair => pair.Left < pair.Right), f.ListWithin(left, options));
        Assert.Equal(Pairs(right), f.ListBetween(left, right, options));

        IEnumerable<(int Left, int Right)> Pairs(Item[] others) =>
            from i in Indices(left) from j in Indices(others) where twin.Method(left[i], others[j]) != 0 select (i, j);
    }
}
