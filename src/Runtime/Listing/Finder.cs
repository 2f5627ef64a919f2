using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>One search, ready to find the partners of any portion of left items.</summary>
internal sealed class Finder
{
    // Fewer items are far apart in any order, and a smaller share of all does not repay picking them out of it.
    private const int LeastSortedItems = 256;
    private const int MostItemsPerSorted = 512;

    // Taking an item out of the tree costs about as much as finding so many pairs in the wrong order.
    private const int DropCost = 32;

    private readonly Search _search;
    private readonly SourceTree _tree;
    private readonly Walk _walk;
    private readonly Lazy<Buffer<int>> _leftOrder;
    private readonly int _leastSorted;

    // For each right item, one more than its place in the tree, or 0.
    private readonly Lazy<Buffer<int>> _places;
    private int _dropped;

    public Finder(Search search, Stretch left, Stretch right, Conditions conditions, bool isWithin, Work work)
    {
        _search = search;
        Arena arena = left.Arena;
        KeyPair? groups = conditions.GroupsOf(search.Case.Equalities, work);
        List<Comparison> comparisons = search.Case.Orders.ConvertAll(test =>
        {
            var predicate = new Predicate(conditions.KeysOf(test, work), test.Operator);
            (Buffer<long> lefts, Buffer<long> rights) = predicate.Wide(work);
            return new Comparison(lefts, rights, left.Function.Keys[test.Keys]);
        });
        Operator[] bothWays = groups is null ? [] : [Operator.AtLeast, Operator.AtMost];
        List<(Buffer<long> Left, Buffer<long> Right)> keys =
        [
            .. bothWays.Select(test => new Predicate(groups!, test).Wide(work)),
            .. comparisons.Select(each => (each.Left, each.Right)),
        ];

        // The last test asks for a later item. A search without any test still needs keys to walk by.
        if (isWithin)
        {
            keys.Add(default);
        }
        else if (keys.Count == 0)
        {
            keys.Add((arena.Take<long>(left.Length), arena.Zeros<long>(right.Length)));
            keys[0].Left.Span.Fill(1);
        }

        bool isMasked = !search.LeftMask.IsMissing || !search.RightMask.IsMissing;
        var near = new Neighbourhood(left, right, comparisons, groups?.Ranks(work), isWithin, isMasked);
        KeepsRowOrder = near.KeepsRowOrder;
        Buffer<int> rightOrder = near.OfRight(right, arena, work);
        _leftOrder = new(() => near.ServesBothSides ? rightOrder : near.OfLeft(left, arena, work), isThreadSafe: false);
        Buffer<int> sources = search.RightMask.IsMissing
            ? rightOrder
            : Keep(rightOrder, new Interval(0, right.Length), search.RightMask, arena);
        _tree = new SourceTree(sources, [.. keys.Select(pair => pair.Right)], arena, work);
        _places = new(() => PlacesOf(sources, right.Length, arena), isThreadSafe: false);
        _leastSorted = Math.Max(LeastSortedItems, left.Length / MostItemsPerSorted);
        _walk = Walk.In(_tree, [.. keys.Select(pair => pair.Left)], arena);
    }

    /// <summary>Whether each item's partners are found in the order of their rows.</summary>
    public bool KeepsRowOrder { get; }

    /// <summary>For each item of the last portion, where its partners lie.</summary>
    public Buffer<Interval> Runs { get; private set; }

    /// <summary>An upper bound on what a search keeps, and what it takes while it sorts.</summary>
    public static long BytesPerItem(Search search) => 32 + 48 * (search.Case.Tests.Count + 2);

    /// <summary>Returns false if the portion has too many pairs.</summary>
    public bool TryFind(Portion portion, Arena arena, Work work)
    {
        if (_walk.Missed > (long)DropCost * (portion.Items.Start - _dropped))
            DropBefore(portion.Items.Start);

        Runs = arena.Zeros<Interval>(portion.Items.Length);
        Buffer<int> order = portion.Items.Length >= (work.Tuning.PartItems ?? _leastSorted)
            ? _leftOrder.Value
            : Permutation.Numbers(portion.Items.Start, portion.Items.Length, arena, work);
        return _walk.TryFind(Keep(order, portion.Items, _search.LeftMask, arena), portion, Runs, work);
    }

    [MethodImpl(Jit.Hot)]
    private static Buffer<int> PlacesOf(Buffer<int> sources, int items, Arena arena)
    {
        Buffer<int> places = arena.Zeros<int>(items);
        for (int place = 0; place < sources.Length; place++)
            places[sources[place]] = place + 1;

        return places;
    }

    /// <summary>The items in a range that pass a mask. Every item is written, and only a kept one stays.</summary>
    [MethodImpl(Jit.Hot)]
    private static Buffer<int> Keep(Buffer<int> items, Interval range, Buffer<sbyte> mask, Arena arena)
    {
        Buffer<int> kept = arena.Take<int>(range.Length + 1);
        int count = 0;
        foreach (int item in items.Span)
        {
            kept[count] = item;
            int isInRange = (uint)(item - range.Start) < (uint)range.Length ? 1 : 0;
            count += mask.IsMissing ? isInRange : isInRange & mask[item];
        }

        return kept.Slice(0, count);
    }

    /// <summary>In a list within one table, the items before a portion can no longer be partners.</summary>
    private void DropBefore(int item)
    {
        foreach (int place in _places.Value.Span[_dropped..item])
        {
            if (place > 0)
                _tree.Drop(place - 1);
        }

        _dropped = item;
        _walk.Missed = 0;
    }
}
