using RangeF.Core.Execution;

namespace RangeF.Core.Ranking;

/// <summary>Takes some items to consecutive positions of a copy, in another order.</summary>
internal sealed class Transfer
{
    private readonly Buffer<int> _indices;
    private readonly int? _firstScattered;

    private Transfer(Buffer<int> indices, int? firstScattered, int start)
    {
        _indices = indices;
        _firstScattered = firstScattered;
        Start = start;
    }

    /// <summary>In the copy.</summary>
    public int Start { get; }

    public int End => Start + _indices.Length;

    /// <summary>The items at some positions, in that order.</summary>
    public static Transfer Picking(Buffer<int> positions, int start) => new(positions, null, start);

    /// <summary>Consecutive items from a first one on, each to its place.</summary>
    public static Transfer Placing(int first, Buffer<int> places, int start) => new(places, first, start);

    public void Copy<T>(Buffer<T> values, Buffer<T> copy, in Work work)
        where T : unmanaged
    {
        Buffer<T> part = copy.Slice(Start, _indices.Length);
        if (_firstScattered is int first)
            Permutation.Scatter(values.Slice(first, _indices.Length), _indices, part, work);
        else
            Permutation.Gather(values, _indices, part, work);
    }

    /// <summary>Writes each item's old position.</summary>
    public void CopyPositions(Buffer<int> copy, Arena arena, in Work work)
    {
        Buffer<int> part = copy.Slice(Start, _indices.Length);
        if (_firstScattered is int first)
            Permutation.Scatter(Permutation.Numbers(first, part.Length, arena, work), _indices, part, work);
        else
            _indices.Span.CopyTo(part.Span);
    }
}
