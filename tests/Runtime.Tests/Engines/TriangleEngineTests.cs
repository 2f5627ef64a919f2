using RangeF.Core.Execution;
using RangeF.Core.Triangles;
using RangeF.Core.Triangles.Intervals;
using RangeF.Tests.Support;

namespace RangeF.Tests.Engines;

public class TriangleEngineTests
{
    [Fact]
    public void Base_intervals_tile_every_range()
    {
        for (int end = 0; end <= 70; end++)
        {
            for (int start = 0; start <= end; start++)
            {
                int[] ids = BaseIntervals.Split(
                    start..end,
                    (0, BaseIntervals.Levels(end)),
                    new int[BaseIntervals.MostParts]).ToArray();
                int[] positions = [.. Enumerable.Range(0, end)];
                Assert.Equal(positions[start..], ids.SelectMany(id => positions[BaseIntervals.Positions(id)]).Order());
                Assert.InRange(ids.Length, 0, 2 * BaseIntervals.Levels(end - start));
            }
        }
    }

    [Fact]
    public void Pieces_keep_to_their_size_and_add_up_with_weights_that_wrap()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            int keyCount = random.Pick(1, 5, 60), mostEdges = random.Pick(0, 400, 1000, 100_000);
            int[] left = random.Keys(random.Next(70), keyCount), right = random.Keys(random.Next(70), keyCount);
            long[]? leftWeights = Weights(left.Length), rightWeights = Weights(right.Length);
            (Range Left, Range Right)[] pairs = random.Pairs(left.Length, right.Length, 60)
                .Select(pair => (FromStart(pair.Left, left), FromStart(pair.Right, right)))
                .ToArray();
            long[] sums = new long[pairs.Length];
            long bound = Math.Max(
                mostEdges, left.Length + right.Length + TripartiteReduction.LeastLinks(left.Length + right.Length));

            var leftPart = new IntervalPart(left, leftWeights, keyCount);
            var rightPart = new IntervalPart(right, rightWeights, keyCount);
            new TripartiteReduction(leftPart, rightPart, (edges, work) =>
            {
                Assert.InRange(edges.Length, 1, bound);
                return TriangleCounter.PerEdge(edges, work);
            }).Add(pairs, sums, mostEdges, new Work(null));

            Assert.Equal(pairs.Select(Definition), sums);

            long AnyLong() => random.NextInt64(long.MinValue, long.MaxValue);

            long[]? Weights(int length) => random.Next(8) switch
            {
                0 => [.. Enumerable.Range(0, length).Select(_ => random.Next(8) == 0 ? AnyLong() : 0)],
                1 or 2 or 3 => [.. Enumerable.Range(0, length).Select(_ => random.NextInt64(-3, 4))],
                _ => null,
            };

            long Definition((Range Left, Range Right) pair) => (
                from i in Enumerable.Range(0, left.Length).ToArray()[pair.Left]
                from j in Enumerable.Range(0, right.Length).ToArray()[pair.Right]
                where left[i] == right[j]
                select (leftWeights?[i] ?? 1) * (rightWeights?[j] ?? 1)).Aggregate(0L, (sum, product) => sum + product);
        }

        static Range FromStart(Range range, int[] keys) =>
            range.Start.GetOffset(keys.Length)..range.End.GetOffset(keys.Length);
    }

    [Fact]
    public void The_least_memory_gives_the_same_sums_with_progress_and_cancellation()
    {
        var random = new Random(1);
        int[] values = [.. Enumerable.Range(0, 500).Select(_ => random.Next(40))];
        Range[] ranges = random.Ranges(values.Length, 700);
        long least = Refusals.LeastBytes(bytes => Sum(new QueryOptions { MaxMemoryBytes = bytes }));

        Assert.Equal(RangeQueries.InversionsWithin(values, ranges), Sum(new QueryOptions { MaxMemoryBytes = least }));
        ProgressChecks.RisesToOne(options => Sum(options));
        ProgressChecks.CancelsAt(0.5, options => Sum(options));

        long[] Sum(QueryOptions options) =>
            RangeQueries.InversionsWithin(values, ranges, options with { Engine = Engine.Triangles });
    }
}
