using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Tests.Support;
using RangeF.Tests.Windows;

namespace RangeF.Tests.Ranking;

[Trait("Category", "Kernel")]
public class RankerTests
{
    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 12)]
    [InlineData(Ranker.MostFewKeys, 60)]
    [InlineData(Ranker.MostFewKeys + 1, 60)]
    [InlineData(1024, 60)]
    [InlineData(Work.Stride + 1, 12)]
    [InlineData(RadixRanking.MostKeys, 6)]
    [InlineData(RadixRanking.MostKeys + 1, 6)]
    public void Ranks_are_places_among_the_distinct_keys(int length, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            long[] keys = seed % 6 < 2
                ? random.Longs(length)
                : [.. new long[length].Select(_ => Awkward(random, seed))];
            KeyBounds bounds = seed % 7 == 6 ? new KeyBounds(long.MinValue, long.MaxValue) : KeyBounds.Of(keys);
            Check(keys, bounds, threads: 1 + seed % 5 / 2, splitsAlways: seed % 4 == 3);
        }
    }

    [Theory]
    [InlineData(0, 1L << 40)]
    [InlineData(1L << 40, 0)]
    [InlineData(long.MaxValue, long.MinValue)]
    public void One_outlier_among_ties_is_told_apart(long outlier, long tie)
    {
        long[] keys = [.. Enumerable.Repeat(tie, RadixRanking.MostKeys + 1)];
        keys[1] = outlier;

        Check(keys, KeyBounds.Of(keys), threads: 1, splitsAlways: false);
    }

    private static long Awkward(Random random, int seed) => (seed % 6) switch
    {
        // Clusters within clusters share their codes, and so are ranked again, more than once.
        2 => (random.NextInt64(-2, 2) << 61) + (random.NextInt64(seed) << 30) + random.Next(seed * seed),
        3 => BitConverter.DoubleToInt64Bits(random.NextDouble()) * random.Pick(-1, 1),
        4 => random.NextInt64() >> random.Next(64),
        _ => random.Next(1 << random.Pick(4, 18)),
    };

    private static void Check(long[] keys, KeyBounds bounds, int threads, bool splitsAlways)
    {
        long[] distinct = [.. keys.Distinct()];
        Array.Sort(distinct);
        var tuning = new Tuning { SplitsAlways = splitsAlways };
        var work = new Work(new QueryOptions { MaxDegreeOfParallelism = threads, Tuning = tuning });
        using var arena = new Arena();
        Buffer<int> ranks = arena.Take<int>(keys.Length);

        int count = Ranker.Rank(arena.Copy(keys), bounds, ranks, work);

        Assert.Equal(distinct.Length, count);
        Assert.Equal<long>(keys.AsSpan(), Array.ConvertAll(ranks.Span.ToArray(), rank => distinct[rank]).AsSpan());
    }
}
