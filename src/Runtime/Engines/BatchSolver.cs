using System.Runtime.CompilerServices;
using RangeF.Engines.Planning;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>The run-time pipeline from end to end: values → terms → planner → engines → exact sums.</summary>
internal static class BatchSolver
{
    public static TSum[] Sum<TSum>(Formula formula, Series series, QueryList queries, Engine engine, Work work)
    {
        var expansion = new Expansion(formula, series, queries.MostPairs, Rounding<TSum>.IsInteger);
        var budget = Budget.Fit(expansion, queries.Count, queries.IsWithin, engine, work);
        var rounding = new Rounding<TSum>(expansion.Scale);
        TSum[]? results = null;
        for (int first = 0; first < queries.Count; first += budget.PieceQueries)
        {
            int count = Math.Min(budget.PieceQueries, queries.Count - first);
            long[] words = SumPiece(expansion, queries.Slice(first, count, work.Part(0)), engine, budget.Channels, budget.Work.Part((double)count / queries.Count));
            if (rounding.IsIdentity && expansion.Words == 1 && count == queries.Count)
            {
                results = (TSum[])(object)words;
            }
            else if (Round(rounding, words, expansion.Words, (results ??= new TSum[queries.Count]).AsSpan(first, count), work.Part(0)) is int overflowed)
            {
                throw Rounding<TSum>.Overflow($"The sum for {queries.Describe(first + overflowed)}");
            }
        }

        results ??= [];
        budget.Work.Scratch?.Leave(results);
        work.Finish();
        return results;
    }

    private static long[] SumPiece(Expansion expansion, Batch batch, Engine engine, int channels, Work work)
    {
        var route = new Route(batch, expansion.Terms, engine, work);
        var sums = new ExactSums(batch.Count, expansion.Words, work);
        double total = 1;
        foreach (ExpandedTerm term in expansion.Terms)
        {
            total += CostOf(term).Total;
        }

        List<Summand> group = new(channels);
        foreach (ExpandedTerm term in expansion.Terms)
        {
            StageCosts costs = CostOf(term);
            foreach (Summand summand in term.Summands(expansion.Words, work))
            {
                group.Add(summand);
                if (group.Count == channels)
                {
                    SumGroup(route, term, group, costs, sums, work.Part(costs.Total / total));
                }
            }

            SumGroup(route, term, group, costs, sums, work.Part(costs.Total / total));
        }

        return sums.Total;

        StageCosts CostOf(ExpandedTerm term) => work.HasProgress ? route.CostOf(term, work) : default;
    }

    private static void SumGroup(Route route, ExpandedTerm term, List<Summand> group, StageCosts costs, ExactSums sums, Work work)
    {
        if (group.Count == 0)
        {
            return;
        }

        double share = 0;
        foreach (Summand summand in group)
        {
            share += summand.Share;
        }

        long[][] results = TermSolver.Sum(route, term.Keys, [.. group], costs, work.Part(share));
        for (int k = 0; k < results.Length; k++)
        {
            sums.Add(results[k], group[k], work.Part(0));
        }

        group.Clear();
    }

    /// <summary>Returns the first query whose sum does not fit, if there is one.</summary>
    [MethodImpl(Jit.Hot)]
    private static int? Round<TSum>(Rounding<TSum> rounding, long[] words, int width, Span<TSum> results, Work work)
    {
        // Rounding through big integers takes a microsecond or more.
        foreach ((int from, int to) in work.Strides(results.Length, Work.Stride / 32))
        {
            for (int k = from; k < to; k++)
            {
                if (!rounding.TryRound(words.AsSpan(k * width, width), out results[k]))
                {
                    return k;
                }
            }
        }

        return null;
    }
}
