using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>
/// Confines a comparison to groups, each a run of keys: a left item matches only the right keys from its floor up.
/// </summary>
/// <param name="Floors">The least key of each left item's group.</param>
/// <param name="Ceilings">The greatest key of each right item's group.</param>
/// <param name="Count">An upper bound on the number of groups, or 0 if the comparison is not confined.</param>
internal readonly record struct KeyGroups(Buffer<int> Floors, Buffer<int> Ceilings, int Count);

/// <summary>
/// What every long query comes down to: F(p, r) = Σ over i &lt; p and j &lt; r of wᵢ · w′ⱼ · [Left[i] > Right[j]], or
/// the same with =. A plan adds F at each point to each channel's sums, modulo 2⁶⁴. Keys run from 0 to
/// <paramref name="KeyCount"/> − 1.
/// </summary>
internal sealed record Problem(
    Relation Relation,
    int KeyCount,
    Buffer<int> Left,
    Buffer<int> Right,
    Channel[] Channels,
    KeyGroups Groups = default)
{
    public bool IsGrouped => Groups.Count > 0;

    /// <summary>
    /// The problem of a series against itself backwards, so that F(p, r) pairs its first p items with its last r.
    /// Queries within a range, and between ranges in order, then have p + r ≤ n, and plans visit only half of the
    /// plane.
    /// </summary>
    public static Problem OfSeries(Relation relation, SmallKeys keys, Channel[] channels, Arena arena, Work work)
    {
        Buffer<int> right = Reversal.Of(keys.Right, arena, work);
        return new Problem(relation, keys.Count, keys.Left, right, Channel.WithRightReversed(channels, arena, work));
    }

    /// <summary>The problem whose F(r, p) is this one's F(p, r).</summary>
    public Problem Mirror(Arena arena, Work work)
    {
        var channels = new Channel[Channels.Length];
        for (int k = 0; k < channels.Length; k++)
            channels[k] = new Channel(Channels[k].Right, Channels[k].Left, Channels[k].Sums);

        KeyGroups groups = IsGrouped ? new(Mirrored(Groups.Ceilings), Mirrored(Groups.Floors), Groups.Count) : default;
        return new Problem(Relation, KeyCount, Mirrored(Right), Mirrored(Left), channels, groups);

        Buffer<int> Mirrored(Buffer<int> keys) =>
            Relation == Relation.Equal ? keys : Reversal.OfKeys(keys, KeyCount, arena, work);
    }
}
