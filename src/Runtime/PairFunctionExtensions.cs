using RangeF.Core.Execution;
using RangeF.Core.Queries;

namespace RangeF;

/// <summary>
/// Single sums of a <see cref="PairFunction{T, TSum}"/>, and all of its queries on lists, memory and other sequences.
/// Arrays, lists and memory are read where they lie. Any other sequence is enumerated once.
/// </summary>
public static partial class PairFunctionExtensions
{
    // A sequence's type is a type parameter here. An array converts as well to IEnumerable<T> as to a span before
    // C# 14, so a parameter of that type would make the calls ambiguous.

    /// <summary>The sum of f(values[i], values[j]) over i &lt; j inside one range.</summary>
    /// <remarks>Each call reads all values. For many ranges, pass them together or use an index.</remarks>
    public static TSum SumWithin<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlySpan<T> values, Range range, QueryOptions? options = null)
    {
        QueryList.Check(range, values.Length, nameof(range));
        return function.SumWithin(values, [range], options)[0];
    }

    /// <summary>The sum of f(values[i], values[j]) over i &lt; j inside one range.</summary>
    /// <remarks>Each call reads all values. For many ranges, pass them together or use an index.</remarks>
    public static TSum SumWithin<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlyMemory<T> values, Range range, QueryOptions? options = null) =>
        function.SumWithin(values.Span, range, options);

    /// <summary>The sum of f(values[i], values[j]) over i &lt; j inside one range.</summary>
    /// <remarks>Each call reads all values. For many ranges, pass them together or use an index.</remarks>
    public static TSum SumWithin<T, TSum, TValues>(
        this PairFunction<T, TSum> function, TValues values, Range range, QueryOptions? options = null)
        where TValues : IEnumerable<T> =>
        function.SumWithin(Sequence.AsSpan(values), range, options);

    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public static TSum SumBetween<T, TSum>(
        this PairFunction<T, TSum> function, ReadOnlySpan<T> left, ReadOnlySpan<T> right, QueryOptions? options = null)
    {
        // A table against itself is read and ranked only once.
        return left == right
            ? function.SumBetween(left, [(.., ..)], options)[0]
            : function.SumBetween(left, right, [(.., ..)], options)[0];
    }

    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public static TSum SumBetween<T, TSum>(
        this PairFunction<T, TSum> function,
        ReadOnlyMemory<T> left,
        ReadOnlyMemory<T> right,
        QueryOptions? options = null) =>
        function.SumBetween(left.Span, right.Span, options);

    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public static TSum SumBetween<T, TSum, TLeft, TRight>(
        this PairFunction<T, TSum> function, TLeft left, TRight right, QueryOptions? options = null)
        where TLeft : IEnumerable<T>
        where TRight : IEnumerable<T>
    {
        ReadOnlySpan<T> lefts = Sequence.AsSpan(left);
        ReadOnlySpan<T> rights = ReferenceEquals(left, right) ? lefts : Sequence.AsSpan(right);
        return function.SumBetween(lefts, rights, options);
    }
}
