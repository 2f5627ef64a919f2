using System.Text;
using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Routes.Small;

/// <summary>
/// A small batch of a function that only counts pairs, such as a rank test in a tight loop. Visiting its pairs takes
/// less time than laying out a segment or planning would, and a process's first call has far less to compile.
/// </summary>
internal sealed class SmallRoute : IRoute, ISolver
{
    private const int MostItems = 256;

    // The queries times the square of the items: some tens of microseconds.
    private const long MostCells = 1 << 22;

    // So that a count times its multiple cannot overflow, however many terms there are.
    private const int MostMultipleBits = 24;

    // Ample for the keys of so few items.
    private const long LeastMemoryBytes = 1 << 20;

    public string Name => "small";

    public ISolver? Take(in Call call)
    {
        Dataset data = call.Data;
        bool fits = call.SumType == typeof(long)
            && data.Length <= MostItems
            && !call.Queries.IsEach
            && (long)call.Queries.Count * (data.Length + 1) * (data.Length + 1) <= MostCells
            && call.Work.MemoryBytes >= LeastMemoryBytes
            && data.Function.Divisor.IsOne
            && data.Function.Terms.TrueForAll(term => term.Weights.TrueForAll(IsSmallInteger));
        return fits ? this : null;
    }

    public TSum[] Sum<TSum>(in Call call) => (TSum[])(object)Count(call.Data, call.Queries, call.Work);

    public void Describe<TSum>(in Call call, StringBuilder text) =>
        text.AppendLine("1 thread").Append("  a small count, pair by pair");

    private static long[] Count(Dataset data, in QueryList queries, Work work)
    {
        using var arena = new Arena();
        using var blocks = new Arena();
        var stretch = new Stretch(data, 0, data.Length, arena, blocks);
        var conditions = new Conditions(stretch, stretch);
        long[] sums = new long[queries.Count];

        // Read once, so that all terms see the same range even if another thread changes it.
        Buffer<Query> copies = arena.Take<Query>(sums.Length);
        for (int k = 0; k < sums.Length; k++)
            copies[k] = queries.At(k);

        for (int term = 0; term < data.Function.Terms.Count; term++)
        {
            Predicate[] predicates = conditions.Of(term, work).All;
            PairKernel? kernel = predicates.Length == 0
                ? null
                : ShortQueries.Kernel(predicates, default, prefersRanks: false, work);
            long multiple = MultipleOf(data.Function.Terms[term]);
            for (int k = 0; k < sums.Length; k++)
            {
                Query query = copies[k];
                sums[k] += multiple * (kernel?.Sum(query, queries.IsWithin) ?? query.Pairs(queries.IsWithin));
            }
        }

        return sums;
    }

    private static long MultipleOf(CompiledTerm term)
    {
        long multiple = 0;
        foreach (WeightProduct product in term.Weights)
            multiple += (long)product.Coefficient.Value.Numerator;

        return multiple;
    }

    private static bool IsSmallInteger(WeightProduct product) =>
        product.Left.IsOne
        && product.Right.IsOne
        && product.Coefficient.Precision is { Low: >= 0, Log2: < MostMultipleBits };
}
