using System.Runtime.CompilerServices;
using RangeF.Engines.Planning;
using RangeF.Simd;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>Sums some summands of one term over each query of a batch, modulo 2⁶⁴, along the batch's route.</summary>
internal static class TermSolver
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 16;

    // The part of the points' work that goes into handing their sums to the queries.
    private const double HandOverShare = 0.05;

    /// <summary>The results by summand, then by query. <paramref name="costs"/> share out the progress.</summary>
    public static long[][] Sum(Route route, TermKeys keys, Summand[] summands, StageCosts costs, Work work)
    {
        Batch batch = route.Batch;
        long[][] results = new long[summands.Length][];
        double total = costs.Total + 1;
        for (int k = 0; k < summands.Length; k++)
        {
            Work part = work.Part(costs.Direct / total / summands.Length);
            results[k] = keys.Relation == Relation.Always
                ? new Products(summands[k].Left, summands[k].Right, batch.IsWithin, part.Part(0.5)).Sum(batch, part.Part(0.5))
                : work.Zeros<long>(batch.Count);
            if (keys.Relation != Relation.Always && route.ShortQueries > 0)
            {
                Direct.Solve(Direct.Kernel(keys, summands[k], batch.Length, route.PrefersRanks, work.Part(0)), batch, route.ShortPairs, results[k], part);
            }
        }

        if (keys.Relation == Relation.Always || route.Points is not { } points)
        {
            return results;
        }

        RankedKeys ranks = keys.Ranked(work.Part(costs.Ranking / total));
        var problem = Problem.OfSeries(keys.Relation, ranks, summands, points.Given.Count, work);
        for (int k = 0; batch.IsWithin && k < results.Length; k++)
        {
            Diagonal.Add(problem, k, batch, route.ShortPairs, results[k], work.Part(costs.Diagonals / total / results.Length));
        }

        if (points.Given.Count > 0)
        {
            Work solving = work.Part((1 - HandOverShare) * costs.Points / total);
            ArraySegment<Point> solved = keys.Maps is { } maps && route.Engine is Engine.Equality or Engine.Triangles
                ? Levels.Solve(problem, maps, points, route.Engine, solving)
                : PointSolver.Solve(problem, points, Planner.Choose(problem, points, route.Engine, work.Part(0)), solving);
            HandOver(solved, problem.Channels, batch.IsWithin, results, work.Part(HandOverShare * costs.Points / total));
        }

        return results;
    }

    /// <summary>A query between has several points, which two threads must not add at once.</summary>
    private static void HandOver(ArraySegment<Point> points, Channel[] channels, bool isWithin, long[][] results, Work work)
    {
        Work each = work.Part(1.0 / channels.Length) with { Threads = isWithin ? work.Threads : 1 };
        (work with { Threads = isWithin ? 1 : work.RunsFor(points.Count) }).For(
            channels.Length, k => each.ForStrides(points.Count, (from, to) => HandOver(points[from..to], channels[k].Sums.AsSpan(from..to), results[k])));
    }

    [MethodImpl(Jit.Hot)]
    private static void HandOver(ReadOnlySpan<Point> points, ReadOnlySpan<long> sums, long[] results)
    {
        for (int k = 0; k < points.Length; k++)
        {
            int coming = points[Math.Min(k + PrefetchDistance, points.Length - 1)].Owner, sign = points[k].Owner >> 31;
            Lanes.Prefetch(ref results.At(coming ^ (coming >> 31)));
            results[points[k].Owner ^ sign] += (sums[k] ^ sign) - sign;
        }
    }
}
