using System.Globalization;
using System.Text;
using RangeF.Bands;
using RangeF.Exact;
using RangeF.Execution;
using RangeF.Problems;
using RangeF.Scattered;
using RangeF.Simd;
using RangeF.Sliding;
using RangeF.Terms;
using static RangeF.Plans.Contract.Wording;

namespace RangeF.Batches;

/// <summary>Runs the planner on a batch, and puts its choices into words.</summary>
internal static class Explanation
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static unsafe string Of<TSum>(Dataset data, QueryList queries, Engine engine, Work work)
    {
        string vectors = Lanes.Width == 0 ? "no" : $"{Lanes.Width}-bit";
        string batch = Some(queries.Count, queries.IsWithin ? "range" : "range pair");
        var text = new StringBuilder()
            .AppendLine(data.Function.Formula.Text)
            .Append(Invariant, $"{batch} on {Some(data.Length, "value")}; engine {engine}, {vectors} vectors, ");
        if (SmallCount.Fits<TSum>(data, queries, engine, work))
            return text.AppendLine("1 thread").Append("  a small count, pair by pair").ToString();

        fixed (Range* pinned = queries)
        {
            if (BatchSolver.SlidingFor(data, queries, pinned, engine, work) is { } sliding)
                return AppendSliding(text, sliding).ToString();
        }

        queries = queries.Measured();
        using var expansion = new Expansion(data, .., queries.MostPairs, Rounding<TSum>.IsInteger);
        return AppendScattered(text, expansion, queries, engine, work).ToString();
    }

    private static StringBuilder AppendSliding(StringBuilder text, SlidingSolver sliding)
    {
        text.AppendLine(Some(sliding.Threads, "thread"));
        text.Append(
            Invariant,
            $"Sliding, in {Some(sliding.Segments.Count, "segment")} of up to {Some(sliding.Largest.Items, "value")}:");
        foreach (BandSize size in sliding.SizesIn(sliding.Largest))
        {
            AppendTerm(text, size.HasEquality, size.Comparisons, size.Counts + size.Weighted).Append(
                BandSolver.Describe(size));
        }

        return text;
    }

    private static StringBuilder AppendTerm(StringBuilder text, bool hasEquality, int comparisons, long weights)
    {
        string orders = comparisons == 1 ? "comparison" : Some(comparisons, "comparison");
        string condition = comparisons == 0
            ? (hasEquality ? "equality" : "axis-orthogonal part")
            : (hasEquality ? $"equality and {orders}" : orders);
        return text.AppendLine().Append(Invariant, $"  {condition}, {Some(weights, "weight")}: ");
    }

    private static StringBuilder AppendScattered(
        StringBuilder text, Expansion expansion, QueryList queries, Engine engine, Work work)
    {
        var budget = MemoryBudget.Fit(expansion, queries.Count, queries.IsWithin, engine, work);
        work = budget.Work.Stage(0);
        using var arena = new Arena();
        Batch batch = queries.Slice(0, budget.PieceQueries, arena, work);
        text.Append(Invariant, $"{Some(work.Threads, "thread")}, {64 * expansion.Words}-bit exact sums");
        if (budget.PieceQueries < queries.Count)
        {
            text.AppendLine().Append(
                Invariant, $"In pieces of {budget.PieceQueries:N0}, to fit the memory limit. The first:");
        }

        if (batch.Count > 0 && Segments.BitsFor(expansion, queries.Spans, engine, work) is int bits)
        {
            List<Buffer<Point>> segments = Segments.Group(batch, bits, arena, work);
            text.AppendLine().Append(
                Invariant, $"In {Some(segments.Count, "segment")} of {Some(1L << bits, "value")}. The busiest:");
            (Range part, batch) = Segments.Cut(batch, segments.MaxBy(members => members.Length), arena);
            expansion = expansion.On(part);
            work = work with { Threads = Math.Max(1, work.Threads / segments.Count) };
        }

        using var split = new QuerySplit(batch, expansion.Terms, engine, work);
        foreach (ExpandedTerm term in expansion.Terms)
        {
            long weights = ProductSolver.AddsWhole(expansion, term)
                ? term.Weights.Count
                : term.CountSummands + term.WeightedSummands;
            AppendTerm(text, term.HasEquality, term.Comparisons, weights);
            text.AppendJoin("; ", Steps(split, term, budget.Channels, work).DefaultIfEmpty("no pairs to sum"));
        }

        expansion.Dispose();
        return text;
    }

    private static IEnumerable<string> Steps(QuerySplit split, ExpandedTerm term, int channels, Work work)
    {
        if (term.Relation == Relation.Always)
        {
            yield return "prefix sums";
            yield break;
        }

        if (split.IsZero(term, work))
        {
            yield return "zero, as its keys show";
            yield break;
        }

        if (split.ShortQueries > 0)
            yield return $"{Some(split.ShortQueries, "query", "queries")} pair by pair";

        if (split.Points is { } points)
        {
            using var arena = new Arena();
            Channel[] first = Summand.Channels([.. term.Summands(1, work).Take(channels)], arena, work);
            string plan = TermSolver.DescribeLong(term.Condition(work), first, points, split.Engine, work);
            yield return $"{Some(split.LongQueries, "query", "queries")} by {plan}";
        }
    }
}
