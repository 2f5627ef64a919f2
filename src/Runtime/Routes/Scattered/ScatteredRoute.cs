using System.Runtime.CompilerServices;
using System.Text;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Scattered;

/// <summary>Answers arbitrary ranges through the planner and its plans, in pieces that fit the memory limit.</summary>
internal sealed class ScatteredRoute : IRoute, ISolver
{
    public string Name => "scattered";

    public ISolver Take(in Call call) => this;

    public TSum[] Sum<TSum>(in Call call)
    {
        QueryList queries = call.Queries.Measured();

        // The caller's code may widen a range after it was measured. The second try has room for any.
        return TrySum<TSum>(call, queries, queries.MostPairs)
            ?? TrySum<TSum>(call, queries, (long)call.Data.Length * call.Data.Length)!;
    }

    public void Describe<TSum>(in Call call, StringBuilder text)
    {
        QueryList queries = call.Queries.Measured();
        using var expansion = new Expansion(call.Data, .., queries.MostPairs, Rounding<TSum>.IsInteger);
        Explanation.Append(text, expansion, queries, call.Engine, call.Work);
    }

    /// <summary>Null if a query has more pairs than the sums were made wide enough for.</summary>
    private static TSum[]? TrySum<TSum>(in Call call, QueryList queries, long mostPairs)
    {
        Engine engine = call.Engine;
        Work work = call.Work;
        using var expansion = new Expansion(call.Data, .., mostPairs, Rounding<TSum>.IsInteger);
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
            if (AnyExceeds(batch, mostPairs, piece.Stage(0)))
                return null;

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

    private static bool AnyExceeds(Batch batch, long mostPairs, Work work)
    {
        bool exceeds = false;
        work.ForStrides(batch.Count, (from, to) =>
        {
            if (AnyExceeds(batch, from, to, mostPairs))
                exceeds = true;
        });
        return exceeds;
    }

    [MethodImpl(Jit.Hot)]
    private static bool AnyExceeds(Batch batch, int from, int to, long mostPairs)
    {
        long spare = 0;
        for (int k = from; k < to; k++)
            spare |= mostPairs - batch[k].Pairs(batch.IsWithin);

        return spare < 0;
    }
}
