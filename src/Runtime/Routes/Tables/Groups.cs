using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>
/// A table's items, sorted by the equalities that all terms share, and cut into independent parts. A part is one large
/// group, or as many small ones as fit the cache.
/// </summary>
internal sealed class Groups
{
    /// <summary>From this many items a side, a group repays a table of its own, whose order is then free.</summary>
    public const int LeastLargeSide = 400;

    // The same where the groups of a part can be sorted together.
    private const int LeastLargeSortedSide = 2000;

    // With one side so long, a group is worth several threads, however short the other is.
    private const int LeastLargeItems = 1 << 16;

    // The keys and sums of so many items stay in the second-level cache.
    private const int PartItems = 4096;

    private readonly ItemOrder _left;
    private readonly ItemOrder _right;
    private readonly bool _hasPairs;

    public Groups(Table table, CompiledFormula key, Arena arena, Work work)
    {
        using var temporary = new Arena();
        using var blocks = new Arena();
        (Stretch left, Stretch right) = table.Stretches(key, temporary, blocks);
        SmallKeys ranks = new Conditions(left, right).Of(0, work).Equality!.Ranks(work);
        bool isOneTable = ranks.Left.IsSame(ranks.Right);
        bool deals = table.PaysToDeal(work);
        (int firstLeft, int firstRight) = table.FirstPositions(deals, isOneTable);
        _right = ItemOrder.Of(ranks, ranks.Right, firstRight, deals, arena, work);
        _left = isOneTable ? _right : ItemOrder.Of(ranks, ranks.Left, firstLeft, deals, arena, work);
        Table = table.Deal(_left, _right, keepsOrder: true, arena, work);
        Count = ranks.Count;
        _hasPairs = !ranks.IsPermutation || table.Pairing == Pairing.All;
    }

    /// <summary>All groups, perhaps dealt.</summary>
    public Table Table { get; }

    public int Count { get; }

    /// <summary>Each part's groups.</summary>
    public List<Interval> Parts { get; } = [];

    /// <summary>About how many right items a left one has in its group.</summary>
    public double MeanWidth()
    {
        const int Samples = 64;
        ReadOnlySpan<int> lefts = _left.Starts.Span;
        double total = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            // No start is equal to an item's place plus a half, so the search ends just after its group.
            int group = ~lefts.BinarySearch(new Between((int)((sample + 0.5) / Samples * lefts[^1]))) - 1;
            total += _right.Starts[group + 1] - _right.Starts[group];
        }

        return total / Samples;
    }

    public int ItemsOf(Interval groups) => _left.Of(groups).Length + _right.Of(groups).Length;

    public Table Select(Interval groups, Arena arena, Work work) =>
        Table.Select(_left.Of(groups), _right.Of(groups), keepsOrder: true, arena, work);

    /// <summary>For each left item of a part, the right items of its group.</summary>
    public Band BandOf(Interval groups, Arena arena)
    {
        Buffer<int> rights = _right.Starts.Slice(groups.Start, groups.Length + 1);
        Buffer<int> starts = Spread(_left, groups, rights, -rights[0], arena);
        return new Band(true, 0, starts, Spread(_left, groups, rights.Slice(1, groups.Length), -rights[0], arena));
    }

    public SmallKeys IdsOf(Interval groups, Arena arena, Work work)
    {
        Buffer<int> numbers = Permutation.Numbers(0, groups.Length, arena, work);
        Buffer<int> lefts = Spread(_left, groups, numbers, 0, arena);
        Buffer<int> rights = ReferenceEquals(_left, _right) ? lefts : Spread(_right, groups, numbers, 0, arena);
        return new SmallKeys(lefts, rights, groups.Length);
    }

    /// <summary>Fills <see cref="Parts"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void Cut(bool sortsParts, int? partItems)
    {
        ReadOnlySpan<int> lefts = _left.Starts.Span;
        ReadOnlySpan<int> rights = _right.Starts.Span;
        int largeSide = partItems ?? (sortsParts ? LeastLargeSortedSide : LeastLargeSide);
        int mostItems = partItems ?? PartItems;
        int first = 0;
        for (int group = 0; group < Count && _hasPairs; group++)
        {
            int left = lefts[group + 1] - lefts[group];
            int right = rights[group + 1] - rights[group];
            bool isLarge = Branchless.Min(left, right) >= largeSide || left + right >= LeastLargeItems;
            if (isLarge && first < group)
            {
                Parts.Add(new Interval(first, group));
                first = group;
            }

            bool isFull = Math.Max(lefts[group + 1] - lefts[first], rights[group + 1] - rights[first]) >= mostItems;
            if (isLarge || isFull || group == Count - 1)
            {
                Parts.Add(new Interval(first, group + 1));
                first = group + 1;
            }
        }
    }

    /// <summary>Gives each item of one side its group's value, plus an offset.</summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe Buffer<int> Spread(
        ItemOrder side, Interval groups, Buffer<int> values, int offset, Arena arena)
    {
        // The loop writes whole vectors. What a group writes past its items, the next overwrites.
        ReadOnlySpan<int> starts = side.Starts.Span[groups.Start..(groups.End + 1)];
        int items = starts[^1] - starts[0];
        Buffer<int> spread = arena.Take<int>(items + Vector<int>.Count).Slice(0, items);
        for (int group = 0; group < groups.Length; group++)
        {
            for (int k = starts[group] - starts[0]; k < starts[group + 1] - starts[0]; k += Vector<int>.Count)
                new Vector<int>(values[group] + offset).Store(spread.Start + k);
        }

        return spread;
    }

    private readonly struct Between(int place) : IComparable<int>
    {
        public int CompareTo(int start) => start <= place ? 1 : -1;
    }
}
