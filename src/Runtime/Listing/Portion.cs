using RangeF.Core.Execution;
using RangeF.Core.Queries;

namespace RangeF.Listing;

/// <summary>
/// The partners of some consecutive left items. The first portions are small, so that a few pairs come quickly. Later
/// ones are as long as memory allows, so that their items can be visited in the order of their keys.
/// </summary>
internal sealed class Portion(int leftCount, int capacity, int? mostItems, Arena arena)
{
    // Each portion may have so many times the items and the pairs of the last.
    private const int Growth = 128;

    // The next portion aims at this share of its room, as one that does not fit is thrown away.
    private const double Fill = 0.8;

    // Pairs that are found in the wrong order grow with the square of a portion. It may have so many for each of its
    // items, and for each pair that it lists.
    private const int MissedPerItem = 64;
    private const int MissedPerPair = 4;

    private long _room = Growth;
    private long _taken;
    private long _missed;

    public Interval Items { get; private set; }

    /// <summary>Those of one item lie together, in no order. There is room for all that any one item has.</summary>
    public Buffer<int> Partners { get; } = arena.Take<int>(capacity);

    public int Count { get; set; }

    private long MostMissed => MissedPerItem * (Items.Length + (long)Growth) + MissedPerPair * _taken;

    /// <summary>Goes on to the items after these, as many as this portion suggests will fit.</summary>
    public bool MoveNext()
    {
        _room = Math.Min(_room * Growth, mostItems ?? capacity);
        double roomUsed = (_taken + 1.0) / _room;
        double fitting = Fill * Items.Length / Math.Max(roomUsed, (double)_missed / MostMissed);
        Restart(Items.End, (int)Math.Min(Math.Min(fitting, (double)Growth * Items.Length), mostItems ?? leftCount));
        return Items.Length > 0;
    }

    /// <summary>Starts again, with fewer items.</summary>
    public void Shrink() => Restart(Items.Start, Items.Length / 4);

    public bool TryTake(long found, long missed)
    {
        _taken += found;
        _missed += missed;
        return (_taken <= _room && _missed <= MostMissed) || Items.Length == 1;
    }

    private void Restart(int start, int length)
    {
        Items = new Interval(start, start + Math.Min(Math.Max(length, 1), leftCount - start));
        Count = 0;
        _taken = 0;
        _missed = 0;
    }
}
