namespace RangeF.Routes.Windows;

/// <summary>The moves that take a segment from each query to the next.</summary>
/// <param name="Moves">Their changes add up, in any order.</param>
/// <param name="Accumulates">Whether a query's sum is the previous one's plus its changes, or those alone.</param>
/// <param name="CountsTwice">Whether each pair is counted in both orders.</param>
internal sealed record Motion(Move[] Moves, bool Accumulates, bool CountsTwice = false)
{
    /// <summary>
    /// An item that enters meets the earlier ones of its range, and one that leaves meets the later ones.
    /// </summary>
    public static Motion Within(Edges ranges)
    {
        if (ranges.AreDisjoint)
            return new Motion([new Move(Side.Right, +1, ranges.Now, ranges.Now, Meets.Earlier)], Accumulates: false);

        var entering = new Move(Side.Right, +1, ranges.Entering, ranges.Now, Meets.Earlier);
        var leaving = new Move(Side.Left, -1, ranges.Leaving, ranges.Previous, Meets.Later);
        return new Motion([entering, leaving], Accumulates: true);
    }

    /// <summary>
    /// For a symmetric f on disjoint ranges: all ordered pairs, less each item with itself. Positions then no longer
    /// matter, so a kernel may sort by one comparison.
    /// </summary>
    public static Motion WithinSymmetric(Edges ranges)
    {
        var others = new Move(Side.Right, +1, ranges.Now, ranges.Now) { SelfShift = 0 };
        return new Motion([others], Accumulates: false, CountsTwice: true);
    }

    /// <summary>Each item meets the others in a range of its own.</summary>
    public static Motion OfEach(Edges items, Edges ranges, int selfShift)
    {
        var others = new Move(Side.Left, +1, items.Now, ranges.Now) { SelfShift = selfShift };
        return new Motion([others], Accumulates: false);
    }

    /// <summary>
    /// Both ends move, and then both starts. Each edge's items meet the other side's range as it then stands.
    /// </summary>
    public static Motion Between(Edges left, Edges right)
    {
        if (right.AreDisjoint)
            return new Motion([new Move(Side.Right, +1, right.Now, left.Now)], Accumulates: false);

        if (left.AreDisjoint)
            return new Motion([new Move(Side.Left, +1, left.Now, right.Now)], Accumulates: false);

        // The first query's left items would meet an empty range.
        var leftEnd = new Move(Side.Left, +1, left.Entering, right.Previous, firstQuery: 1);
        var rightEnd = new Move(Side.Right, +1, right.Entering, left.Widened);
        var leftStart = new Move(Side.Left, -1, left.Leaving, right.Widened);
        var rightStart = new Move(Side.Right, -1, right.Leaving, left.Now);
        return new Motion([leftEnd, rightEnd, leftStart, rightStart], Accumulates: true);
    }
}
