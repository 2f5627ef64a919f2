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
        var memory = new OracleMemory(1 << 30, 1);
        PointOracle[] oracles =
            [new EqualityGrid(problem, memory, followsPaper: true, _work), new PersistentMo(problem, memory, _work)];
        foreach (PointOracle oracle in oracles)
        {
            double before = double.PositiveInfinity;
            for (int queries = 1; queries <= 1024; queries *= 2)
            {
                oracle.Expect(queries, _work);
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
        oracle.Expect(1, _work);

        Assert.Equal(1, oracle.At(40, 60));
        Assert.Equal(2, oracle.At(40, 61));
        Assert.Equal(2, oracle.At(1, 1));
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
            var oracle = new BorderTables(problem, pairs, new OracleMemory(bytes, 1));
            oracle.Expect(1, _work);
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
    private sealed class Recorder(int length) : PointOracle(length, default, startsHalved: true)
    {
        protected override int BlockFor(long queries) => 10;

        protected override double BytesAt(int block) => 0;

        protected override double CostAt(int block) => 1;

        protected override Func<int, int, long> Build(int block, Work work)
        {
            long halves = IsHalved ? 1 : 2;
            return (_, _) => halves;
        }
    }
}
