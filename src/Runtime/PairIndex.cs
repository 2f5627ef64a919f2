using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Indexing;

namespace RangeF;

/// <summary>
/// Answers exact sums on one series, a query at a time. It is safe to share between threads, and later changes to the
/// caller's values do not reach it. As queries add up, it may pause one of them to build larger tables, within the
/// memory limit. Where tables would not fit or not pay, it answers each query as a batch of one.
/// </summary>
/// <typeparam name="TSum">The type of a sum.</typeparam>
public class PairIndex<TSum>
{
    private readonly IndexSolver<TSum> _solver;
    private readonly int _length;

    internal PairIndex(Dataset data, Arena columns, Engine engine, Work work)
    {
        _length = data.Length;
        _solver = new IndexSolver<TSum>(data, columns, engine, work);
        work.Finish();
    }

    internal bool HasTables => _solver.HasTables;

    /// <summary>The sum of f(values[i], values[j]) over i &lt; j in the range.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is reversed or out of bounds.</exception>
    /// <exception cref="OverflowException">The sum does not fit <typeparamref name="TSum"/>.</exception>
    /// <exception cref="InsufficientMemoryException">Neither tables nor this query fit the memory limit.</exception>
    public TSum SumWithin(Range range)
    {
        (int start, int end) = QueryList.Check(range, _length, nameof(range));
        return _solver.TrySum(new Query(start, end, start, end), isWithin: true, out TSum sum)
            ? sum
            : throw Rounding<TSum>.Overflow($"The sum within {range}");
    }

    /// <summary>
    /// The sum of f(values[i], values[j]) over i in the left range and j in the right one. They may overlap, or come in
    /// either order.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A range is reversed or out of bounds.</exception>
    /// <exception cref="OverflowException">The sum does not fit <typeparamref name="TSum"/>.</exception>
    /// <exception cref="InsufficientMemoryException">Neither tables nor this query fit the memory limit.</exception>
    public TSum SumBetween(Range left, Range right)
    {
        (int leftStart, int leftEnd) = QueryList.Check(left, _length, nameof(left));
        (int rightStart, int rightEnd) = QueryList.Check(right, _length, nameof(right));
        return _solver.TrySum(new Query(leftStart, leftEnd, rightStart, rightEnd), isWithin: false, out TSum sum)
            ? sum
            : throw Rounding<TSum>.Overflow($"The sum between {left} and {right}");
    }
}
