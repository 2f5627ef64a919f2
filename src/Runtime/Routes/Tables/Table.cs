using RangeF.Core.Bands;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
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
/// <param name="Forms">The function.</param>
internal sealed record Table(Column?[] Columns, Interval Left, Interval Right, Pairing Pairing, Forms Forms)
{
    /// <summary>The caller's row at each position. It is missing while the two are the same.</summary>
    public Buffer<int> Rows { get; private init; }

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
    /// A copy with the items at some positions. One buffer for both sides keeps it one table. Where the new positions no
    /// longer tell which pairs count, the function tests the rows.
    /// </summary>
    /// <param name="lefts">The left items.</param>
    /// <param name="rights">The right items.</param>
    /// <param name="keepsOrder">Whether two items that can pair keep their order.</param>
    /// <param name="arena">For the columns.</param>
    /// <param name="work">The threads.</param>
    public Table Select(Buffer<int> lefts, Buffer<int> rights, bool keepsOrder, Arena arena, Work work)
    {
        bool isOneTable = lefts.IsSame(rights);
        Buffer<int> positions = isOneTable ? lefts : arena.Take<int>(lefts.Length + rights.Length);
        var left = new Interval(0, lefts.Length);
        var right = new Interval(positions.Length - rights.Length, positions.Length);
        if (!isOneTable)
        {
            lefts.Span.CopyTo(positions.Span);
            rights.Span.CopyTo(positions.Span[right.Start..]);
        }

        Buffer<int> rows = Rows.IsMissing ? positions : arena.Take<int>(positions.Length);
        if (!Rows.IsMissing)
            Permutation.Gather(Rows, positions, rows, work);

        Column?[] columns = new Selection(Forms.ByTerm, left, right).Of(Columns, positions, arena, work);
        var table = new Table(columns, left, right, Pairing, Forms) { Rows = rows };
        bool tellsPairs = Pairing == Pairing.All || (isOneTable && (keepsOrder || Pairing != Pairing.Later));
        return tellsPairs ? table : table with
        {
            Columns = [.. columns, new IntegerColumn(Resize.Widen(rows, arena))],
            Pairing = Pairing.All,
            Forms = Pairing == Pairing.Others ? Forms.OtherRows : Forms.LaterRows,
        };
    }

    /// <summary>Every right item for every left one.</summary>
    public Band Rectangle(Arena arena, in Work work)
    {
        Buffer<int> ends = arena.Take<int>(Left.Length);
        work.ForStrides(ends.Length, (from, to) => ends.Span[from..to].Fill(Right.Length));
        return new Band(TargetsAreLeft: true, First: 0, arena.Zeros<int>(Left.Length, work), ends);
    }
}
