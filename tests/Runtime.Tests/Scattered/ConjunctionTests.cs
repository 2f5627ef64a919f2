using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Routes.Scattered.Planning.Conjunctions;
using RangeF.Routes.Scattered.Problems;
using RangeF.Tests.Support;

namespace RangeF.Tests.Scattered;

/// <summary>Terms with several predicates against the definition, by levels, by listing and pair by pair.</summary>
[Trait("Category", "Kernel")]
public class ConjunctionTests
{
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    public void Matches_the_definition(bool hasEquality, int comparisons)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            using var maker = new ProblemMaker();
            var random = new Random(100 * comparisons + seed);
            int length = random.Pick(2, 30, 150);
            Predicate? equality = hasEquality
                ? RandomPredicate(random, maker, length, Operator.Equal, random.Pick(1, 3, 20))
                : null;
            Predicate[] orders = [.. Enumerable.Range(0, comparisons)
                .Select(_ => RandomPredicate(random, maker, length, Operator.Greater, random.Pick(1, 2, 9, 1000)))];
            var term = new Conjunction(equality, orders, LevelMaps.Standard);
            Batch batch = RandomBatch(random, maker, length);
            Channel[] channels =
                [maker.Count(batch.Count), maker.Count(batch.Count) with { Left = Weights(), Right = Weights() }];
            Tuning tuning = random.Forcing(random.Pick(Configurations.Plans)) with
            {
                ListedPairs = random.Pick(0, 50, 900, 1 << 20),
            };
            var work = new Work(new QueryOptions { Tuning = tuning, MaxDegreeOfParallelism = random.Pick(1, 3) });
            long shortPairs = random.Pick(0, 60, 2000);
            using var points = new PointSet(batch, shortPairs, work);

            foreach (Channel channel in channels)
            {
                PairKernel kernel = ShortQueries.Kernel(term.All, channel, prefersRanks: false, work);
                ShortQueries.Add(kernel, batch, shortPairs, channel.Sums, work);
            }

            ConjunctionSolver.Add(term, channels, points, Engine.Auto, work);

            Assert.All(
                channels, channel => Assert.Equal(Definition(term, channel, batch), channel.Sums.Span.ToArray()));

            Buffer<long> Weights() => maker.Copy(Enumerable.Range(0, length).Select(_ => random.NextInt64()));
        }
    }

    /// <summary>Each level of a falling series against itself keeps half of the pairs that are left.</summary>
    [Fact]
    public void Two_falling_columns_give_all_pairs_by_levels_and_a_listing()
    {
        const int Length = 100_000;
        using var maker = new ProblemMaker();
        Buffer<long> falling = maker.Copy(Enumerable.Range(0, Length).Select(i => (long)(Length - i)));
        var order = new Predicate(
            new KeyPair(falling, falling, new KeyBounds(0, Length), maker.Arena), Operator.Greater);
        var term = new Conjunction(null, [order, order], LevelMaps.Standard);
        Buffer<Interval> ranges = maker.Copy(
            Enumerable.Range(0, 2000).Select(k => new Interval(7 * k % 900, Length - 31 * k)));
        var work = new Work(new QueryOptions { Tuning = new Tuning { ListedPairs = 40 * Length } });
        using var points = new PointSet(new Batch(ranges, ranges, IsWithin: true, Length), 0, work);
        Channel[] channels = [maker.Count(ranges.Length)];

        ConjunctionSolver.Add(term, channels, points, Engine.Auto, work);

        Assert.StartsWith("12 bit levels", ConjunctionSolver.Describe(term, channels, points, Engine.Auto, work));
        Assert.Equal(
            Enumerable.Range(0, ranges.Length).Select(k => points.Batch[k].Pairs(isWithin: true)),
            channels[0].Sums.Span.ToArray());
    }

    private static Predicate RandomPredicate(Random random, ProblemMaker maker, int length, Operator test, int keys)
    {
        Buffer<long> left = Keys();
        return new Predicate(new KeyPair(left, random.Pick(left, Keys()), new KeyBounds(0, keys), maker.Arena), test);

        Buffer<long> Keys() => maker.Copy(random.Keys(length, keys).Select(key => (long)key));
    }

    private static Batch RandomBatch(Random random, ProblemMaker maker, int length)
    {
        int count = random.Pick(1, 12);
        bool isWithin = random.Next(2) == 0;
        Buffer<Interval> left = Intervals();
        return new Batch(left, isWithin ? left : Intervals(), isWithin, length);

        Buffer<Interval> Intervals() => maker.Copy(random.Ranges(length, count)
            .Select(range => new Interval(range.Start.GetOffset(length), range.End.GetOffset(length))));
    }

    private static long[] Definition(Conjunction term, Channel channel, Batch batch)
    {
        long[] sums = new long[batch.Count];
        Predicate[] predicates = term.All;
        for (int k = 0; k < sums.Length; k++)
        {
            Query query = batch[k];
            for (int i = query.LeftStart; i < query.LeftEnd; i++)
            {
                for (int j = batch.IsWithin ? i + 1 : query.RightStart; j < query.RightEnd; j++)
                {
                    bool holds = Array.TrueForAll(predicates, each => each.Operator == Operator.Equal
                        ? each.Keys.Left[i] == each.Keys.Right[j]
                        : each.Keys.Left[i] > each.Keys.Right[j]);
                    sums[k] += holds ? Channel.Weight(channel.Left, i) * Channel.Weight(channel.Right, j) : 0;
                }
            }
        }

        return sums;
    }
}
