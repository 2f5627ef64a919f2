using System.Runtime.CompilerServices;
using RangeF.Calls;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;

namespace RangeF;

/// <summary>
/// The named range problems, for values of any type and with no attribute. Ranges and errors are as in
/// <see cref="PairFunction{T, TSum}"/>. Order is that of <see cref="Comparer{T}.Default"/>, and equality that of
/// <see cref="EqualityComparer{T}.Default"/>.
/// </summary>
/// <remarks>
/// Each query has an overload for arrays, as C# before version 14 does not infer a span's type from one.
/// </remarks>
public static class RangeQueries
{
    /// <summary>The number of pairs i &lt; j with values[i] &gt; values[j], in O(n log n).</summary>
    public static long InversionsWithin<T>(ReadOnlySpan<T> values, QueryOptions? options = null)
        where T : IComparable<T>? =>
        InversionsWithin(values, [Range.All], options)[0];

    /// <summary>The number of pairs i &lt; j with values[i] &gt; values[j], in O(n log n).</summary>
    public static long InversionsWithin<T>(T[] values, QueryOptions? options = null)
        where T : IComparable<T>? =>
        InversionsWithin(SpanOf(values), options);

    /// <summary>For each range, the number of pairs i &lt; j inside it with values[i] &gt; values[j].</summary>
    public static long[] InversionsWithin<T>(
        ReadOnlySpan<T> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
        where T : IComparable<T>? =>
        NamedProblems.Count(
            Operator.Greater, new QueryList(values.Length, ranges), values, nameof(values), [], options);

    /// <summary>For each range, the number of pairs i &lt; j inside it with values[i] &gt; values[j].</summary>
    public static long[] InversionsWithin<T>(T[] values, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
        where T : IComparable<T>? =>
        InversionsWithin(SpanOf(values), ranges, options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with values[i] &gt; values[j].
    /// </summary>
    public static long[] InversionsBetween<T>(
        ReadOnlySpan<T> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null)
        where T : IComparable<T>? =>
        NamedProblems.Count(
            Operator.Greater, new QueryList(values.Length, null, pairs), values, nameof(values), [], options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with values[i] &gt; values[j].
    /// </summary>
    public static long[] InversionsBetween<T>(
        T[] values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null)
        where T : IComparable<T>? =>
        InversionsBetween(SpanOf(values), pairs, options);

    /// <summary>For each pair of ranges, the number of i in Left and j in Right with left[i] &gt; right[j].</summary>
    public static long[] InversionsBetween<T>(
        ReadOnlySpan<T> left,
        ReadOnlySpan<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null)
        where T : IComparable<T>? =>
        NamedProblems.Count(
            Operator.Greater, new QueryList(left.Length, right.Length, pairs), left, nameof(left), right, options);

    /// <summary>For each pair of ranges, the number of i in Left and j in Right with left[i] &gt; right[j].</summary>
    public static long[] InversionsBetween<T>(
        T[] left, T[] right, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null)
        where T : IComparable<T>? =>
        InversionsBetween(SpanOf(left), SpanOf(right), pairs, options);

    /// <summary>The number of pairs i &lt; j with values[i] equal to values[j], in O(n log n).</summary>
    public static long EqualPairsWithin<T>(ReadOnlySpan<T> values, QueryOptions? options = null) =>
        EqualPairsWithin(values, [Range.All], options)[0];

    /// <summary>The number of pairs i &lt; j with values[i] equal to values[j], in O(n log n).</summary>
    public static long EqualPairsWithin<T>(T[] values, QueryOptions? options = null) =>
        EqualPairsWithin(SpanOf(values), options);

    /// <summary>For each range, the number of pairs i &lt; j inside it with values[i] equal to values[j].</summary>
    public static long[] EqualPairsWithin<T>(
        ReadOnlySpan<T> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null) =>
        NamedProblems.Count(Operator.Equal, new QueryList(values.Length, ranges), values, nameof(values), [], options);

    /// <summary>For each range, the number of pairs i &lt; j inside it with values[i] equal to values[j].</summary>
    public static long[] EqualPairsWithin<T>(T[] values, ReadOnlySpan<Range> ranges, QueryOptions? options = null) =>
        EqualPairsWithin(SpanOf(values), ranges, options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with values[i] equal to values[j].
    /// </summary>
    public static long[] EqualPairsBetween<T>(
        ReadOnlySpan<T> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        NamedProblems.Count(
            Operator.Equal, new QueryList(values.Length, null, pairs), values, nameof(values), [], options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with values[i] equal to values[j].
    /// </summary>
    public static long[] EqualPairsBetween<T>(
        T[] values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        EqualPairsBetween(SpanOf(values), pairs, options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with left[i] equal to right[j].
    /// </summary>
    public static long[] EqualPairsBetween<T>(
        ReadOnlySpan<T> left,
        ReadOnlySpan<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        NamedProblems.Count(
            Operator.Equal, new QueryList(left.Length, right.Length, pairs), left, nameof(left), right, options);

    /// <summary>
    /// For each pair of ranges, the number of i in Left and j in Right with left[i] equal to right[j].
    /// </summary>
    public static long[] EqualPairsBetween<T>(
        T[] left, T[] right, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        EqualPairsBetween(SpanOf(left), SpanOf(right), pairs, options);

    /// <summary>For each pair of ranges, whether no value occurs in both.</summary>
    public static bool[] Disjoint<T>(
        ReadOnlySpan<T> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        Array.ConvertAll(EqualPairsBetween(values, pairs, options), count => count == 0);

    /// <summary>For each pair of ranges, whether no value occurs in both.</summary>
    public static bool[] Disjoint<T>(
        T[] values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        Disjoint(SpanOf(values), pairs, options);

    /// <summary>For each pair of ranges, whether no value occurs in both left[Left] and right[Right].</summary>
    public static bool[] Disjoint<T>(
        ReadOnlySpan<T> left,
        ReadOnlySpan<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null) =>
        Array.ConvertAll(EqualPairsBetween(left, right, pairs, options), count => count == 0);

    /// <summary>For each pair of ranges, whether no value occurs in both left[Left] and right[Right].</summary>
    public static bool[] Disjoint<T>(
        T[] left, T[] right, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        Disjoint(SpanOf(left), SpanOf(right), pairs, options);

    private static ReadOnlySpan<T> SpanOf<T>(
        T[] array, [CallerArgumentExpression(nameof(array))] string? name = null) =>
        array ?? throw new ArgumentNullException(name);
}
