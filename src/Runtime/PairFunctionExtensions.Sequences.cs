using RangeF.Core.Execution;

namespace RangeF;

// The function's own queries, on lists and other sequences.
public static partial class PairFunctionExtensions
{
    /// <summary>The sum of f(values[i], values[j]) over all i &lt; j.</summary>
    public static TSum SumWithin<T, TSum>(
        this PairFunction<T, TSum> function, IEnumerable<T> values, QueryOptions? options = null) =>
        function.SumWithin(Sequence.AsSpan(values), options);

    /// <summary>For each range, the sum of f(values[i], values[j]) over i &lt; j inside it.</summary>
    public static TSum[] SumWithin<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) =>
        function.SumWithin(Sequence.AsSpan(values), ranges, options);

    /// <summary>For each pair of ranges, the sum of f(values[i], values[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> values,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(Sequence.AsSpan(values), pairs, options);

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> left,
        IEnumerable<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(Sequence.AsSpan(left), Sequence.AsSpan(right), pairs, options);

    /// <summary>For each i, the sum of f(values[i], values[j]) over all j ≠ i.</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function, IEnumerable<T> values, QueryOptions? options = null) =>
        function.SumForEach(Sequence.AsSpan(values), options);

    /// <summary>For each i, the sum of f(values[i], values[j]) over the j ≠ i in ranges[i].</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) => function.SumForEach(Sequence.AsSpan(values), ranges, options);

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> left,
        IEnumerable<T> right,
        QueryOptions? options = null) => function.SumForEach(Sequence.AsSpan(left), Sequence.AsSpan(right), options);

    /// <summary>The indices i &lt; j for which f(values[i], values[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListWithin<T, TSum>(
        this PairFunction<T, TSum> function, IEnumerable<T> values, QueryOptions? options = null) =>
        function.ListWithin(Sequence.AsSpan(values), options);

    /// <summary>The indices for which f(left[i], right[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> left,
        IEnumerable<T> right,
        QueryOptions? options = null) => function.ListBetween(Sequence.AsSpan(left), Sequence.AsSpan(right), options);

    /// <summary>Prepares for queries that arrive one at a time.</summary>
    public static PairIndex<TSum> Index<T, TSum>(
        this PairFunction<T, TSum> function, IEnumerable<T> values, QueryOptions? options = null) =>
        function.Index(Sequence.AsSpan(values), options);

    /// <summary>The plan that the sums within these ranges would follow, as text for people.</summary>
    public static string Explain<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) =>
        function.Explain(Sequence.AsSpan(values), ranges, options);

    /// <summary>The plan that the sums between these pairs of ranges would follow, as text for people.</summary>
    public static string Explain<T, TSum>(
        this PairFunction<T, TSum> function,
        IEnumerable<T> values,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.Explain(Sequence.AsSpan(values), pairs, options);

    /// <summary>f on these values as a sum of equality predicates.</summary>
    public static Decomposition Decompose<T, TSum>(
        this PairFunction<T, TSum> function, IEnumerable<T> values) =>
        function.Decompose(Sequence.AsSpan(values));
}
