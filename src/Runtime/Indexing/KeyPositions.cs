using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Indexing;

/// <summary>The paper's lists I_v: each key's positions in rising order, with prefix sums of their weights.</summary>
internal sealed class KeyPositions
{
    private readonly int[] _starts;
    private readonly long[]? _weightBefore;

    [MethodImpl(Jit.Hot)]
    public KeyPositions(Buffer<int> keys, Buffer<long> weights, int keyCount, Work work)
    {
        int[] starts = new int[keyCount + 2];
        int[] positions = GC.AllocateUninitializedArray<int>(keys.Length);
        _starts = starts;
        Positions = positions;
        foreach (int key in keys.Span)
            starts[key + 2]++;

        for (int key = 1; key < starts.Length; key++)
            starts[key] += starts[key - 1];

        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (int i = from; i < to; i++)
                positions[starts[keys[i] + 1]++] = i;
        }

        if (!weights.IsMissing)
        {
            _weightBefore = new long[keys.Length + 1];
            for (int slot = 0; slot < keys.Length; slot++)
                _weightBefore[slot + 1] = _weightBefore[slot] + weights[positions[slot]];
        }
    }

    /// <summary>All positions, in order of key.</summary>
    public int[] Positions { get; }

    public ReadOnlySpan<int> this[int key] => Positions.AsSpan(_starts[key].._starts[key + 1]);

    /// <summary>The weight of a key's items before a position, by binary search.</summary>
    [MethodImpl(Jit.Inline)]
    public long WeightBefore(int key, int position)
    {
        int start = _starts[key], slot = start;
        for (int count = _starts[key + 1] - start; count > 0; count /= 2)
            slot += ((Positions[slot + count / 2] - position) >> 31) & ((count + 1) / 2);

        return _weightBefore is null ? slot - start : _weightBefore[slot] - _weightBefore[start];
    }
}
