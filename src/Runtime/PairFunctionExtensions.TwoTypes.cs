using RangeF.Core.Execution;

namespace RangeF;

// The queries of a function of two types, on memory and on sequences.
public static partial class PairFunctionExtensions
{
    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public static TSum SumBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        ReadOnlyMemory<TLeft> left,
        ReadOnlyMemory<TRight> right,
        QueryOptions? options = null) =>
        function.SumBetween(left.Span, right.Span, options);

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        ReadOnlyMemory<TLeft> left,
        ReadOnlyMemory<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(left.Span, right.Span, pairs, options);

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public static TSum[] SumForEach<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        ReadOnlyMemory<TLeft> left,
        ReadOnlyMemory<TRight> right,
        QueryOptions? options = null) =>
        function.SumForEach(left.Span, right.Span, options);

    /// <summary>The indices for which f(left[i], right[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        ReadOnlyMemory<TLeft> left,
        ReadOnlyMemory<TRight> right,
        QueryOptions? options = null) =>
        function.ListBetween(left.Span, right.Span, options);

    /// <summary>The plan that the sums between these pairs of ranges would follow, as text for people.</summary>
    public static string Explain<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        ReadOnlyMemory<TLeft> left,
        ReadOnlyMemory<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.Explain(left.Span, right.Span, pairs, options);

    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public static TSum SumBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        IEnumerable<TLeft> left,
        IEnumerable<TRight> right,
        QueryOptions? options = null) =>
        function.SumBetween(Sequence.AsSpan(left), Sequence.AsSpan(right), options);

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        IEnumerable<TLeft> left,
        IEnumerable<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(Sequence.AsSpan(left), Sequence.AsSpan(right), pairs, options);

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public static TSum[] SumForEach<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        IEnumerable<TLeft> left,
        IEnumerable<TRight> right,
        QueryOptions? options = null) =>
        function.SumForEach(Sequence.AsSpan(left), Sequence.AsSpan(right), options);

    /// <summary>The indices for which f(left[i], right[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListBetween<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        IEnumerable<TLeft> left,
        IEnumerable<TRight> right,
        QueryOptions? options = null) =>
        function.ListBetween(Sequence.AsSpan(left), Sequence.AsSpan(right), options);

    /// <summary>The plan that the sums between these pairs of ranges would follow, as text for people.</summary>
    public static string Explain<TLeft, TRight, TSum>(
        this PairFunction<TLeft, TRight, TSum> function,
        IEnumerable<TLeft> left,
        IEnumerable<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.Explain(Sequence.AsSpan(left), Sequence.AsSpan(right), pairs, options);
}
