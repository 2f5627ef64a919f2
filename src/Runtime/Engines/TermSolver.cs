using System.Runtime.CompilerServices;
using RangeF.Engines.Planning;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>Sums some summands of one term over each query of a batch, modulo 2⁶⁴, along the batch's route.</summary>
internal static class TermSolver
{
    /// <summary>The results by summand, then by query. <paramref name="costs"/> share out the progress.</summary>
    public static long[][] Sum(Route route, TermKeys keys, Summand[] summands, (double Direct, double Setup, double Points) costs, Work work)
    {
        Batch batch = route.Batch;
        long[][] results = new long[summands.Length][];
        double total = costs.Direct + costs.Setup + costs.Points + 1;
        for (int k = 0; k < summands.Length; k++)
        {
            Work part = work.Part(costs.Direct / total / summands.Length);
            results[k] = keys.Relation == Relation.Always
                ? new Products(summands[k].Left, summands[k].Right, batch.IsWithin).Sum(batch, part)
                : new long[batch.Queries.Length];
            if (keys.Relation != Relation.Always && route.ShortQueries > 0)
            {
                Direct.Solve(Direct.Kernel(keys, summands[k], batch.Length, route.PrefersRanks, work.Part(0)), batch, route.ShortPairs, results[k], part);
            }
        }

        if (keys.Relation != Relation.Always && route.Points is not null)
        {
            RankedKeys ranks = keys.Ranked(work.Part(costs.Setup / total / 2));
            Work rest = work.Part((costs.Setup / 2 + costs.Points) / total);
            double diagonalShare = costs.Setup / (costs.Setup + 2 * costs.Points + 1);
            if (keys.Maps is { } maps && route.Engine is Engine.Equality or Engine.Triangles)
            {
                AddLevels(route, ranks, maps, summands, results, diagonalShare, rest);
            }
            else
            {
                AddLong(route, keys.Relation, ranks, summands, results, diagonalShare, rest);
            }
        }

        return results;
    }

    /// <summary>Theorem 10: [u > v] is the sum of one equality for each bit level of the ranks.</summary>
    private static void AddLevels(Route route, RankedKeys ranks, LevelMaps maps, Summand[] summands, long[][] results, double diagonalShare, Work work)
    {
        int levels = LevelMaps.LevelCount(ranks.Count), sideBySide = Math.Clamp(levels, 1, work.Threads);
        route.Points!.ByLeft(work.Part(0));
        Work level = work.Part(1.0 / levels) with { Threads = work.Threads / sideBySide, MemoryBytes = work.MemoryBytes / sideBySide };
        work.For(levels, t => AddLong(route, Relation.Equal, ranks.AtLevel(maps, t), summands, results, diagonalShare, level));
    }

    private static void AddLong(Route route, Relation relation, RankedKeys ranks, Summand[] summands, long[][] results, double diagonalShare, Work work)
    {
        PointSet points = route.Points!;
        var problem = Problem.OfSeries(relation, ranks, summands, points.Given.Count);
        if (points.Given.Count > 0)
        {
            Choice choice = Planner.Choose(problem, points, route.Engine, work.Part(0));
            ArraySegment<Point> solved = PointSolver.Solve(problem, points, choice, work.Part(1 - diagonalShare));
            lock (results)
            {
                work.For(results.Length, k => AddPoints(solved, problem.Channels[k].Sums, results[k], work.Part(0)));
            }
        }

        // Ranges that all start at 0 need only the first diagonal.
        int diagonals = !route.Batch.IsWithin ? 0 : Array.Exists(route.Batch.Queries, query => query.LeftStart > 0) ? 2 : 1;
        for (int k = 0; diagonals > 0 && k < results.Length; k++)
        {
            long[]?[] prefixes = new long[]?[2];
            Work part = work.Part(diagonalShare / diagonals / results.Length);
            (work with { Threads = route.Batch.Length < Work.Stride / 8 ? 1 : work.Threads })
                .For(diagonals, side => prefixes[side] = Diagonal.Prefixes(side == 0 ? problem : problem.Mirror(), k, part));
            lock (results)
            {
                AddDiagonals(route, prefixes[0]!, prefixes[1], results[k], work.Part(0));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddPoints(ReadOnlySpan<Point> points, long[] sums, long[] results, Work work)
    {
        foreach ((int from, int to) in work.Strides(points.Length))
        {
            for (int k = from; k < to; k++)
            {
                int sign = points[k].Owner >> 31;
                results[points[k].Owner ^ sign] += (sums[k] ^ sign) - sign;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddDiagonals(Route route, long[] prefixes, long[]? suffixes, long[] results, Work work)
    {
        (Query[] queries, long shortPairs, int n) = (route.Batch.Queries, route.ShortPairs, route.Batch.Length);
        foreach ((int from, int to) in work.Strides(queries.Length))
        {
            for (int k = from; k < to; k++)
            {
                if (queries[k].Pairs(isWithin: true) > shortPairs)
                {
                    results[k] += prefixes[queries[k].LeftEnd] + (suffixes is null ? 0 : suffixes[n - queries[k].LeftStart] - suffixes[n]);
                }
            }
        }
    }
}
