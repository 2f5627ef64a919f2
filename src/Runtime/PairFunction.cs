using RangeF.Calls;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Listing;

namespace RangeF;

/// <summary>
/// A function f(x, y), decomposed at compile time, that sums itself exactly over pairs of values. The generator makes
/// one for each method with <see cref="PiecewiseAttribute"/> or <see cref="HalfplaneAttribute"/>. It is safe to share
/// between threads.
/// </summary>
/// <remarks>
/// Every query throws <see cref="ArgumentOutOfRangeException"/> for a range that is reversed or out of bounds,
/// <see cref="ArgumentException"/> for a value that it cannot take, and <see cref="OverflowException"/> for a sum that
/// does not fit <typeparamref name="TSum"/>. Each names the place.
/// </remarks>
/// <typeparam name="T">The type of x and y.</typeparam>
/// <typeparam name="TSum">The type of a sum. A double or a decimal is the exact sum, rounded once.</typeparam>
public class PairFunction<T, TSum>
{
    internal PairFunction(Formula formula) => Formula = formula;

    internal Formula Formula { get; }

    /// <summary>The sum of f(values[i], values[j]) over all i &lt; j.</summary>
    public TSum SumWithin(ReadOnlySpan<T> values, QueryOptions? options = null) =>
        SumWithin(values, [Range.All], options)[0];

    /// <summary>For each range, the sum of f(values[i], values[j]) over i &lt; j inside it.</summary>
    public TSum[] SumWithin(ReadOnlySpan<T> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null) =>
        Sum(values, new QueryList(values.Length, ranges), options);

    /// <summary>
    /// For each pair of ranges, the sum of f(values[i], values[j]) over i in Left and j in Right. They may overlap, or
    /// come in either order.
    /// </summary>
    public TSum[] SumBetween(
        ReadOnlySpan<T> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        Sum(values, new QueryList(values.Length, null, pairs), options);

    /// <summary>For each pair of ranges, the sum of f(left[i], right[j]) over i in Left and j in Right.</summary>
    public TSum[] SumBetween(
        ReadOnlySpan<T> left,
        ReadOnlySpan<T> right,
        ReadOnlySpan<(Range Left, Range Right)> pairs,
        QueryOptions? options = null)
    {
        // A table against itself is read and ranked only once.
        bool isOneArray = left == right;
        var queries = new QueryList(left.Length, isOneArray ? null : right.Length, pairs);
        var lefts = new Items<T>(left, nameof(left), 0);
        var rights = new Items<T>(right, nameof(right), isOneArray ? 0 : left.Length);
        return BatchSolver.Sum<T, T, TSum>(Formula, lefts, rights, queries, options);
    }

    /// <summary>For each i, the sum of f(values[i], values[j]) over all j ≠ i.</summary>
    public TSum[] SumForEach(ReadOnlySpan<T> values, QueryOptions? options = null) =>
        Sum(values, QueryList.ForEach(values.Length), options);

    /// <summary>For each i, the sum of f(values[i], values[j]) over the j ≠ i in ranges[i].</summary>
    /// <exception cref="ArgumentException">There is not one range for each value.</exception>
    public TSum[] SumForEach(ReadOnlySpan<T> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null) =>
        Sum(values, QueryList.ForEach(values.Length, ranges), options);

    /// <summary>For each i, the sum of f(left[i], right[j]) over all j.</summary>
    public TSum[] SumForEach(ReadOnlySpan<T> left, ReadOnlySpan<T> right, QueryOptions? options = null)
    {
        bool isOneArray = left == right;
        var queries = QueryList.ForEachLeft(left.Length, isOneArray ? null : right.Length);
        var lefts = new Items<T>(left, nameof(left), 0);
        var rights = new Items<T>(right, nameof(right), isOneArray ? 0 : left.Length);
        return BatchSolver.Sum<T, T, TSum>(Formula, lefts, rights, queries, options);
    }

    /// <summary>
    /// The indices i &lt; j for which f(values[i], values[j]) is not zero, in the order of the double loop. The call
    /// reads and checks the values, and the pairs are found as they are enumerated.
    /// </summary>
    public IEnumerable<(int Left, int Right)> ListWithin(ReadOnlySpan<T> values, QueryOptions? options = null)
    {
        var items = new Items<T>(values, nameof(values), 0);
        return PairList.Of(Formula, items, items, isWithin: true, options);
    }

    /// <summary>
    /// The indices for which f(left[i], right[j]) is not zero, in the order of the double loop. The call reads and
    /// checks the values, and the pairs are found as they are enumerated.
    /// </summary>
    public IEnumerable<(int Left, int Right)> ListBetween(
        ReadOnlySpan<T> left, ReadOnlySpan<T> right, QueryOptions? options = null)
    {
        var lefts = new Items<T>(left, nameof(left), 0);
        var rights = new Items<T>(right, nameof(right), left == right ? 0 : left.Length);
        return PairList.Of(Formula, lefts, rights, isWithin: false, options);
    }

    /// <summary>
    /// Prepares for queries that arrive one at a time. A batch is faster when the ranges are known together. The
    /// options' progress and cancellation apply to this call alone; their engine, threads and memory limit stay with
    /// the index.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// The engine is <see cref="Engine.Triangles"/>, which is offline only.
    /// </exception>
    public PairIndex<TSum> Index(ReadOnlySpan<T> values, QueryOptions? options = null)
    {
        if (options?.Engine == Engine.Triangles)
        {
            throw new NotSupportedException(
                "Engine.Triangles is offline only, as it builds its graphs from all queries at once. "
                + "Pass the ranges to SumWithin or SumBetween, or use another engine.");
        }

        var work = new Work(options);
        var columns = new Arena(isLasting: true);
        return new PairIndex<TSum>(Read(values, columns, work), columns, options?.Engine ?? Engine.Auto, work);
    }

    /// <summary>
    /// f on these values as a sum of equality predicates: theorem 10 of Labib, Uznański and Wolleb-Graf.
    /// </summary>
    public Decomposition Decompose(ReadOnlySpan<T> values)
    {
        var columns = new Arena(isLasting: true);
        return new Decomposition(Read(values, columns, new Work(null)), columns);
    }

    /// <summary>
    /// The plan that <see cref="SumWithin(ReadOnlySpan{T}, ReadOnlySpan{Range}, QueryOptions)"/> would follow. It is
    /// for people; its wording may change.
    /// </summary>
    public string Explain(ReadOnlySpan<T> values, ReadOnlySpan<Range> ranges, QueryOptions? options = null) =>
        Explain(new QueryList(values.Length, ranges), values, options);

    /// <summary>
    /// The plan that a sum between these pairs of ranges would follow. It is for people; its wording may change.
    /// </summary>
    public string Explain(
        ReadOnlySpan<T> values, ReadOnlySpan<(Range Left, Range Right)> pairs, QueryOptions? options = null) =>
        Explain(new QueryList(values.Length, null, pairs), values, options);

    /// <summary>The canonical formula.</summary>
    public override string ToString() => Formula.Text;

    private Dataset Read(ReadOnlySpan<T> values, Arena columns, Work work)
    {
        QueryList.CheckLength(values.Length);
        var items = new Items<T>(values, nameof(values), 0);
        return DatasetReader.Read(Formula, items, items, columns, work);
    }

    private TSum[] Sum(ReadOnlySpan<T> values, in QueryList queries, QueryOptions? options)
    {
        var items = new Items<T>(values, nameof(values), 0);
        return BatchSolver.Sum<T, T, TSum>(Formula, items, items, queries, options);
    }

    private string Explain(QueryList queries, ReadOnlySpan<T> values, QueryOptions? options)
    {
        var work = new Work(options);
        using var columns = new Arena();
        return BatchSolver.Explain<TSum>(Read(values, columns, work), queries, options, work);
    }
}
