using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Predicates;

/// <summary>
/// One test on a pair of items. It offers keys for which the test is plain [u > v] or [u = v], whatever its operator.
/// An item whose mask is 0 gets a key that matches nothing. A mask is 0 or −1 for each item, and a missing one admits
/// all.
/// </summary>
internal sealed class Predicate(
    KeyPair keys, Operator test, Buffer<sbyte> leftMask = default, Buffer<sbyte> rightMask = default)
{
    private SmallKeys? _ranks;
    private SmallKeys? _narrow;
    private (Buffer<long> Left, Buffer<long> Right)? _wide;

    /// <summary>The keys before the operator and the masks are folded in.</summary>
    public KeyPair Keys => keys;

    public Operator Operator => test;

    public Buffer<sbyte> LeftMask => leftMask;

    public Buffer<sbyte> RightMask => rightMask;

    public Relation Relation => test == Operator.Equal ? Relation.Equal : Relation.Greater;

    /// <summary>An upper bound on the count of <see cref="Ranks"/>, known before ranking.</summary>
    public int MostKeys => keys.MostKeys + SpareKeys;

    private bool IsFlipped => test is Operator.Less or Operator.AtMost;

    // On integers, u ≥ v is u + 1 > v.
    private int Lift => test is Operator.AtLeast or Operator.AtMost ? 1 : 0;

    private bool IsMasked => !leftMask.IsMissing || !rightMask.IsMissing;

    private int SpareKeys => test == Operator.Equal && IsMasked ? 2 : Lift;

    /// <summary>Keys with next to no gaps, for tables by key. It may cost a sort.</summary>
    public SmallKeys Ranks(Work work) => _ranks ??= Fold(keys.Ranks(work), work);

    /// <summary>32-bit keys, for comparing alone. It costs a sort unless <see cref="KeyPair.IsNarrow"/>.</summary>
    public SmallKeys Narrow(Work work) =>
        keys.IsRanked || !keys.IsNarrow ? Ranks(work) : _narrow ??= Fold(keys.Narrow(work), work);

    /// <summary>64-bit keys, for comparing alone.</summary>
    public (Buffer<long> Left, Buffer<long> Right) Wide(Work work) => _wide ??= FoldWide(work);

    /// <summary>(key ^ flip) + offset, or the excluded key where the mask is 0.</summary>
    private static Buffer<T> Fold<T>(
        Buffer<T> source, T flip, T offset, Buffer<sbyte> mask, T excluded, Arena arena, Work work)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (flip == T.Zero && offset == T.Zero && mask.IsMissing)
            return source;

        Buffer<T> folded = arena.Take<T>(source.Length);
        work.ForStrides(source.Length, (from, to) => Fold(source, flip, offset, mask, excluded, folded, from..to));
        return folded;
    }

    [MethodImpl(Jit.Hot)]
    private static unsafe void Fold<T>(
        Buffer<T> source, T flip, T offset, Buffer<sbyte> mask, T excluded, Buffer<T> folded, Range items)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int i = items.Start.Value; i < items.End.Value; i += Vector<T>.Count)
        {
            Vector<T> keys = (Vector.Load(source.Start + i) ^ new Vector<T>(flip)) + new Vector<T>(offset);
            if (!mask.IsMissing)
                keys = Vector.ConditionalSelect(LoadMask<T>(mask.Start + i), keys, new Vector<T>(excluded));

            keys.Store(folded.Start + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe Vector<T> LoadMask<T>(sbyte* mask)
        where T : unmanaged
    {
        Vector<int> lanes = Vector.WidenLower(Vector.WidenLower(Vector.Load(mask)));
        return sizeof(T) == sizeof(int) ? lanes.As<int, T>() : Vector.WidenLower(lanes).As<long, T>();
    }

    private SmallKeys Fold(SmallKeys plain, Work work)
    {
        int count = Math.Max(plain.Count, 1) + SpareKeys;
        int flip = IsFlipped ? -1 : 0;
        int offset = IsFlipped ? plain.Count : 0;
        int leftExcluded = test == Operator.Equal ? count - 2 : 0;
        Buffer<int> left = Fold(plain.Left, flip, offset + Lift, leftMask, leftExcluded, keys.Arena, work);
        Buffer<int> right = keys.IsOneColumn && Lift == 0 && !IsMasked
            ? left
            : Fold(plain.Right, flip, offset, rightMask, count - 1, keys.Arena, work);
        return new SmallKeys(left, right, count) { IsPermutation = plain.IsPermutation && left.IsSame(right) };
    }

    private (Buffer<long> Left, Buffer<long> Right) FoldWide(Work work)
    {
        // The lift and the excluded keys need the ends of the range free.
        bool reachesEnds = keys.Bounds.Min <= long.MinValue + 1 || keys.Bounds.Max >= long.MaxValue - 1;
        KeyPair plain = reachesEnds && (Lift == 1 || IsMasked) ? KeyPair.OfRanks(keys.Ranks(work), keys.Arena) : keys;
        long flip = IsFlipped ? -1 : 0;
        Buffer<long> left = Fold(plain.Left, flip, Lift, leftMask, long.MinValue, keys.Arena, work);
        Buffer<long> right = keys.IsOneColumn && Lift == 0 && !IsMasked
            ? left
            : Fold(plain.Right, flip, 0, rightMask, long.MaxValue, keys.Arena, work);
        return (left, right);
    }
}
