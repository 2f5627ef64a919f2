using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Predicates;

/// <summary>The left and the right items' keys as integers from 0 to <paramref name="Count"/> − 1.</summary>
internal readonly record struct SmallKeys(Buffer<int> Left, Buffer<int> Right, int Count)
{
    /// <summary>Whether it is known that the two sides are one column, in which each key stands once.</summary>
    public bool IsPermutation { get; init; }
}

/// <summary>
/// A 64-bit key u for each left item and v for each right item, on one scale. All predicates that compare u with v
/// share one ranking. The two sides may be one buffer. What it derives lives in its arena, so one thread at a time may
/// use it.
/// </summary>
internal sealed class KeyPair(Buffer<long> left, Buffer<long> right, KeyBounds bounds, Arena arena)
{
    // Leaves room for the spare keys that predicates add.
    private const ulong MostNarrowSpan = int.MaxValue - 8;

    private Buffer<long> _left = left;
    private Buffer<long> _right = right;
    private SmallKeys? _ranks;

    public Buffer<long> Left => Wide().Left;

    public Buffer<long> Right => Wide().Right;

    public KeyBounds Bounds => bounds;

    public Arena Arena => arena;

    /// <summary>Whether each item has the same key on both sides.</summary>
    public bool IsOneColumn => _ranks is { } ranks ? ranks.Left.IsSame(ranks.Right) : _left.IsSame(_right);

    public bool IsRanked => _ranks is not null;

    /// <summary>Whether <see cref="Narrow"/> needs no sort.</summary>
    public bool IsNarrow => IsRanked || bounds.Span <= MostNarrowSpan;

    /// <summary>An upper bound on the number of distinct keys, known before ranking.</summary>
    public int MostKeys => _ranks?.Count
        ?? (int)Math.Min((ulong)_left.Length + (ulong)(IsOneColumn ? 0 : _right.Length), bounds.Span) + 1;

    /// <summary>Keys that are small already, and so stand as their own ranks.</summary>
    public static KeyPair OfRanks(SmallKeys ranks, Arena arena) =>
        new(default, default, new KeyBounds(0, Math.Max(ranks.Count - 1, 0)), arena) { _ranks = ranks };

    /// <summary>Keys that compare as the tuples (major, minor) do.</summary>
    public static KeyPair OfTuples(SmallKeys major, SmallKeys minor, Arena arena, Work work)
    {
        Buffer<long> lefts = Tuples(major.Left, minor.Left, minor.Count, arena, work);
        bool isOneColumn = major.Left.IsSame(major.Right) && minor.Left.IsSame(minor.Right);
        Buffer<long> rights = isOneColumn ? lefts : Tuples(major.Right, minor.Right, minor.Count, arena, work);
        return new KeyPair(lefts, rights, new KeyBounds(0, (long)major.Count * minor.Count), arena);
    }

    /// <summary>
    /// Keys that compare by group first, and need no ranks of these. They lose low bits to make room, so two that
    /// differed may be equal. Within a group, none that was the greater is now the smaller.
    /// </summary>
    public KeyPair Within(SmallKeys groups, Arena other)
    {
        int keyBits = 61 - BitOperations.Log2((uint)groups.Count);
        int dropped = Math.Max(64 - BitOperations.LeadingZeroCount(bounds.Span) - keyBits, 0);

        // Short keys stay close together, which is the quickest to rank.
        keyBits = 64 - BitOperations.LeadingZeroCount(bounds.Span >> dropped);
        Buffer<long> lefts = Join(groups.Left, Left);
        Buffer<long> rights = IsOneColumn && groups.Left.IsSame(groups.Right) ? lefts : Join(groups.Right, Right);
        return new KeyPair(lefts, rights, new KeyBounds(0, (long)groups.Count << keyBits), other);

        [MethodImpl(Jit.Hot)]
        unsafe Buffer<long> Join(Buffer<int> majors, Buffer<long> minors)
        {
            Buffer<long> joined = other.Take<long>(minors.Length);
            var least = new Vector<long>(bounds.Min);
            for (nint i = 0; i < joined.Length; i += Vector<long>.Count)
            {
                Vector<long> major = Vector.WidenLower(Vector.Load(majors.Start + i)) << keyBits;
                (major + ((Vector.Load(minors.Start + i) - least) >>> dropped)).Store(joined.Start + i);
            }

            return joined;
        }
    }

    /// <summary>Each key's rank among the distinct keys of both sides.</summary>
    public SmallKeys Ranks(Work work) => _ranks ??= Rank(work);

    /// <summary>Keys that fit 32 bits, but may leave gaps.</summary>
    public SmallKeys Narrow(Work work)
    {
        if (IsRanked || !IsNarrow)
            return Ranks(work);

        Buffer<int> lefts = Offsets(_left, work);
        return new SmallKeys(lefts, IsOneColumn ? lefts : Offsets(_right, work), (int)bounds.Span + 1);
    }

    private static void Copy(Buffer<long> keys, Buffer<long> copy, in Work work) =>
        work.ForStrides(keys.Length, (from, to) => keys.Span[from..to].CopyTo(copy.Span[from..]));

    private static Buffer<long> Tuples(Buffer<int> major, Buffer<int> minor, long minorCount, Arena arena, Work work)
    {
        Buffer<long> tuples = arena.Take<long>(major.Length);
        work.ForStrides(major.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            for (int i = from; i < to; i++)
                tuples[i] = major[i] * minorCount + minor[i];
        });
        return tuples;
    }

    private (Buffer<long> Left, Buffer<long> Right) Wide()
    {
        if (_left.IsMissing && _ranks is { } ranks)
        {
            _left = Resize.Widen(ranks.Left, arena);
            _right = IsOneColumn ? _left : Resize.Widen(ranks.Right, arena);
        }

        return (_left, _right);
    }

    private SmallKeys Rank(Work work)
    {
        if (IsOneColumn)
        {
            Buffer<int> shared = arena.Take<int>(_left.Length);
            int distinct = Ranker.Rank(_left, bounds, shared, work);
            return new SmallKeys(shared, shared, distinct) { IsPermutation = distinct == shared.Length };
        }

        // The right side starts on a cache line, as every buffer does. The gap repeats a key.
        int rightStart = (_left.Length + 15) & -16;
        using var temporary = new Arena();
        Buffer<long> both = temporary.Take<long>(rightStart + _right.Length);
        Copy(_left, both, work);
        both.Span[_left.Length..rightStart].Fill(_left.Length == 0 ? 0 : _left[0]);
        Copy(_right, both.Slice(rightStart, _right.Length), work);
        Buffer<int> ranks = arena.Take<int>(both.Length);
        int count = Ranker.Rank(both, bounds, ranks, work);
        return new SmallKeys(ranks.Slice(0, _left.Length), ranks.Slice(rightStart, _right.Length), count);
    }

    [MethodImpl(Jit.Hot)]
    private Buffer<int> Offsets(Buffer<long> keys, Work work)
    {
        Buffer<int> offsets = arena.Take<int>(keys.Length);
        long min = bounds.Min;
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (int i = from; i < to; i++)
                offsets[i] = (int)(keys[i] - min);
        }

        return offsets;
    }
}
