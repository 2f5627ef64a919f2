using RangeF.Exact;
using RangeF.Execution;
using RangeF.Problems;
using RangeF.Scattered;
using RangeF.Terms;

namespace RangeF.Batches;

/// <summary>Answers arbitrary ranges through the planner and its plans, in pieces that fit the memory limit.</summary>
internal static class ScatteredSolver
{
    public static TSum[] Sum<TSum>(Dataset data, QueryList queries, Engine engine, Work work)
    {
        using var expansion = new Expansion(data, .., queries.MostPairs, Rounding<TSum>.IsInteger);
        using var arena = new Arena();
        var budget = MemoryBudget.Fit(expansion, queries.Count, queries.IsWithin, engine, work);
        int? segmentBits = Segments.BitsFor(expansion, queries.Spans, engine, work);
        TSum[] results = GC.AllocateUninitializedArray<TSum>(queries.Count);
        work.Expect(queries.Count);
        for (int first = 0, count; first < queries.Count; first += count)
        {
            arena.Reset();
            count = Math.Min(budget.PieceQueries, queries.Count - first);
            Work piece = budget.Work.Stage(count);
            Batch batch = queries.Slice(first, count, arena, piece);
            var sums = new ArraySegment<TSum>(results, first, count);
            int? overflowed = segmentBits is int bits
                ? Segments.Sum(expansion, batch, bits, budget.Channels, sums, piece)
                : ExpansionSolver.Sum(expansion, batch, engine, budget.Channels, sums, piece);
            piece.Finish();
            if (overflowed is int index)
                throw queries.Overflow<TSum>(first + index);
        }

        return results;
    }
}
