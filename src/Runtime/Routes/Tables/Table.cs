using RangeF.Core.Bands;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>Which pairs of a left item i and a right item j count. All but the first are of one table.</summary>
internal enum Pairing
{
    All,

    /// <summary>j ≠ i</summary>
    Others,

    /// <summary>j > i</summary>
    Later,

    /// <summary>Each two items once, in either order, as f is symmetric.</summary>
    Unordered,
}

/// <summary>Some left items against some right ones. The left ones are the targets, and get a sum each.</summary>
/// <param name="Columns">The items, with one side's after the other's unless the two are one table.</param>
/// <param name="Left">The left items' positions in the columns.</param>
/// <param name="Right">The right items'.</param>
/// <param name="Pairing">The pairs that count.</param>
/// <param name="Variants">The function.</param>
internal sealed record Table(Column?[] Columns, Interval Left, Interval Right, Pairing Pairing, Variants Variants)
{
    // From here on, a column is larger than the second-level cache.
    private const int LeastDealtItems = 1 << 17;

    /// <summary>Where the sum of the item at each position goes. It is missing while that is the position.</summary>
    public Buffer<int> Rows { get; private init; }

    /// <summary>Of a table that was dealt and of its parts: where the sum of each of the caller's rows goes.</summary>
    public Buffer<int> Dealt { get; private init; }

    /// <summary>Of a part with several groups: each item's.</summary>
    public SmallKeys? Groups { get; init; }

    /// <summary>Of a sorted table: the indices of the keys that follow its order, and so may bound a hull.</summary>
    public HashSet<int>? SortedKeys { get; init; }

    public bool IsEmpty => Left.Length == 0 || Right.Length == 0;

    /// <summary>The items of both sides, or of the one that serves as both.</summary>
    public long Items => Left.Length + (Left == Right ? 0L : Right.Length);

    /// <summary>Whether each left item meets only the right ones after it.</summary>
    public bool IsTriangle => Pairing is Pairing.Later or Pairing.Unordered;

    /// <summary>The two sides, which are one stretch if they are the same items.</summary>
    public (Stretch Left, Stretch Right) Stretches(CompiledFormula function, Arena arena, Arena blocks)
    {
        var data = new Dataset(function, Columns, Math.Max(Left.End, Right.End));
        var left = new Stretch(data, Left.Start, Left.Length, arena, blocks);
        return (left, Left == Right ? left : new Stretch(data, Right.Start, Right.Length, arena, blocks));
    }

    /// <summary>
    /// A copy with the items at some positions. One buffer for both sides keeps it one table. Where the new positions
    /// no longer tell which pairs count, the function tests the rows.
    /// </summary>
    /// <param name="lefts">The left items.</param>
    /// <param name="rights">The right items.</param>
    /// <param name="keepsOrder">Whether two items that can pair keep their order.</param>
    /// <param name="arena">For the columns.</param>
    /// <param name="work">The threads.</param>
    public Table Select(Buffer<int> lefts, Buffer<int> rights, bool keepsOrder, Arena arena, Work work)
    {
        var left = Transfer.Picking(lefts, 0);
        Transfer right = lefts.IsSame(rights) ? left : Transfer.Picking(rights, left.End);
        Buffer<int> rows = RowsAfter(left, right, arena, work);
        return Copy(left, right, keepsOrder, () => rows, arena, work) with { Rows = rows };
    }

    /// <summary>The copy of the call's table in which two orders hold, if they are of dealt items.</summary>
    public Table Deal(ItemOrder lefts, ItemOrder rights, bool keepsOrder, Arena arena, Work work)
    {
        if (lefts.Dealt.IsMissing)
            return this;

        var left = Transfer.Placing(Left.Start, lefts.Dealt, 0);
        Transfer right = ReferenceEquals(lefts, rights) ? left : Transfer.Placing(Right.Start, rights.Dealt, left.End);
        Table dealt = Copy(left, right, keepsOrder, () => RowsAfter(left, right, arena, work), arena, work);
        return dealt with { Dealt = lefts.Dealt };
    }

    /// <summary>Whether this is the call's table, and its columns outgrow the cache.</summary>
    public bool PaysToDeal(in Work work) =>
        Rows.IsMissing && Dealt.IsMissing && Items >= (4 * work.Tuning.PartItems ?? LeastDealtItems);

    /// <summary>Where the two sides start, as they are or once they are dealt.</summary>
    public (int Left, int Right) FirstPositions(bool deals, bool isOneTable) =>
        deals ? (0, isOneTable ? 0 : Left.Length) : (Left.Start, Right.Start);

    /// <summary>Every right item for every left one.</summary>
    public Band Rectangle(Arena arena, in Work work)
    {
        Buffer<int> ends = arena.Take<int>(Left.Length);
        work.ForStrides(ends.Length, (from, to) => ends.Span[from..to].Fill(Right.Length));
        return new Band(TargetsAreLeft: true, First: 0, arena.Zeros<int>(Left.Length, work), ends);
    }

    private Buffer<int> RowsAfter(Transfer left, Transfer right, Arena arena, in Work work)
    {
        Buffer<int> rows = arena.Take<int>(right.End);
        foreach (Transfer side in (ReadOnlySpan<Transfer>)(left == right ? [left] : [left, right]))
        {
            if (Rows.IsMissing)
                side.CopyPositions(rows, arena, work);
            else
                side.Copy(Rows, rows, work);
        }

        return rows;
    }

    private Table Copy(Transfer left, Transfer right, bool keepsOrder, Func<Buffer<int>> rows, Arena arena, Work work)
    {
        Table copy = this with
        {
            Columns = Selection.Of(Variants.ByTerm, Columns, left, right, arena, work),
            Left = new Interval(left.Start, left.End),
            Right = new Interval(right.Start, right.End),
        };
        bool tellsPairs = Pairing == Pairing.All || (left == right && (keepsOrder || Pairing != Pairing.Later));
        return tellsPairs ? copy : copy with
        {
            Columns = [.. copy.Columns, new IntegerColumn(Resize.Widen(rows(), arena))],
            Pairing = Pairing.All,
            Variants = Pairing == Pairing.Others ? Variants.OtherRows : Variants.LaterRows,
        };
    }
}
