using System.Globalization;
using System.Text;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Problems;
using static RangeF.Routes.Wording;

namespace RangeF.Routes.Scattered;

/// <summary>Runs the planner on a batch, and puts its choices into words.</summary>
internal static class Explanation
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static void Append(StringBuilder text, Expansion expansion, QueryList queries, Engine engine, Work work)
    {
        var budget = MemoryBudget.Fit(expansion, queries.Count, queries.IsWithin, engine, work);
        work = budget.Work.Stage(0);
        using var arena = new Arena();
        Batch batch = queries.Slice(0, budget.PieceQueries, arena, work);
        text.Append(Invariant, $"{Some(work.Threads, "thread")}, {64 * expansion.Words}-bit exact sums");
        text.AppendWaves(expansion.Waves.Count);
        if (budget.PieceQueries < queries.Count)
        {
            text.AppendLine().Append(
                Invariant, $"In pieces of {budget.PieceQueries:N0}, to fit the memory limit. The first:");
        }

        if (batch.Count > 0 && Regions.BitsFor(expansion, queries.Spans, engine, work) is int bits)
        {
            List<Buffer<Point>> regions = Regions.Group(batch, bits, arena, work);
            text.AppendLine().Append(
                Invariant, $"In {Some(regions.Count, "region")} of {Some(1L << bits, "value")}. The busiest:");
            (Range part, batch) = Regions.Cut(batch, regions.MaxBy(members => members.Length), arena);
            expansion = expansion.On(part);
            work = work with { Threads = Math.Max(1, work.Threads / regions.Count) };
        }

        foreach (List<ExpandedTerm> wave in expansion.Waves)
        {
            using var split = new QuerySplit(batch, wave, engine, work);
            foreach (ExpandedTerm term in wave)
            {
                long weights = ProductSolver.AddsWhole(expansion, term)
                    ? term.Weights.Count
                    : term.CountSummands + term.WeightedSummands;
                text.AppendTerm(term.HasEquality, term.Comparisons, weights);
                text.AppendJoin("; ", Steps(split, term, budget.Channels, work).DefaultIfEmpty("no pairs to sum"));
            }
        }

        expansion.Dispose();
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
