using System.Numerics;
using RangeF.Tests.Support;

namespace RangeF.Tests.Rows;

/// <summary>Random functions over rows against exact brute force.</summary>
[Trait("Category", "Kernel")]
public class RandomRowTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1000, 2)]
    [InlineData(2000, 3)]
    [Trait("Size", "Large")]
    public void Sliding_batches_are_exact(int firstSeed, int mostComparisons)
    {
        for (int seed = firstSeed; seed < firstSeed + 100; seed++)
        {
            var random = new Random(seed);
            var function = new RandomRowFunction(random, mostComparisons);
            Row[] rows = Row.Some(random, random.Next(20));
            QueryOptions[] ways = [new(), random.Sliding(), random.Tabled()];
            Check<double>(random, function, rows, slides: true, ways);
            Check<decimal>(random, function, rows, slides: true, ways);
        }
    }

    [Theory]
    [InlineData(3000, 1)]
    [InlineData(4000, 2)]
    [InlineData(5000, 3)]
    [Trait("Size", "Large")]
    public void Every_engine_and_plan_is_exact(int firstSeed, int mostComparisons)
    {
        for (int seed = firstSeed; seed < firstSeed + 20; seed++)
        {
            var random = new Random(seed);
            var function = new RandomRowFunction(random, mostComparisons);
            Check<double>(
                random,
                function,
                Row.Some(random, random.Next(10)),
                slides: false,
                [.. random.EveryWay().Where(_ => random.Next(3) == 0)]);
        }
    }

    [Fact]
    public void Indexes_and_decompositions_are_exact()
    {
        for (int seed = 6000; seed < 6030; seed++)
        {
            var random = new Random(seed);
            var function = new RandomRowFunction(random, 1 + seed % 3);
            Row[] rows = Array.ConvertAll(Row.Some(random, random.Next(7)), row => Tame(random, row));
            Fraction[][] table = function.Table(rows, rows);
            (Range Left, Range Right)[] pairs = random.Pairs(rows.Length, rows.Length, 4);
            PairIndex<double> index = function.As<double>().Index(
                rows, new QueryOptions { Engine = random.Pick(Configurations.OnlineEngines) });

            BruteForce.Check(
                table,
                pairs,
                isWithin: false,
                () => Array.ConvertAll(pairs, pair => index.SumBetween(pair.Left, pair.Right)));
            BruteForce.Check(table, [(.., ..)], isWithin: true, () => new[] { index.SumWithin(..) });
            CheckDecomposition(function.As<double>().Decompose(rows), table);
        }
    }

    /// <summary>A decomposition has a term for each pair of bits of the weights, so those must be few.</summary>
    private static Row Tame(Random random, Row row) => row with
    {
        Whole = row.Whole % 5,
        X = random.Next(-3, 4) / 2.0,
        Y = random.Next(3),
        Price = random.Next(9) * 0.1m,
        Huge = 2,
    };

    private static void CheckDecomposition(Decomposition decomposition, Fraction[][] table)
    {
        BigInteger[,] sums = new BigInteger[table.Length, table.Length];
        IEnumerable<(int I, int J)> pairs =
            [.. from i in Enumerable.Range(0, table.Length) from j in Enumerable.Range(0, table.Length) select (i, j)];
        foreach (EqualityTerm term in decomposition.Terms)
        {
            foreach ((int i, int j) in pairs.Where(pair => term.Left.Span[pair.I] == term.Right.Span[pair.J]))
                sums[i, j] += term.Coefficient;
        }

        Assert.All(
            pairs,
            pair => Assert.Equal(
                0, (new Fraction(sums[pair.I, pair.J], decomposition.Denominator) - table[pair.I][pair.J]).Sign));
    }

    private static void Check<TSum>(
        Random random, RandomRowFunction function, Row[] rows, bool slides, QueryOptions[] ways)
        where TSum : INumber<TSum>
    {
        PairFunction<Row, TSum> f = function.As<TSum>();
        Row[] others = Row.Some(random, random.Next(8));
        Range[] ranges = Some(rows.Length, random.Pick(1, 6));
        (Range, Range)[] pairs = [.. ranges.Zip(Some(rows.Length, ranges.Length))];
        (Range, Range)[] across = [.. ranges.Zip(Some(others.Length, ranges.Length))];
        Range[] own = Some(rows.Length, rows.Length);
        Fraction[][] table = function.Table(rows, rows);
        Fraction[][] twoTables = function.Table(rows, others);

        BruteForce.Check(
            table, [.. ranges.Zip(ranges)], isWithin: true, Each(options => f.SumWithin(rows, ranges, options)));
        BruteForce.Check(table, pairs, isWithin: false, Each(options => f.SumBetween(rows, pairs, options)));
        BruteForce.Check(
            twoTables, across, isWithin: false, Each(options => f.SumBetween(rows, others, across, options)));
        (Range, Range)[] splits = Ranges.Splits(rows.Length);
        BruteForce.Check(table, splits, isWithin: false, Each(options => f.SumBetween(rows, splits, options)));
        BruteForce.CheckEach(table, null, skipsSelves: true, Each(options => f.SumForEach(rows, options)));
        BruteForce.CheckEach(table, own, skipsSelves: true, Each(options => f.SumForEach(rows, own, options)));
        BruteForce.CheckEach(twoTables, null, skipsSelves: false, Each(options => f.SumForEach(rows, others, options)));
        foreach (QueryOptions options in ways)
        {
            Assert.Equal(BruteForce.List(table, isWithin: true), f.ListWithin(rows, options));
            Assert.Equal(BruteForce.List(table, isWithin: false), f.ListBetween(rows, rows, options));
            Assert.Equal(BruteForce.List(twoTables, isWithin: false), f.ListBetween(rows, others, options));
        }

        Range[] Some(int length, int count) =>
            slides ? random.RisingRanges(length, count) : random.Ranges(length, count);

        Func<TSum[]>[] Each(Func<QueryOptions, TSum[]> sum) =>
            Array.ConvertAll(ways, options => (Func<TSum[]>)(() => sum(options)));
    }
}
