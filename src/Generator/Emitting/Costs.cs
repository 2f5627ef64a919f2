using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Algebra.Rows;

namespace RangeF.Generator.Emitting;

/// <summary>Words a function's cost for its tooltip. A pass is one product of weights in one term.</summary>
internal static class Costs
{
    private static readonly string[] Kinds = ["equality", "comparison", "two-comparison", "three-comparison"];

    public static string Of(Decomposition function) => Describe(function.Terms
        .Where(term => term.Predicate is not null)
        .ToLookup(term => term.Predicate!.IsEquality ? 0 : 1, term => term.Weights.Count));

    public static string Of(RowDecomposition function) => Describe(function.Terms
        .Where(term => term.Conditions.Count > 0)
        .ToLookup(term => term.Comparisons, term => term.Weights.Count));

    /// <summary>The passes are listed by the number of their comparisons.</summary>
    private static string Describe(ILookup<int, int> passes)
    {
        if (passes.Count == 0)
            return "Cost: prefix sums alone, O(n + q) for q ranges of n values.";

        IEnumerable<string> counts =
            from kind in passes
            orderby kind.Key descending
            let count = kind.Sum()
            select FormattableString.Invariant($"{count} {Kinds[kind.Key]} {(count == 1 ? "pass" : "passes")}");
        string levels = passes.Any(kind => kind.Key > 1)
            ? " Each further comparison costs up to log n times more."
            : "";
        return $"Cost: {string.Join(" and ", counts)}. "
            + "A pass is O(n log n) for a whole series or sliding windows, and about n√q for q arbitrary ranges."
            + levels;
    }
}
