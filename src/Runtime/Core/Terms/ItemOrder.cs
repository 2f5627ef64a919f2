using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;

namespace RangeF.Core.Terms;

/// <summary>Some items in order of a rank. Equal ranks keep their order.</summary>
/// <param name="Positions">Of the items, in that order.</param>
/// <param name="Starts">For each rank and one past the last, the items before it.</param>
internal sealed record ItemOrder(Buffer<int> Positions, Buffer<int> Starts)
{
    public static ItemOrder Of(Buffer<int> ranks, int rankCount, int firstPosition, Arena arena, Work work)
    {
        using var temporary = new Arena();
        var sort = new CountingSort(ranks, rankCount, temporary, work);
        Buffer<int> starts = sort.CountsBelow(arena);
        Buffer<int> positions = Permutation.Numbers(firstPosition, ranks.Length, temporary, work);
        return new ItemOrder(Permutation.Scatter(positions, sort.Places(starts, temporary), arena, work), starts);
    }

    /// <summary>The positions of a stretch's items, in order of a key.</summary>
    public static Buffer<int> SortedBy(Node key, Stretch items, int firstPosition, Arena arena, Work work)
    {
        SmallKeys ranks = new KeyMaker(items, key, items, key, work).Make().Ranks(work);
        return ranks.IsPermutation
            ? Permutation.Scatter(Permutation.Numbers(firstPosition, items.Length, items.Arena, work), ranks.Left, arena, work)
            : Of(ranks.Left, ranks.Count, firstPosition, arena, work).Positions;
    }

    /// <summary>The positions of the items with some ranks.</summary>
    public Buffer<int> Of(Interval ranks) => Positions.Slice(Starts[ranks.Start], Starts[ranks.End] - Starts[ranks.Start]);
}
