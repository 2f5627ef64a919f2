using System.Runtime.CompilerServices;

namespace RangeF.Benchmarks.Questions;

/// <summary>
/// The careful loop for the pairs of one key that are close in one to three columns. It sorts by key and X, finds each
/// row's run of later candidates with a second pointer, and tests those. In one column, a count needs no test.
/// </summary>
internal sealed class PartnerLoop
{
    /// <summary>X is below 1, and has at most so many binary places. So it fits a long beside the key.</summary>
    public const int FractionBits = 39;

    private readonly int[] _order;
    private readonly (double Y, double Z)[] _sorted;
    private readonly int[] _ends;
    private readonly int _columns;
    private readonly double _radius;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PartnerLoop(Row[] rows, int columns, double radius)
    {
        _columns = columns;
        _radius = radius;
        _order = new int[rows.Length];
        long[] keys = new long[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            _order[i] = i;
            keys[i] = ((long)rows[i].Key << FractionBits) + (long)(rows[i].X * (1L << FractionBits));
        }

        Array.Sort(keys, _order);
        _sorted = new (double, double)[columns > 1 ? rows.Length : 0];
        for (int i = 0; i < _sorted.Length; i++)
            _sorted[i] = (rows[_order[i]].Y, rows[_order[i]].Z);

        _ends = new int[rows.Length];
        double reach = radius * (1L << FractionBits);
        for (int i = 0, end = 0; i < keys.Length; i++)
        {
            while (end < keys.Length && (keys[end] ^ keys[i]) >> FractionBits == 0 && keys[end] - keys[i] < reach)
                end++;

            _ends[i] = end;
            Candidates += end - i - 1;
        }
    }

    /// <summary>The pairs of one key that are close in X.</summary>
    public long Candidates { get; }

    /// <summary>Like the others, it does the work of every <paramref name="step"/>-th row only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Count(int step)
    {
        long count = 0;
        for (int i = 0; i < _sorted.Length; i += step)
        {
            foreach ((double Y, double Z) other in _sorted.AsSpan((i + 1).._ends[i]))
                count += AreClose(_sorted[i], other) ? 1 : 0;
        }

        return _columns == 1 ? Candidates : count;
    }

    /// <summary>In the order of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] CountForEach(int step)
    {
        long[] sums = new long[_order.Length];
        int[] earlier = new int[_sorted.Length];
        for (int i = 0, first = 0; _columns == 1 && i < _order.Length; i++)
        {
            while (_ends[first] <= i)
                first++;

            sums[_order[i]] = _ends[i] - first - 1;
        }

        for (int i = 0; i < _sorted.Length; i += step)
        {
            (double Y, double Z) row = _sorted[i];
            int count = earlier[i];
            for (int j = i + 1, end = _ends[i]; j < end; j++)
            {
                int match = AreClose(row, _sorted[j]) ? 1 : 0;
                count += match;
                earlier[j] += match;
            }

            sums[_order[i]] = count;
        }

        return sums;
    }

    /// <summary>The total of i xor j over the pairs, which it finds in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long List(int step)
    {
        long total = 0;
        for (int i = 0; i < _order.Length; i += step)
        {
            for (int j = i + 1, end = _ends[i]; j < end; j++)
            {
                if (_columns == 1 || AreClose(_sorted[i], _sorted[j]))
                    total += _order[i] ^ _order[j];
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreClose((double Y, double Z) a, (double Y, double Z) b) =>
        Math.Abs(a.Y - b.Y) < _radius & (_columns == 2 || Math.Abs(a.Z - b.Z) < _radius);
}
