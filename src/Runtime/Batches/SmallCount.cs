using RangeF.Execution;
using RangeF.Formulas;
using RangeF.Kernels;
using RangeF.Problems;
using RangeF.Terms;

namespace RangeF.Batches;

/// <summary>
/// A small batch of a function that only counts pairs, such as a rank test in a tight loop. Visiting its pairs takes
/// less time than laying out a segment or planning would, and a process's first call has far less to compile.
/// </summary>
internal static class SmallCount
{
    private const int MostItems = 256;

    // The queries times the square of the items: some tens of microseconds.
    private const long MostCells = 1 << 22;

    // So that a count times its multiple cannot overflow, however many terms there are.
    private const int MostMultipleBits = 24;

    // Ample for the keys of so few items.
    private const long LeastMemoryBytes = 1 << 20;

    public static bool Fits<TSum>(Dataset data, in QueryList queries, Engine engine, Work work) =>
        typeof(TSum) == typeof(long)
        && data.Length <= MostItems
        && (long)queries.Count * (data.Length + 1) * (data.Length + 1) <= MostCells
        && engine == Engine.Auto
        && work.MemoryBytes >= LeastMemoryBytes
        && work.Tuning is { ForcesPlans: false, SlidingItems: null }
        && data.Function.Divisor.IsOne
        && data.Function.Terms.TrueForAll(term => term.Weights.TrueForAll(IsSmallInteger));

    public static long[] Sum(Dataset data, in QueryList queries, Arena arena, Work work)
    {
        using var blocks = new Arena();
        var stretch = new Stretch(data, 0, data.Length, arena, blocks);
        var conditions = new Conditions(stretch, stretch);
        long[] sums = new long[queries.Count];
        for (int term = 0; term < data.Function.Terms.Count; term++)
        {
            Predicate[] predicates = conditions.Of(term, work).All;
            PairKernel? kernel = predicates.Length == 0
                ? null
                : ShortQueries.Kernel(predicates, default, prefersRanks: false, work);
            long multiple = MultipleOf(data.Function.Terms[term]);
            for (int k = 0; k < sums.Length; k++)
            {
                Query query = queries.At(k);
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
