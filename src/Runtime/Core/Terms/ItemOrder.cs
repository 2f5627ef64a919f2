using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;

namespace RangeF.Core.Terms;

/// <summary>Some items in order of a rank. Equal ranks keep their order.</summary>
/// <param name="Positions">Of the items, in that order.</param>
/// <param name="Starts">For each rank and one past the last, the items before it.</param>
/// <param name="Dealt">
/// If it is not missing, the positions hold once each item has gone to this place. Dealing a long column into piles and
/// then picking from those is far quicker than picking from all over it.
/// </param>
internal sealed record ItemOrder(Buffer<int> Positions, Buffer<int> Starts, Buffer<int> Dealt)
{
    public static ItemOrder Of(Buffer<int> ranks, int rankCount, int firstPosition, bool deals, Arena arena, Work work)
    {
        using var temporary = new Arena();
        var sort = new CountingSort(ranks, rankCount, deals ? arena : temporary, work, deals);
        Buffer<int> starts = sort.CountsBelow(arena);
        Buffer<int> places = deals ? sort.PlacesOfDealt(starts, temporary) : sort.Places(starts, temporary);
        Buffer<int> positions = Permutation.Numbers(firstPosition, ranks.Length, temporary, work);
        return new ItemOrder(Permutation.Scatter(positions, places, arena, work), starts, deals ? sort.Dealt : default);
    }

    /// <summary>A stretch's items, in order of a key.</summary>
    public static ItemOrder By(Node key, Stretch items, int firstPosition, bool deals, Arena arena, Work work)
    {
        SmallKeys ranks = new KeyMaker(items, key, items, key, work).Make().Ranks(work);
        return Of(ranks.Left, ranks.Count, firstPosition, deals, arena, work);
    }

    /// <summary>The positions of the items with some ranks.</summary>
    public Buffer<int> Of(Interval ranks) =>
        Positions.Slice(Starts[ranks.Start], Starts[ranks.End] - Starts[ranks.Start]);
}
