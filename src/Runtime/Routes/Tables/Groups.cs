using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>
/// A table's items, sorted by the equalities that all terms share, and cut into independent parts. A part is one large
/// group, or as many small ones as fit the cache.
/// </summary>
internal sealed class Groups
{
    // From this many items a side, a group repays a table of its own, whose order is then free.
    private const int LeastLargeSide = 400;

    // With one side so long, a group is worth several threads, however short the other is.
    private const int LeastLargeItems = 1 << 16;

    // The keys and sums of so many items stay in the second-level cache.
    private const int PartItems = 4096;

    private readonly ItemOrder _left;
    private readonly ItemOrder _right;

    public Groups(Table table, CompiledFormula key, Arena arena, Work work)
    {
        using var temporary = new Arena();
        using var blocks = new Arena();
        (Stretch left, Stretch right) = table.Stretches(key, temporary, blocks);
        SmallKeys ranks = new Conditions(left, right).Of(0, work).Equality!.Ranks(work);
        bool isOneTable = ranks.Left.IsSame(ranks.Right);
        bool deals = table.PaysToDeal(work);
        (int firstLeft, int firstRight) = table.FirstPositions(deals, isOneTable);
        _right = ItemOrder.Of(ranks.Right, ranks.Count, firstRight, deals, arena, work);
        _left = isOneTable ? _right : ItemOrder.Of(ranks.Left, ranks.Count, firstLeft, deals, arena, work);
        Table = table.Deal(_left, _right, keepsOrder: true, arena, work);
        Count = ranks.Count;
        if (!ranks.IsPermutation || table.Pairing == Pairing.All)
            Cut(work.Tuning.PartItems);
    }

    /// <summary>All groups, perhaps dealt.</summary>
    public Table Table { get; }

    public int Count { get; }

    /// <summary>Each part's groups.</summary>
    public List<Interval> Parts { get; } = [];

    public int ItemsOf(Interval groups) => _left.Of(groups).Length + _right.Of(groups).Length;

    public Table Select(Interval groups, Arena arena, Work work) =>
        Table.Select(_left.Of(groups), _right.Of(groups), keepsOrder: true, arena, work);

    /// <summary>For each left item of a part, the right items of its group.</summary>
    [MethodImpl(Jit.Hot)]
    public unsafe Band BandOf(Interval groups, Arena arena)
    {
        // The loop writes whole vectors. What a group writes past its items, the next overwrites.
        int targets = _left.Of(groups).Length;
        Buffer<int> starts = arena.Take<int>(targets + Vector<int>.Count).Slice(0, targets);
        Buffer<int> ends = arena.Take<int>(targets + Vector<int>.Count).Slice(0, targets);
        ReadOnlySpan<int> lefts = _left.Starts.Span[groups.Start..(groups.End + 1)];
        ReadOnlySpan<int> rights = _right.Starts.Span[groups.Start..(groups.End + 1)];
        for (int group = 0; group < groups.Length; group++)
        {
            for (int k = lefts[group] - lefts[0]; k < lefts[group + 1] - lefts[0]; k += Vector<int>.Count)
            {
                new Vector<int>(rights[group] - rights[0]).Store(starts.Start + k);
                new Vector<int>(rights[group + 1] - rights[0]).Store(ends.Start + k);
            }
        }

        return new Band(TargetsAreLeft: true, First: 0, starts, ends);
    }

    [MethodImpl(Jit.Hot)]
    private void Cut(int? partItems)
    {
        ReadOnlySpan<int> lefts = _left.Starts.Span;
        ReadOnlySpan<int> rights = _right.Starts.Span;
        int largeSide = partItems ?? LeastLargeSide;
        int mostItems = partItems ?? PartItems;
        int first = 0;
        for (int group = 0; group < Count; group++)
        {
            int left = lefts[group + 1] - lefts[group];
            int right = rights[group + 1] - rights[group];
            bool isLarge = Branchless.Min(left, right) >= largeSide || left + right >= LeastLargeItems;
            if (isLarge && first < group)
            {
                Parts.Add(new Interval(first, group));
                first = group;
            }

            bool isFull = lefts[group + 1] - lefts[first] >= mostItems || rights[group + 1] - rights[first] >= mostItems;
            if (isLarge || isFull || group == Count - 1)
            {
                Parts.Add(new Interval(first, group + 1));
                first = group + 1;
            }
        }
    }
}
