using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// The pairs (i, j) of an equality whose keys have few items, and of those only the ones that pass some comparisons.
/// The right items are listed by key, so a left item's pairs come from one short run.
/// </summary>
internal sealed unsafe class RarePairs
{
    // The slots that one mask covers.
    private const int Chunk = 32;

    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 4;

    // Past this many slots a run is long enough for the processor's own prefetcher.
    private const int MostPrefetched = 256;

    private readonly int* _keys;
    private readonly int* _starts;
    private readonly SmallKeys[] _orders;

    // By slot: the right item, and its key in each comparison.
    private readonly int* _positions;
    private readonly int*[] _orderKeys;

    /// <param name="equality">Its keys.</param>
    /// <param name="starts">
    /// Where each key's run starts, and where the last ends. Each run takes its key's first items, if any.
    /// </param>
    /// <param name="orders">The comparisons.</param>
    /// <param name="arena">Holds the list.</param>
    /// <param name="work">The progress.</param>
    public RarePairs(Problem equality, Buffer<int> starts, SmallKeys[] orders, Arena arena, Work work)
    {
        _keys = equality.Left.Start;
        _starts = starts.Start;
        _orders = orders;
        int slots = starts[starts.Length - 1];
        _positions = arena.Take<int>(slots).Start;
        _orderKeys = new int*[orders.Length];
        for (int k = 0; k < orders.Length; k++)
            _orderKeys[k] = arena.Take<int>(slots).Start;

        Fill(equality.Right, starts, work);
    }

    /// <summary>The most pairs of one left item.</summary>
    public int LongestRun { get; private set; }

    /// <summary>
    /// Writes the right items before <paramref name="reach"/> that pair with i, and returns their number.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Of(int i, int reach, int* found)
    {
        int start = _starts[_keys[i]], end = _starts[_keys[i] + 1];
        if (_orders.Length > 0)
            return Passing(i, start, end, reach, found);

        int count = 0;
        for (int slot = start; slot < end && _positions[slot] < reach; slot++)
            found[count++] = _positions[slot];

        return count;
    }

    /// <summary>Starts to fetch what the items after i need, of so many left items in all.</summary>
    [MethodImpl(Jit.Inline)]
    public void PrefetchAfter(int i, int lefts)
    {
        if (i + 2 * PrefetchDistance < lefts)
        {
            Lanes.Prefetch(ref _starts[_keys[i + 2 * PrefetchDistance]]);
            int key = _keys[i + PrefetchDistance], start = _starts[key];

            // The later the item, the less of its run is within reach.
            int end = start + (int)(Math.Min(_starts[key + 1] - start, MostPrefetched) * (1 - (float)i / lefts));
            Prefetch.Between(_positions + start, _positions + end);
            for (int k = 0; k < _orderKeys.Length; k++)
                Prefetch.Between(_orderKeys[k] + start, _orderKeys[k] + end);
        }
    }

    /// <summary>A bit for each key of a chunk that is below a limit.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Below(int* keys, int limit)
    {
        var limits = Vector256.Create(limit);
        return Vector256.LessThan(Vector256.Load(keys), limits).ExtractMostSignificantBits()
            | Vector256.LessThan(Vector256.Load(keys + 8), limits).ExtractMostSignificantBits() << 8
            | Vector256.LessThan(Vector256.Load(keys + 16), limits).ExtractMostSignificantBits() << 16
            | Vector256.LessThan(Vector256.Load(keys + 24), limits).ExtractMostSignificantBits() << 24;
    }

    [MethodImpl(Jit.Hot)]
    private int Passing(int i, int start, int end, int reach, int* found)
    {
        int count = 0;
        for (int slot = start; slot < end && _positions[slot] < reach; slot += Chunk)
        {
            int* positions = _positions + slot;
            uint passes = Below(positions, reach) & (uint.MaxValue >> (Chunk - Math.Min(Chunk, end - slot)));
            for (int k = 0; k < _orders.Length; k++)
                passes &= Below(_orderKeys[k] + slot, _orders[k].Left.Start[i]);

            for (; passes != 0; passes &= passes - 1)
                found[count++] = positions[BitOperations.TrailingZeroCount(passes)];
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private void Fill(Buffer<int> right, Buffer<int> starts, Work work)
    {
        using var arena = new Arena();
        int* next = arena.Take<int>(starts.Length).Start;
        int longest = 0;
        for (int key = 0; key < starts.Length - 1; key++)
        {
            next[key] = _starts[key];
            longest = Branchless.Max(longest, _starts[key + 1] - _starts[key]);
        }

        LongestRun = longest;
        foreach ((int from, int to) in work.Strides(right.Length))
        {
            for (int j = from; j < to; j++)
            {
                int key = right.Start[j], slot = next[key];
                if (slot < _starts[key + 1])
                {
                    next[key] = slot + 1;
                    _positions[slot] = j;
                    for (int k = 0; k < _orders.Length; k++)
                        _orderKeys[k][slot] = _orders[k].Right.Start[j];
                }
            }
        }
    }
}
