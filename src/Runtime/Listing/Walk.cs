using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Listing;

/// <summary>Finds the partners of some left items in one tree.</summary>
internal abstract class Walk
{
    /// <summary>The pairs that passed all tests but the last, and not that one.</summary>
    public long Missed { get; set; }

    /// <summary>A missing buffer of keys stands for the items' indices, inverted so that a later item passes.</summary>
    public static Walk In(SourceTree tree, Buffer<long>[] leftKeysByTest, Arena arena) => Lanes.Width switch
    {
        512 => new Walk<V512<long>>(tree, leftKeysByTest, arena),
        256 => new Walk<V256<long>>(tree, leftKeysByTest, arena),
        128 => new Walk<V128<long>>(tree, leftKeysByTest, arena),
        _ => new Walk<Scalar<long>>(tree, leftKeysByTest, arena),
    };

    /// <summary>
    /// Adds each item's partners to a portion, and writes where they lie. Returns false once the portion has no more
    /// room.
    /// </summary>
    public abstract bool TryFind(Buffer<int> items, Portion portion, Buffer<Interval> runs, Work work);
}

/// <summary>
/// A vector of left items goes down the tree together, one to a lane, into each node that any of them passes. With up
/// to two comparisons, every node that an item enters, but O(log n) of them, holds a partner.
/// </summary>
internal sealed unsafe class Walk<TVector>(SourceTree tree, Buffer<long>[] leftKeysByTest, Arena arena) : Walk
    where TVector : unmanaged, IVector<TVector, long>
{
    // So far ahead, the keys of the next items are fetched. It is within the margin of a buffer.
    private const int PrefetchDistance = 16;

    // The current items' keys by test, and the greatest of each test.
    private readonly TVector* _keys = arena.Take<TVector>(tree.Tests).Start;
    private readonly long* _best = arena.Take<long>(tree.Tests).Start;

    // The lowest nodes that have partners, and for each a bit for each partner in each lane.
    private readonly int* _leaves = arena.Take<int>(tree.Items.Length / SourceTree.Ways + 1).Start;
    private readonly TVector* _hits = arena.Take<TVector>(tree.Items.Length / SourceTree.Ways + 1).Start;
    private readonly bool _countsMissed = leftKeysByTest is [_, .., { IsMissing: true }];
    private int _leafCount;
    private long _found;
    private long _nodes;

    [MethodImpl(Jit.Hot)]
    public override bool TryFind(Buffer<int> items, Portion portion, Buffer<Interval> runs, Work work)
    {
        for (int first = 0; first < items.Length; first += TVector.Count)
        {
            long missed = Missed;
            Start(items, first);
            Visit(tree.Top, 0);
            if (!portion.TryTake(_found, Missed - missed))
                return false;

            for (int lane = 0; lane < Math.Min(TVector.Count, items.Length - first); lane++)
                runs[items[first + lane] - portion.Items.Start] = Write(lane, portion);

            if (_nodes > Work.Stride / SourceTree.Ways)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                _nodes = 0;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static int CountBits(TVector lanes)
    {
        int count = 0;
        for (int lane = 0; lane < TVector.Count; lane++)
            count += BitOperations.PopCount(((ulong*)&lanes)[lane]);

        return count;
    }

    /// <summary>A lane without an item gets a key that passes nothing.</summary>
    [MethodImpl(Jit.Hot)]
    private void Start(Buffer<int> items, int first)
    {
        _leafCount = 0;
        _found = 0;
        int count = Math.Min(TVector.Count, items.Length - first);
        int* own = items.Start + first;
        for (int test = 0; test < leftKeysByTest.Length; test++)
        {
            long* keys = leftKeysByTest[test].Start;
            long* lanes = (long*)(_keys + test);
            long best = long.MinValue;
            for (nint lane = 0; lane < count; lane++)
            {
                long key = lanes[lane] = keys is null ? ~(long)own[lane] : keys[own[lane]];
                best ^= (best ^ key) & -(key > best ? 1L : 0L);
            }

            _best[test] = best;
            for (nint lane = count; lane < TVector.Count; lane++)
                lanes[lane] = long.MinValue;

            for (nint lane = 0; keys is not null && lane < count; lane++)
                Lanes.Prefetch(ref keys[own[lane + PrefetchDistance]]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Visit(int level, int node)
    {
        _nodes++;
        long* keys = tree.KeysOf(level, node);

        // The best of the lanes' keys rule out most children at once, and only the others are tested lane by lane.
        ulong possible = (1 << SourceTree.Ways) - 1;
        int last = tree.Tests - 1;
        for (int test = 0; test <= (level == 0 && _countsMissed ? last - 1 : last); test++)
            possible &= SourceTree.Passing(_best[test], keys + test * SourceTree.Ways);

        TVector hits = default;
        TVector beforeLast = default;
        for (; possible != 0; possible &= possible - 1)
        {
            long* own = keys + BitOperations.TrailingZeroCount(possible);
            TVector bit = TVector.Create((long)(possible & ~(possible - 1)));
            for (int test = 0; test < last; test++, own += SourceTree.Ways)
                bit = TVector.IfGreater(_keys[test], TVector.Create(*own), bit, default);

            beforeLast += bit;
            hits = TVector.AddIfGreater(hits, bit, _keys[last], TVector.Create(*own));
        }

        if (level == 0)
        {
            int found = CountBits(hits);
            Missed += _countsMissed ? CountBits(beforeLast) - found : 0;
            _found += found;
            _leaves[_leafCount] = node;
            _hits[_leafCount] = hits;
            _leafCount += found > 0 ? 1 : 0;
            return;
        }

        TVector lanes = hits;
        long children = 0;
        for (int lane = 0; lane < TVector.Count; lane++)
            children |= ((long*)&lanes)[lane];

        for (; children != 0; children &= children - 1)
            Visit(level - 1, node * SourceTree.Ways + BitOperations.TrailingZeroCount(children));
    }

    [MethodImpl(Jit.Inline)]
    private Interval Write(int lane, Portion portion)
    {
        int* partners = portion.Partners.Start;
        int start = portion.Count;
        int end = start;
        for (int leaf = 0; leaf < _leafCount; leaf++)
        {
            int* items = tree.Items.Start + (long)_leaves[leaf] * SourceTree.Ways;
            for (long bits = ((long*)(_hits + leaf))[lane]; bits != 0; bits &= bits - 1)
                partners[end++] = items[BitOperations.TrailingZeroCount(bits)];
        }

        portion.Count = end;
        return new Interval(start, end);
    }
}
