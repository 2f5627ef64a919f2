using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered;

/// <summary>
/// For queries that each span a small part of a long series. Those that start in one region become a batch of their
/// own, on just the values that they cover. Its tables fit the cache, and the borders cost n · span instead of n².
/// </summary>
internal static class Regions
{
    // Shorter regions would spend more on planning than they save.
    private const int LeastBits = 14;

    // On the whole series a query costs in proportion to n / √q. Below this, that is less than sorting it into a
    // region.
    private const int LeastSpacing = 400;

    // Queries of fewer pairs are answered pair by pair, which needs no table.
    private const long LeastPairs = 1 << 13;

    // A region is at least this many spans long, as it also covers the span after it. The series has at least as many
    // regions.
    private const int Ratio = 4;

    // With so few queries, short regions have so few that a scan takes them, and that repays their overlap.
    private const int LeastValuesPerRareQuery = 4000;

    // What a query takes in all, beside which it is sorted into its region.
    private const double UsualStepsPerQuery = 30;

    /// <summary>The regions' length as a power of two, or null if the batch is better kept whole.</summary>
    public static int? BitsFor(Expansion expansion, QuerySpans queries, Engine engine, Work work)
    {
        if (engine != Engine.Auto || work.Tuning is { RegionBits: not null } or { Plan: not null })
            return work.Tuning.RegionBits;

        bool needsTables =
            queries.MostPairs >= LeastPairs && expansion.Terms.Exists(term => term.Relation != Relation.Always);
        bool hasWeights = expansion.Terms.Exists(term => term.WeightedSummands > 0);

        // Where the values far outnumber the queries, their weights are most of the work, and regions keep those in
        // the cache.
        bool pays = needsTables || (hasWeights && queries.Count <= expansion.Length / 16);
        int spans = queries.Count <= expansion.Length / LeastValuesPerRareQuery ? 1 : Ratio;
        int bits = Math.Max(LeastBits, (int)long.Log2((long)spans * queries.WidestSpan) + 1);
        bool areSparse = expansion.Length >= LeastSpacing * Math.Sqrt(queries.Count);
        return pays && areSparse && (long)Ratio << bits <= expansion.Length ? bits : null;
    }

    /// <summary>Fills the sums, and returns the first query whose sum does not fit, if there is one.</summary>
    public static int? Sum<TSum>(
        Expansion expansion, Batch batch, int bits, int channels, ArraySegment<TSum> sums, Work work)
    {
        using var arena = new Arena();
        work.Expect(UsualStepsPerQuery * batch.Count);
        List<Buffer<Point>> regions = Group(batch, bits, arena, work);
        int?[] overflows = new int?[regions.Count];
        work.Expect(batch.Count);
        Passes.ShareBySize(regions.ConvertAll(members => members.Length), work, (index, own) =>
        {
            Work stage = own.Stage(regions[index].Length);
            overflows[index] = SumOne(expansion, batch, regions[index], channels, sums, stage);
            stage.Finish();
        });
        return overflows.Min();
    }

    /// <summary>
    /// The queries of each region that has any, in their order. Each is a point of its least and greatest position,
    /// and its index.
    /// </summary>
    public static List<Buffer<Point>> Group(Batch batch, int bits, Arena arena, Work work)
    {
        using var temporary = new Arena();
        Buffer<Point> spans = temporary.Take<Point>(batch.Count);
        work.ForStrides(batch.Count, (from, to) => FindSpans(batch, from, to, spans));
        Buffer<Point> sorted = PointSort.ByLeft(spans, batch.Length, bits, arena, work);
        List<Buffer<Point>> regions = [];
        for (int start = 0; start < sorted.Length; start += regions[^1].Length)
        {
            int end = PointSort.FirstPast(sorted.Span, sorted[start].P | ((1 << bits) - 1));
            regions.Add(sorted.Slice(start, end - start));
        }

        return regions;
    }

    /// <summary>Some queries, on just the part of the series that they cover.</summary>
    [MethodImpl(Jit.Hot)]
    public static (Range Part, Batch Batch) Cut(Batch batch, Buffer<Point> members, Arena arena)
    {
        int start = batch.Length, end = 0;
        foreach (Point member in members.Span)
        {
            start = Branchless.Min(start, member.P);
            end = Branchless.Max(end, member.R);
        }

        Buffer<Interval> left = arena.Take<Interval>(members.Length);
        Buffer<Interval> right = batch.IsWithin ? left : arena.Take<Interval>(members.Length);
        for (int k = 0; k < members.Length; k++)
        {
            Point member = members[k];
            Query query = batch.IsWithin ? new Query(member.P, member.R, member.P, member.R) : batch[member.Owner];
            left[k] = new Interval(query.LeftStart - start, query.LeftEnd - start);
            right[k] = new Interval(query.RightStart - start, query.RightEnd - start);
        }

        return (start..end, batch with { Left = left, Right = right, Length = end - start });
    }

    private static int? SumOne<TSum>(
        Expansion whole, Batch batch, Buffer<Point> members, int channels, ArraySegment<TSum> sums, Work work)
    {
        using var arena = new Arena();
        (Range part, Batch queries) = Cut(batch, members, arena);
        using Expansion expansion = whole.On(part);
        var some = new TSum[members.Length];
        int? overflowed = ExpansionSolver.Sum<TSum>(expansion, queries, Engine.Auto, channels, some, work);
        Scatter(some, members.Span, sums);
        return overflowed is int k ? members[k].Owner : null;
    }

    [MethodImpl(Jit.Hot)]
    private static void FindSpans(Batch batch, int from, int to, Buffer<Point> spans)
    {
        for (int k = from; k < to; k++)
        {
            Query query = batch[k];
            int start = Branchless.Min(query.LeftStart, query.RightStart);
            spans[k] = new Point(start, Branchless.Max(query.LeftEnd, query.RightEnd), k);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Scatter<TSum>(TSum[] some, ReadOnlySpan<Point> members, Span<TSum> sums)
    {
        for (int k = 0; k < members.Length; k++)
            sums[members[k].Owner] = some[k];
    }
}
