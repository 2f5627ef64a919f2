using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Indexing;

namespace RangeF;

/// <summary>
/// Answers exact sums on one series, a query at a time. It is safe to share between threads, and later changes to the
/// caller's values do not reach it. As queries add up, it may pause one of them to build larger tables, within the
/// memory limit.
/// </summary>
/// <typeparam name="TSum">The type of a sum.</typeparam>
public class PairIndex<TSum>
{
    private readonly OnlineSums _sums;
    private readonly Rounding<TSum> _rounding;
    private readonly int _length;
    private readonly int _words;

    internal PairIndex(Dataset data, Engine engine, Work work)
    {
        _length = data.Length;
        using var expansion = new Expansion(data, .., (long)_length * _length, Rounding<TSum>.IsInteger);
        _sums = new OnlineSums(expansion, engine, work);
        _rounding = new Rounding<TSum>(expansion.Scale);
        _words = expansion.Words;
        work.Finish();
    }

    /// <summary>The sum of f(values[i], values[j]) over i &lt; j in the range.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is reversed or out of bounds.</exception>
    /// <exception cref="OverflowException">The sum does not fit <typeparamref name="TSum"/>.</exception>
    public TSum SumWithin(Range range)
    {
        (int start, int end) = QueryList.Check(range, _length, nameof(range));
        return TrySum(new Query(start, end, start, end), isWithin: true, out TSum sum)
            ? sum
            : throw Rounding<TSum>.Overflow($"The sum within {range}");
    }

    /// <summary>
    /// The sum of f(values[i], values[j]) over i in the left range and j in the right one. They may overlap, or come in
    /// either order.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A range is reversed or out of bounds.</exception>
    /// <exception cref="OverflowException">The sum does not fit <typeparamref name="TSum"/>.</exception>
    public TSum SumBetween(Range left, Range right)
    {
        (int leftStart, int leftEnd) = QueryList.Check(left, _length, nameof(left));
        (int rightStart, int rightEnd) = QueryList.Check(right, _length, nameof(right));
        return TrySum(new Query(leftStart, leftEnd, rightStart, rightEnd), isWithin: false, out TSum sum)
            ? sum
            : throw Rounding<TSum>.Overflow($"The sum between {left} and {right}");
    }

    private bool TrySum(Query query, bool isWithin, out TSum sum)
    {
        Span<long> words = _words <= 64 ? stackalloc long[_words] : new long[_words];
        _sums.Sum(query, isWithin, words);
        return _rounding.TryRound(words, out sum);
    }
}
