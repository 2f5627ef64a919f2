using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Planning;
using RangeF.Routes.Scattered.Plans;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;
using RangeF.Tests.Support;

namespace RangeF.Tests.Scattered;

/// <summary>
/// Each plan's F(p, r) against the definition, with weights that wrap, and against closed forms at large sizes.
/// </summary>
[Trait("Category", "Kernel")]
public class PlanTests
{
    public static TheoryData<string> PlanNames => [.. Configurations.Plans];

    [Theory]
    [MemberData(nameof(PlanNames))]
    public void Matches_the_definition(string name)
    {
        Plan plan = AllPlans.List.Single(each => each.Name == name);
        int solved = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            using var maker = new ProblemMaker();
            var random = new Random(seed);
            int nearPower = (1 << random.Next(3, 9)) + random.Next(-1, 2);
            int length = Math.Max(1, random.Pick(random.Next(40), nearPower, random.Next(350)));
            (int P, int R)[] asked =
                [.. Enumerable.Range(0, random.Pick(1, 5, 33, 200))
                    .Select(_ => (1 + random.Next(length), 1 + random.Next(length)))];
            Problem problem = RandomProblem(random, maker, length, asked.Length);
            var work = new Work(
                new QueryOptions { Tuning = random.Forcing(name), MaxDegreeOfParallelism = random.Pick(1, 2, 5) });
            using PointSet points = maker.Points(length, asked, work);
            if (!plan.Fits(Workload.Of(problem, points.Bounds, points.Count), work))
                continue;

            Assert.Equal(name, Planner.Choose(problem, points, Engine.Auto, maker.Arena, work).Plan.Name);
            PointSolver.Add(problem, points, Engine.Auto, work);

            solved++;
            foreach (Channel channel in problem.Channels)
            {
                long[,] table = Definition(problem, channel);
                Assert.Equal(asked.Select(point => table[point.P, point.R]), channel.Sums.Span.ToArray());
            }
        }

        Assert.InRange(solved, 150, 600);
    }

    /// <summary>Every count reaches its limit. The full table alone does not fit.</summary>
    [Theory]
    [MemberData(nameof(PlanNames))]
    public void Sums_past_32_bits_are_whole(string name)
    {
        const int Length = 140_000;
        (int P, int R)[] asked =
            [(Length, Length), (65_536, 65_536), (65_535, 131_073), (131_071, 1), (100_001, 99_999)];
        foreach (Relation relation in (Relation[])[Relation.Greater, Relation.Equal])
        {
            using var maker = new ProblemMaker();
            Problem problem = maker.AllMatching(relation, Length, asked.Length);
            var work = new Work(new QueryOptions { Tuning = new Tuning { Plan = name } });
            using PointSet points = maker.Points(Length, asked, work);

            PointSolver.Add(problem, points, Engine.Auto, work);

            Assert.Equal(asked.Select(point => (long)point.P * point.R), problem.Channels[0].Sums.Span.ToArray());
        }
    }

    /// <summary>
    /// Sorted and constant series fill the 16-bit cells and 32-bit lanes of the longest strips, in one frame and in
    /// many.
    /// </summary>
    [Theory]
    [InlineData(14, 16)]
    [InlineData(8, 10)]
    public void Full_strips_do_not_wrap(int blockBits, int tailStripBits)
    {
        const int Length = 200_000;
        Range[] ranges = new Random(blockBits).Ranges(Length, 1000);
        long[] allPairs =
            [.. ranges.Select(range => (long)range.GetOffsetAndLength(Length).Length).Select(n => n * (n - 1) / 2)];
        int bits = Math.Max(blockBits, 13 - Lanes.Width / 64);
        var tuning = new Tuning { Plan = "Strips", ShortPairs = 0, BlockBits = bits, TailStripBits = tailStripBits };
        var options = new QueryOptions { Tuning = tuning };
        int[] rising = [.. Enumerable.Range(0, Length)];

        Assert.Equal(allPairs, RangeQueries.InversionsWithin(Array.ConvertAll(rising, i => -i), ranges, options));
        Assert.Equal(new long[ranges.Length], RangeQueries.InversionsWithin(rising, ranges, options));
        Assert.Equal(allPairs, RangeQueries.EqualPairsWithin(new int[Length], ranges, options));
    }

    /// <summary>Each left item is a group of its own, whose floor takes a further local rank.</summary>
    [Fact]
    public void Strips_have_room_for_a_floor_of_every_item()
    {
        const int Length = 70_000;
        using var maker = new ProblemMaker();
        Buffer<int> floors = maker.Copy(Enumerable.Range(0, Length).Select(i => 2 * i));
        Buffer<int> tops = maker.Copy(Enumerable.Range(0, Length).Select(i => 2 * i + 1));
        (int P, int R)[] asked = [(Length, Length), (60_001, 69_000), (69_000, 40_001), (33_000, 66_000)];
        var groups = new KeyGroups(floors, tops, Length);
        var problem = new Problem(Relation.Greater, 2 * Length, tops, floors, [maker.Count(asked.Length)], groups);
        var work = new Work(
            new QueryOptions { Tuning = new Tuning { Plan = "Strips", BlockBits = 14, TailStripBits = 16 } });
        using PointSet points = maker.Points(Length, asked, work);

        PointSolver.Add(problem, points, Engine.Auto, work);

        Assert.Equal(asked.Select(point => (long)Math.Min(point.P, point.R)), problem.Channels[0].Sums.Span.ToArray());
    }

    [Fact]
    public void Names_differ_and_each_engine_has_its_plan()
    {
        Assert.Equal(AllPlans.List.Length, AllPlans.List.DistinctBy(plan => plan.Name).Count());
        Assert.Equal(
            [Engine.Mo, Engine.Equality, Engine.Triangles],
            AllPlans.List.Select(plan => plan.Engine).OfType<Engine>().Order());
    }

    private static Problem RandomProblem(Random random, ProblemMaker maker, int length, int points)
    {
        int keyCount = random.Pick(1, 2, 7, 16, 17, 33, 129, 257, 700, 70_000);
        int[] left = random.Keys(length, keyCount), right = random.Keys(length, keyCount);
        Buffer<long> shared = Weights();
        Channel[] channels = [.. Enumerable.Range(0, random.Pick(1, 1, 3))
            .Select(_ => new Channel(random.Pick(shared, Weights()), Weights(), maker.Arena.Zeros<long>(points)))];
        var problem = new Problem(Relation.Greater, keyCount, maker.Copy(left), maker.Copy(right), channels);
        int width = 1 + keyCount / random.Pick(2, 5, 40);
        var groups = new KeyGroups(
            maker.Copy(left.Select(key => key / width * width)),
            maker.Copy(right.Select(key => Math.Min(key / width * width + width, keyCount) - 1)),
            keyCount / width + 1);
        return random.Pick(problem, problem with { Relation = Relation.Equal }, problem with { Groups = groups });

        Buffer<long> Weights() => random.Next(5) switch
        {
            0 => maker.Copy(Enumerable.Range(0, length).Select(_ => random.NextInt64(long.MinValue, long.MaxValue))),
            1 => maker.Copy(Enumerable.Range(0, length).Select(_ => random.Next(6) == 0 ? random.NextInt64(-9, 9) : 0)),
            2 => maker.Copy(Enumerable.Range(0, length).Select(_ => random.NextInt64(-1, 2))),
            _ => default,
        };
    }

    private static long[,] Definition(Problem problem, Channel channel)
    {
        long[,] table = new long[problem.Left.Length + 1, problem.Right.Length + 1];
        for (int i = 0; i < problem.Left.Length; i++)
        {
            int floor = problem.IsGrouped ? problem.Groups.Floors[i] : 0;
            for (int j = 0; j < problem.Right.Length; j++)
            {
                int u = problem.Left[i], v = problem.Right[j];
                bool holds = problem.Relation == Relation.Greater ? u > v && v >= floor : u == v;
                long weight = holds ? Channel.Weight(channel.Left, i) * Channel.Weight(channel.Right, j) : 0;
                table[i + 1, j + 1] = table[i, j + 1] + table[i + 1, j] - table[i, j] + weight;
            }
        }

        return table;
    }
}
