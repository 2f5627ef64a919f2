using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Indexing;
using RangeF.Routes.Scattered.Problems;
using RangeF.Tests.Scattered;
using RangeF.Tests.Support;

namespace RangeF.Tests.Indexing;

/// <summary>The tables behind an index.</summary>
[Trait("Category", "Kernel")]
public sealed class OracleTests : IDisposable
{
    private readonly ProblemMaker _maker = new();
    private readonly Work _work = new(null);

    [Fact]
    public void The_papers_algorithms_rebuild_with_smaller_blocks_as_queries_double()
    {
        int[] keys = new Random(2).Keys(4096, 100);
        var problem = new Problem(Relation.Equal, 100, _maker.Copy(keys), _maker.Copy(keys), [default]);
        var memory = new OracleMemory(1 << 30, 1 << 30, 1);
        PointOracle[] oracles =
            [new EqualityGrid(problem, memory, followsPaper: true, _work), new PersistentMo(problem, memory, _work)];
        foreach (PointOracle oracle in oracles)
        {
            oracle.Start(_work);
            double before = double.PositiveInfinity;
            for (int queries = 1; queries <= 1024; queries *= 2)
            {
                Assert.True(oracle.TryExpect(queries));
                Assert.True(oracle.PointCost < before, $"{oracle} kept its blocks at {queries} queries.");
                Assert.Equal(keys[..1000].Sum(key => keys[..3001].Count(other => other == key)), oracle.At(1000, 3001));
                before = oracle.PointCost;
            }
        }
    }

    /// <summary>Just below a power of two, the whole values are as far apart as the low 32 bits allow.</summary>
    [Fact]
    public void Rows_of_counts_are_whole_between_any_two_whole_values()
    {
        const int Length = (1 << 17) - 2;
        var rows = new BorderRows(_maker.AllMatching(Relation.Greater, Length, 0), Length, isHalved: false, _work);

        Assert.DoesNotContain(Enumerable.Range(0, Length + 1), r => rows.At(1, r) != (long)Length * r);
    }

    /// <summary>The point (28, 36) lies on the diagonal, and rounds up on both axes.</summary>
    [Fact]
    public void Halved_rows_reach_a_whole_block_past_the_diagonal()
    {
        var rows = new BorderRows(_maker.AllMatching(Relation.Greater, 64, 0), 8, isHalved: true, _work);

        Assert.Equal(32 * 40, rows.At(4, 40));
    }

    [Fact]
    public void The_second_half_of_the_plane_is_built_for_the_first_point_in_it()
    {
        var oracle = new Recorder(100);
        oracle.Start(_work);

        Assert.Equal(1, oracle.At(40, 60));
        Assert.Equal(2, oracle.At(40, 61));
        Assert.Equal(2, oracle.At(1, 1));
    }

    [Fact]
    public void Old_tables_stay_when_new_ones_fail()
    {
        var oracle = new Recorder(100);
        oracle.Start(_work);
        double cost = oracle.PointCost;

        oracle.Failure = new InsufficientMemoryException();
        Assert.False(oracle.TryExpect(2));
        Assert.Equal(2, oracle.At(40, 61));
        oracle.Failure = new ThreadInterruptedException();
        Assert.Throws<ThreadInterruptedException>(() => oracle.TryExpect(4));
        Assert.Equal((1, cost), (oracle.At(40, 60), oracle.PointCost));

        oracle.Failure = null;
        Assert.True(oracle.TryExpect(8));
        Assert.Equal((2, cost / 8), (oracle.At(40, 61), oracle.PointCost));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(2500)]
    [InlineData(40_000)]
    public void Old_and_new_tables_fit_the_limit_together_and_use_most_of_it(long limit)
    {
        var oracle = new Recorder(100, limit);
        oracle.Start(_work);
        for (int queries = 2; queries <= 64; queries *= 2)
            oracle.TryExpect(queries);

        oracle.At(100, 100);

        Assert.All(oracle.Built.Zip(oracle.Built.Skip(1)), two => Assert.True(two.First + two.Second <= limit));
        Assert.InRange(oracle.Built[^1], limit / 3, limit);
    }

    /// <summary>From blocks of one item to none at all, so corners go pair by pair and by merging.</summary>
    [Theory]
    [InlineData(60, 1 << 30)]
    [InlineData(61, 9000)]
    [InlineData(5000, 200_000)]
    [InlineData(5000, 0)]
    public void Border_tables_are_right_up_to_the_diagonal_and_past_it(int length, long bytes)
    {
        var random = new Random(length);
        foreach (Relation relation in (Relation[])[Relation.Greater, Relation.Equal])
        {
            Buffer<int> keys = _maker.Copy(Enumerable.Range(0, length).Select(_ => random.Next(40)));
            var problem = Problem.OfSeries(relation, new SmallKeys(keys, keys, 40), [default], _maker.Arena, _work);
            PairKernel pairs = PairKernel.Create<int>([new(keys, keys, relation)], default, default);
            var oracle = new BorderTables(problem, pairs, new OracleMemory(bytes, bytes, 1));
            oracle.Start(_work);
            foreach (int reach in (int[])[length, length + 1, 2 * length - 9])
            {
                for (int p = Math.Max(1, reach - length); p < length; p += 1 + length / 70)
                {
                    Assert.Equal(
                        pairs.Sum(new Query(0, p, length - (reach - p), length), isWithin: false),
                        oracle.At(p, reach - p));
                }
            }
        }
    }

    public void Dispose() => _maker.Dispose();

    /// <summary>Answers every point with the number of halves that its table covers.</summary>
    private sealed class Recorder(int length, long limit = 1 << 20)
        : PointOracle(length, new OracleMemory(limit, limit, 1), startsHalved: true)
    {
        public Exception? Failure { get; set; }

        /// <summary>The bytes of each table.</summary>
        public List<double> Built { get; } = [];

        protected override int BlockFor(Demand demand) => Fitting(64.0 / demand.Queries, demand);

        protected override double BytesAt(int block, bool isHalved) => Length / block * (isHalved ? 200 : 400);

        protected override double CostAt(int block) => block;

        protected override Func<int, int, long> Build(int block, bool isHalved, Work work)
        {
            Built.Add(Failure is null || block > Length ? BytesAt(block, isHalved) : throw Failure);
            return (_, _) => isHalved ? 1 : 2;
        }
    }
}
