using System.Text;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Routes.Scattered;

/// <summary>Answers arbitrary ranges through the planner and its plans, in pieces that fit the memory limit.</summary>
internal sealed class ScatteredRoute : IRoute, ISolver
{
    public string Name => "scattered";

    public ISolver Take(in Call call) => this;

    public TSum[] Sum<TSum>(in Call call) => Sum<TSum>(call.Data, call.Queries.Measured(), call.Engine, call.Work);

    public void Describe<TSum>(in Call call, StringBuilder text)
    {
        QueryList queries = call.Queries.Measured();
        using var expansion = new Expansion(call.Data, .., queries.MostPairs, Rounding<TSum>.IsInteger);
        Explanation.Append(text, expansion, queries, call.Engine, call.Work);
    }

    private static TSum[] Sum<TSum>(Dataset data, QueryList queries, Engine engine, Work work)
    {
        using var expansion = new Expansion(data, .., queries.MostPairs, Rounding<TSum>.IsInteger);
        using var arena = new Arena();
        var budget = MemoryBudget.Fit(expansion, queries.Count, queries.IsWithin, engine, work);
        int? regionBits = Regions.BitsFor(expansion, queries.Spans, engine, work);
        TSum[] results = GC.AllocateUninitializedArray<TSum>(queries.Count);
        work.Expect(queries.Count);
        for (int first = 0, count; first < queries.Count; first += count)
        {
            arena.Reset();
            count = Math.Min(budget.PieceQueries, queries.Count - first);
            Work piece = budget.Work.Stage(count);
            Batch batch = queries.Slice(first, count, arena, piece);
            var sums = new ArraySegment<TSum>(results, first, count);
            int? overflowed = regionBits is int bits
                ? Regions.Sum(expansion, batch, bits, budget.Channels, sums, piece)
                : ExpansionSolver.Sum(expansion, batch, engine, budget.Channels, sums, piece);
            piece.Finish();
            if (overflowed is int index)
                throw queries.Overflow<TSum>(first + index);
        }

        return results;
    }
}
