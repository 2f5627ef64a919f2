namespace RangeF;

// The function's own queries, on Memory<T> and ReadOnlyMemory<T>.
public static partial class PairFunctionExtensions
{
    /// <summary>The sum of f(values[i], values[j]) over all i &lt; j.</summary>
    public static TSum SumWithin<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values, QueryOptions? options = null) =>
        function.SumWithin(values.Span, options);

    /// <summary>For each range, the sum of f(values[i], values[j]) over i &lt; j inside it.</summary>
    public static TSum[] SumWithin<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) =>
        function.SumWithin(values.Span, ranges, options);

    /// <summary>For each pair of ranges, the sum of f(values[i], values[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> values,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(values.Span, pairs, options);

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public static TSum[] SumBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> left,
        ReadOnlyMemory<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.SumBetween(left.Span, right.Span, pairs, options);

    /// <summary>For each i, the sum of f(values[i], values[j]) over all j ≠ i.</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values, QueryOptions? options = null) =>
        function.SumForEach(values.Span, options);

    /// <summary>For each i, the sum of f(values[i], values[j]) over the j ≠ i in ranges[i].</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) => function.SumForEach(values.Span, ranges, options);

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public static TSum[] SumForEach<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> left,
        ReadOnlyMemory<T> right,
        QueryOptions? options = null) => function.SumForEach(left.Span, right.Span, options);

    /// <summary>The indices i &lt; j for which f(values[i], values[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListWithin<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values, QueryOptions? options = null) =>
        function.ListWithin(values.Span, options);

    /// <summary>The indices for which f(left[i], right[j]) is not zero, lazily and in order.</summary>
    public static IEnumerable<(int Left, int Right)> ListBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> left,
        ReadOnlyMemory<T> right,
        QueryOptions? options = null) => function.ListBetween(left.Span, right.Span, options);

    /// <summary>Prepares for queries that arrive one at a time.</summary>
    public static PairIndex<TSum> Index<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values, QueryOptions? options = null) =>
        function.Index(values.Span, options);

    /// <summary>The plan that the sums within these ranges would follow, as text for people.</summary>
    public static string Explain<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> values,
        ReadOnlySpan<Range> ranges,
        QueryOptions? options = null) =>
        function.Explain(values.Span, ranges, options);

    /// <summary>The plan that the sums between these pairs of ranges would follow, as text for people.</summary>
    public static string Explain<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> values,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        function.Explain(values.Span, pairs, options);

    /// <summary>f on these values as a sum of equality predicates.</summary>
    public static Decomposition Decompose<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values) =>
        function.Decompose(values.Span);
}
