using RangeF.Calls;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Listing;

namespace RangeF;

/// <summary>
/// A function f(x, y) whose two arguments differ in type, which sums itself exactly over the pairs of two tables. It is
/// as <see cref="PairFunction{T, TSum}"/> in all else, and is safe to share between threads.
/// </summary>
/// <typeparam name="TLeft">The type of x.</typeparam>
/// <typeparam name="TRight">The type of y.</typeparam>
/// <typeparam name="TSum">The type of a sum. A double or a decimal is the exact sum, rounded once.</typeparam>
public sealed class PairFunction<TLeft, TRight, TSum>
{
    internal PairFunction(Formula formula) => Formula = formula;

    internal Formula Formula { get; }

    /// <summary>The sum of f(left[i], right[j]) over every i and j.</summary>
    public TSum SumBetween(ReadOnlySpan<TLeft> left, ReadOnlySpan<TRight> right, QueryOptions? options = null) =>
        SumBetween(left, right, [(.., ..)], options)[0];

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public TSum[] SumBetween(
        ReadOnlySpan<TLeft> left,
        ReadOnlySpan<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null)
    {
        var queries = new QueryList(left.Length, right.Length, pairs);
        return BatchSolver.Sum<TLeft, TRight, TSum>(Formula, Lefts(left), Rights(right, left.Length), queries, options);
    }

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public TSum[] SumForEach(ReadOnlySpan<TLeft> left, ReadOnlySpan<TRight> right, QueryOptions? options = null)
    {
        var queries = QueryList.ForEachLeft(left.Length, right.Length);
        return BatchSolver.Sum<TLeft, TRight, TSum>(Formula, Lefts(left), Rights(right, left.Length), queries, options);
    }

    /// <summary>
    /// The indices for which f(left[i], right[j]) is not zero, in the order of the double loop. The call reads and
    /// checks the values, and the pairs are found as they are enumerated.
    /// </summary>
    public IEnumerable<(int Left, int Right)> ListBetween(
        ReadOnlySpan<TLeft> left, ReadOnlySpan<TRight> right, QueryOptions? options = null) =>
        PairList.Of(Formula, Lefts(left), Rights(right, left.Length), isWithin: false, options);

    /// <summary>
    /// The plan that a sum between these pairs of ranges would follow. It is for people; its wording may change.
    /// </summary>
    public string Explain(
        ReadOnlySpan<TLeft> left,
        ReadOnlySpan<TRight> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null)
    {
        var queries = new QueryList(left.Length, right.Length, pairs);
        var work = new Work(options);
        using var columns = new Arena();
        Dataset data = DatasetReader.Read(Formula, Lefts(left), Rights(right, left.Length), columns, work);
        return BatchSolver.Explain<TSum>(data, queries, options, work);
    }

    /// <summary>The canonical formula.</summary>
    public override string ToString() => Formula.Text;

    private static Items<TLeft> Lefts(ReadOnlySpan<TLeft> left) => new(left, nameof(left), 0);

    private static Items<TRight> Rights(ReadOnlySpan<TRight> right, int offset) => new(right, nameof(right), offset);
}
