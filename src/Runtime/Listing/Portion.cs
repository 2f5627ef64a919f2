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

    // A pair that is found in the wrong order costs about this fraction of one that is listed.
    private const int MissedPerPair = 4;

    private long _room = Growth;
    private long _taken;

    public Interval Items { get; private set; }

    /// <summary>Those of one item lie together, in no order. There is room for all that any one item has.</summary>
    public Buffer<int> Partners { get; } = arena.Take<int>(capacity);

    public int Count { get; set; }

    /// <summary>Goes on to the items after these, as many as this portion suggests will fit.</summary>
    public bool MoveNext()
    {
        _room = Math.Min(_room * Growth, mostItems ?? capacity);
        double fitting = Fill * _room * Items.Length / (_taken + 1);
        Restart(Items.End, (int)Math.Min(Math.Min(fitting, (double)Growth * Items.Length), mostItems ?? leftCount));
        return Items.Length > 0;
    }

    /// <summary>Starts again, with fewer items.</summary>
    public void Shrink() => Restart(Items.Start, Items.Length / 4);

    public bool TryTake(long found, long missed)
    {
        _taken += found + missed / MissedPerPair;
        return _taken <= _room || Items.Length == 1;
    }

    private void Restart(int start, int length)
    {
        Items = new Interval(start, start + Math.Min(Math.Max(length, 1), leftCount - start));
        Count = 0;
        _taken = 0;
    }
}
