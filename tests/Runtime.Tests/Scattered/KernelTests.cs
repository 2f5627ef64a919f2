using System.Numerics;
using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Trees;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;
using RangeF.Tests.Support;

namespace RangeF.Tests.Scattered;

/// <summary>The kernels at the sizes where they change their ways, or where a narrow sum would wrap.</summary>
[Trait("Category", "Kernel")]
public sealed class KernelTests : IDisposable
{
    private readonly ProblemMaker _maker = new();
    private readonly Work _work = new(null);

    /// <summary>Few items, whose keys are spread so that they need every level of the tree.</summary>
    [Theory]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(4097)]
    [InlineData(65_537)]
    [InlineData(1 << 20)]
    [InlineData((1 << 20) + 1)]
    [InlineData((1 << 24) + (1 << 20))]
    public void Trees_of_every_depth_match_the_definition(int keyCount)
    {
        var random = new Random(keyCount);
        int[] keys = [keyCount - 1, .. Enumerable.Range(0, 200).Select(_ => random.Next(keyCount)), 0];
        long[] expected = Array.ConvertAll(keys, key => (long)keys.Count(other => other > key));
        foreach (long bound in (long[])[ushort.MaxValue, uint.MaxValue, KeyTotals.AnyWeight])
        {
            var probe = new Probe(bound, keys, weight: 1);

            new KeyTotals(Relation.Greater, keyCount, _work).Run(probe);

            Assert.Equal(expected, probe.Found);
        }
    }

    [Theory]
    [InlineData(46_341, false)]
    [InlineData(66_000, true)]
    public void The_pair_kernel_counts_past_31_bits_unsliced(int length, bool isWithin)
    {
        PairKernel kernel = PairKernel.Create<int>(
            [new(_maker.Repeat(1, length), _maker.Repeat(0, length), Relation.Greater)], default, default);
        var query = new Query(0, length, 0, length);

        Assert.True(query.Pairs(isWithin) > int.MaxValue);
        Assert.Equal(query.Pairs(isWithin), kernel.Sum(query, isWithin));
    }

    /// <summary>
    /// Listing 2³² pairs would take a minute, so this holds the kernel to the bound that picks its cells.
    /// </summary>
    [Theory]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    public void A_listing_takes_cells_that_hold_all_its_pairs(int length)
    {
        Problem problem = _maker.AllMatching(Relation.Equal, length, 0);
        var counts = KeyCounts.Of(new SmallKeys(problem.Left, problem.Right, 2), _maker.Arena, _work);
        var pairs = new RarePairs(problem, counts.RightStarts(long.MaxValue, _maker.Arena), [], _maker.Arena, _work);
        var listing = new PairListing(
            pairs, problem.Channels[0], default, new PointBounds(length, length, 2 * length), _work);
        var probe = new Probe(listing.MostWeight, [0, 1], counts.Pairs());

        new KeyTotals(Relation.Greater, 2, _work).Run(probe);

        Assert.Equal([(long)length * length, 0], probe.Found);
    }

    [Theory]
    [InlineData(2047, 0)]
    [InlineData(2048, 0)]
    [InlineData(1 << 21, 0)]
    [InlineData(1 << 21, 7)]
    public void Points_sort_stably_in_one_pass_or_two(int most, int ignoredBits)
    {
        var random = new Random(most);
        Point[] points = [.. Enumerable.Range(0, 3000)
            .Select(k => new Point(most - random.Keys(1, most + 1)[0], random.Next(most + 1), k))];
        var work = new Work(
            new QueryOptions { MaxDegreeOfParallelism = 3, Tuning = new Tuning { SplitsAlways = true } });

        Buffer<Point> byLeft = PointSort.ByLeft(_maker.Copy(points), most, ignoredBits, _maker.Arena, work);
        Buffer<Point> byRight = PointSort.ByRight(_maker.Copy(points), most, _maker.Arena, work);

        Assert.Equal(points.OrderBy(point => point.P >> ignoredBits), byLeft.Span.ToArray());
        Assert.Equal(points.OrderBy(point => point.R), byRight.Span.ToArray());
    }

    public void Dispose() => _maker.Dispose();

    /// <summary>Puts a weight at some keys into the sums that a bound gets, and reads what is above each.</summary>
    private sealed class Probe(long bound, int[] keys, long weight) : IKeyedKernel
    {
        public long MostWeight => bound;

        public long[] Found { get; private set; } = [];

        public void Run<TTotals, T>(Func<TTotals> create)
            where TTotals : struct, IKeyTotals<T>
            where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
        {
            TTotals sums = create();
            Array.ForEach(keys, key => sums.Add(key, T.CreateTruncating(weight)));
            Found = Array.ConvertAll(keys, key => long.CreateTruncating(sums.Matching(key)));
        }
    }
}
