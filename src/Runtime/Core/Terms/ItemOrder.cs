using RangeF.Core.Execution;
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
    /// <summary>Sorts the items of one side of some ranks.</summary>
    public static ItemOrder Of(
        SmallKeys ranks, Buffer<int> side, int firstPosition, bool deals, Arena arena, Work work)
    {
        using var temporary = new Arena();
        if (ranks.IsPermutation && !deals)
        {
            Buffer<int> numbers = Permutation.Numbers(firstPosition, side.Length, temporary, work);
            Buffer<int> sorted = Permutation.Scatter(numbers, side, arena, work);
            return new ItemOrder(sorted, Permutation.Numbers(0, side.Length + 1, arena, work), default);
        }

        var sort = new CountingSort(side, ranks.Count, deals ? arena : temporary, work, deals);
        Buffer<int> starts = sort.CountsBelow(arena);
        Buffer<int> places = deals ? sort.PlacesOfDealt(starts, temporary) : sort.Places(starts, temporary);
        Buffer<int> positions = Permutation.Numbers(firstPosition, side.Length, temporary, work);
        return new ItemOrder(Permutation.Scatter(positions, places, arena, work), starts, deals ? sort.Dealt : default);
    }

    /// <summary>The positions of the items with some ranks.</summary>
    public Buffer<int> Of(Interval ranks) =>
        Positions.Slice(Starts[ranks.Start], Starts[ranks.End] - Starts[ranks.Start]);
}
