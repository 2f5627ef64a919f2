using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning.Conjunctions;

/// <summary>
/// Turns a comparison within groups into smaller groups. u > v exactly when, at one bit level, their higher bits agree,
/// u has a 1 and v has a 0. The levels stop at <see cref="Bottom"/>, where the pairs that still agree are few enough to
/// list.
/// </summary>
internal sealed unsafe class SplitLevels
{
    // Groups 0 and 1 take the items that a level leaves out, each on one side only.
    private const int SpareGroups = 2;

    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 48;

    // A cell is a distinct pair of group and key. Each item's cell, and each cell's group · 2³² + key, in rising order.
    private readonly SmallKeys _cells;
    private readonly Buffer<long> _values;

    public SplitLevels(SmallKeys? groups, SmallKeys order, long mostListed, Arena arena, Work work)
    {
        _cells = groups is { } major ? KeyPair.OfTuples(major, order, arena, work).Ranks(work) : order;
        _values = arena.Take<long>(_cells.Count);
        if (groups is { } keys)
        {
            NoteValues(_cells.Left, keys.Left, order.Left);
            NoteValues(_cells.Right, keys.Right, order.Right);
        }
        else
        {
            NoteKeys();
        }

        Top = LevelMaps.LevelCount(order.Count);
        Bottom = HighestLevelWithFewPairs(mostListed, work);
    }

    /// <summary>One past the highest level.</summary>
    public int Top { get; }

    /// <summary>The lowest level. If it is 0, no pairs are left.</summary>
    public int Bottom { get; }

    /// <summary>Groups whose pairs are those that the comparison passes at a level.</summary>
    public SmallKeys At(int level, Arena arena, Work work) => Groups(level + 1, 1L << level, arena, work);

    /// <summary>Groups whose pairs are those that no level decides.</summary>
    public SmallKeys Rest(Arena arena, Work work) => Groups(Bottom, 0, arena, work);

    [MethodImpl(Jit.Hot)]
    private static void LookUp(int* cells, int* groupOf, int* groups, int side, int keepsAll, nint from, nint to)
    {
        for (nint i = from; i < to; i++)
        {
            // Past the end this is no cell, but a prefetch may miss.
            Lanes.Prefetch(ref groupOf[cells[i + PrefetchDistance]]);
            int entry = groupOf[cells[i]], isKept = (entry ^ side) & 1 | keepsAll;
            groups[i] = side + ((entry >>> 1) + SpareGroups - side) * isKept;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void NoteValues(Buffer<int> cells, Buffer<int> groups, Buffer<int> keys)
    {
        for (int i = 0; i < cells.Length; i++)
            _values[cells[i]] = (long)groups[i] << 32 | (uint)keys[i];
    }

    [MethodImpl(Jit.Hot)]
    private void NoteKeys()
    {
        for (int key = 0; key < _values.Length; key++)
            _values.Start[key] = key;
    }

    private int HighestLevelWithFewPairs(long mostListed, Work work)
    {
        using var arena = new Arena();
        var counts = KeyCounts.Of(_cells, arena, work);
        int low = 0, high = Top;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (PairsThatAgreeFrom(middle, counts) <= mostListed)
                low = middle;
            else
                high = middle - 1;

            work.Done(_values.Length);
        }

        return low;
    }

    [MethodImpl(Jit.Hot)]
    private long PairsThatAgreeFrom(int level, KeyCounts counts)
    {
        long pairs = 0, lefts = 0, rights = 0, previous = -1;
        for (int cell = 0; cell < _values.Length; cell++)
        {
            long high = _values.Start[cell] >> level;
            if (high != previous)
            {
                pairs += lefts * rights;
                lefts = 0;
                rights = 0;
                previous = high;
            }

            lefts += counts.Left.Start[cell];
            rights += counts.Right.Start[cell];
        }

        return pairs + lefts * rights;
    }

    /// <summary>
    /// Groups by the bits from <paramref name="shift"/> up. A left item must have the bit, and a right one not.
    /// </summary>
    private SmallKeys Groups(int shift, long bit, Arena arena, Work work)
    {
        using var temporary = new Arena();
        Buffer<int> groupOf = temporary.Take<int>(_values.Length);
        int count = NumberGroups(shift, bit, groupOf.Start);
        int n = _cells.Left.Length, keepsAll = bit == 0 ? 1 : 0;
        Buffer<int> left = arena.Take<int>(n), right = arena.Take<int>(n);
        work.ForStrides(n, (from, to) =>
        {
            LookUp(_cells.Left.Start, groupOf.Start, left.Start, 0, keepsAll, from, to);
            LookUp(_cells.Right.Start, groupOf.Start, right.Start, 1, keepsAll, from, to);
        });
        return new SmallKeys(left, right, count + SpareGroups);
    }

    /// <summary>For each cell, twice its group, plus 1 if it has the bit.</summary>
    [MethodImpl(Jit.Hot)]
    private int NumberGroups(int shift, long bit, int* groupOf)
    {
        int group = -1;
        long previous = -1;
        for (int cell = 0; cell < _values.Length; cell++)
        {
            long value = _values.Start[cell];
            group += value >> shift != previous ? 1 : 0;
            previous = value >> shift;
            groupOf[cell] = group << 1 | ((value & bit) != 0 ? 1 : 0);
        }

        return group + 1;
    }
}
