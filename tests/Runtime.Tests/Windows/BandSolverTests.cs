using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Tests.Support;

namespace RangeF.Tests.Windows;

[Trait("Category", "Kernel")]
public class BandSolverTests
{
    public static TheoryData<string> Kernels => [.. BandSolver.Kernels.Select(kernel => kernel.GetType().Name)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Each_kernel_matches_brute_force(string name)
    {
        IBandKernel kernel = BandSolver.Kernels.Single(each => each.GetType().Name == name);
        for (int seed = 0, solved = 0; solved < 150; seed++)
        {
            var random = new Random(seed);
            bool isCount = random.Next(3) == 0;
            var size = new BandSize(seed % 2 == 1, seed / 2 % 4, 1, 1, 1, random.Next(4) == 0, 1, isCount ? 0 : 1);
            if (!kernel.Fits(size))
                continue;

            int lefts = random.Next(random.Pick(4, 40, 300));
            int rights = random.Pick(lefts, random.Next(300));
            using var test = new BandCase(random, lefts, rights, size.HasEquality, size.Comparisons);
            for (int call = 0; call < 2; call++)
            {
                Band band = test.Band(1 + random.Next(random.Pick(5, 50, 300)), size.IsRectangle);
                test.Check(band, random.Next(3), isCount ? 0 : random.Next(1, 9), Forcing(name, threads: 1 + seed % 3));
            }

            solved++;
        }
    }

    [Fact]
    public void Bundles_of_sorted_sources_match_brute_force()
    {
        for (int seed = 0; seed < 28; seed++)
        {
            var random = new Random(seed);
            using var test = new BandCase(random, 600, 600, hasEquality: false, comparisons: 1);
            Band band = test.Band(width: random.Next(200, 400), isRectangle: seed % 4 == 0);
            test.Check(band, counts: seed % 2, weighted: 1 + seed % 7, Forcing(nameof(KeyPass), 1 + seed % 3));
        }
    }

    [Theory]
    [InlineData(nameof(SlidingTree), false, 1, false)]
    [InlineData(nameof(SlidingTree), true, 1, false)]
    [InlineData(nameof(SlidingTable), true, 0, false)]
    [InlineData(nameof(RankPass), false, 2, false)]
    [InlineData(nameof(KeyPass), true, 1, false)]
    [InlineData(nameof(PrefixSums), false, 0, false)]
    [InlineData(nameof(RankTotals), false, 1, true)]
    [InlineData(nameof(SortedRectangle), false, 2, true)]
    [Trait("Size", "Large")]
    public void Bands_of_many_strides_match_brute_force(
        string name, bool hasEquality, int comparisons, bool isRectangle)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            // Distinct keys of two sides outgrow the cache, and so are prefetched.
            var random = new Random(seed);
            using var test = new BandCase(random, 70_000, 70_000, hasEquality, comparisons, areDistinct: seed == 0);
            Band band = test.Band(width: isRectangle ? 69_000 : 200, isRectangle);
            int weighted = name == nameof(RankPass) ? 0 : 1;
            test.Check(band, counts: 1, weighted, Forcing(name, threads: 1 + seed % 2));
        }
    }

    [Theory]
    [InlineData(nameof(RankPass), RankPass.MostInShortLanes - 1)]
    [InlineData(nameof(RankPass), RankPass.MostInShortLanes)]
    [InlineData(nameof(RankPass), RankPass.MostInShortLanes + 1)]
    [InlineData(nameof(SlidingTree), ushort.MaxValue)]
    [InlineData(nameof(SlidingTree), ushort.MaxValue + 1)]
    public void Counts_at_the_limit_of_16_bits_are_exact(string name, int sources)
    {
        foreach (int distinct in (int[])[1, sources - 1, sources])
        {
            // The targets are above all sources. The first meets no source, the next one, and the last all.
            using var arena = new Arena();
            Buffer<long> left = arena.Copy<long>([sources, sources, sources]);
            Buffer<long> right = arena.Copy<long>([.. Enumerable.Range(0, sources).Select(i => (long)(i % distinct))]);
            var above = new Predicate(new KeyPair(left, right, new KeyBounds(0, sources), arena), Operator.Greater);
            var band = new Band(TargetsAreLeft: true, 0, arena.Zeros<int>(3), arena.Copy([0, 1, sources]));
            Buffer<long> sums = arena.Take<long>(3);
            var condition = new Conjunction(null, [above], BandCase.Maps);

            BandSolver.Sum(condition, band, [default], [sums], arena, Forcing(name, 1));

            Assert.Equal([0, 1, sources], sums.Span.ToArray());
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(63)]
    [InlineData(64)]
    public void A_count_rides_only_in_sums_that_leave_it_room(int sources)
    {
        long limit = 1L << (63 - 2 * PackedCount.BitsFor(sources));
        foreach (long weight in (long[])[limit - 2, 2 - limit, limit, -limit, 2 * limit, -2 * limit])
        {
            using var arena = new Arena();
            var keys = new KeyPair(arena.Copy([1L]), arena.Zeros<long>(sources), new KeyBounds(0, 1), arena);
            var condition = new Conjunction(null, [new Predicate(keys, Operator.Greater)], BandCase.Maps);
            var band = new Band(TargetsAreLeft: true, 0, arena.Copy([0]), arena.Copy([sources]));
            Buffer<long> weights = arena.Copy(Enumerable.Repeat(weight, sources).ToArray());
            Buffer<long>[] sums = [arena.Take<long>(1), arena.Take<long>(1)];

            BandSolver.Sum(condition, band, [weights, default], sums, arena, Forcing(nameof(KeyPass), 1));

            Assert.Equal(weight * sources, sums[0][0]);
            Assert.Equal(sources, sums[1][0]);
        }
    }

    [Theory]
    [InlineData(0, 30, false, "prefix sums")]
    [InlineData(1, 8, false, "one vector pass over each window")]
    [InlineData(1, 20_000, false, "a sliding tree of ranks")]
    [InlineData(1, 1_000_000, true, "totals by rank")]
    [InlineData(2, 1_000_000, true, "a sort by one comparison, and then a sliding tree of ranks")]
    [InlineData(2, 500_000, false, "halving one comparison, with a sliding tree of ranks across each cut")]
    public void The_cheapest_kernel_is_chosen(int comparisons, int width, bool isRectangle, string expected)
    {
        var size = new BandSize(HasEquality: false, comparisons, 1_000_000, 1_000_000, width, isRectangle, 1, 1);

        Assert.Equal(expected, BandSolver.Describe(size));
    }

    private static Work Forcing(string kernel, int threads) => new(new QueryOptions
    {
        MaxDegreeOfParallelism = threads,
        Tuning = new Tuning { BandKernel = kernel, SplitsAlways = true },
    });
}
