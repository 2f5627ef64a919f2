using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Listing;

/// <summary>
/// The right items in some order, under a 16-way tree. Every test is [left key > right key], and a node has each test's
/// least key below it. So a node is tested just as an item is, and a left item that fails it fails all below.
/// </summary>
internal sealed unsafe class SourceTree
{
    public const int Ways = 16;

    // No key is greater, so an empty place passes no test.
    private const long Empty = long.MaxValue;

    // From the items up. A node has a run of keys for each test, with one key for each child.
    private readonly List<nint> _levels = [];
    private readonly List<int> _nodeCounts = [];

    public SourceTree(Buffer<int> items, Buffer<long>[] keysByTest, Arena arena, Work work)
    {
        Items = items;
        Tests = keysByTest.Length;
        for (int nodes = items.Length; _levels.Count == 0 || nodes > 1;)
        {
            nodes = Math.Max((nodes + Ways - 1) / Ways, 1);
            long* keys = (long*)arena.Take<ChildKeys>(checked(nodes * Tests)).Start;
            new Span<long>(keys + (nodes - 1L) * Tests * Ways, Tests * Ways).Fill(Empty);
            _levels.Add((nint)keys);
            _nodeCounts.Add(nodes);
        }

        work.ForStrides(items.Length, (from, to) => Fill(keysByTest, from, to));
        Summarize();
    }

    /// <summary>The right item at each place of the lowest level.</summary>
    public Buffer<int> Items { get; }

    public int Tests { get; }

    public int Top => _levels.Count - 1;

    [MethodImpl(Jit.Inline)]
    public long* KeysOf(int level, int node) => (long*)_levels[level] + (long)node * Tests * Ways;

    /// <summary>A bit for each child whose key, of one test, is below a left key.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Passing(long left, long* keys)
    {
        var lefts = Vector512.Create(left);
        ulong lower = Vector512.GreaterThan(lefts, Vector512.Load(keys)).ExtractMostSignificantBits();
        ulong upper = Vector512.GreaterThan(lefts, Vector512.Load(keys + Ways / 2)).ExtractMostSignificantBits();
        return lower | (upper << (Ways / 2));
    }

    /// <summary>Takes out the item at a place, so that its keys no longer lead a walk astray.</summary>
    [MethodImpl(Jit.Hot)]
    public void Drop(int place)
    {
        for (int test = 0; test < Tests; test++)
        {
            long least = Empty;
            for (int level = 0, child = place; level <= Top; level++, child /= Ways)
            {
                long* keys = KeysOf(level, child / Ways) + test * Ways;
                if (keys[child % Ways] == least)
                    break;

                keys[child % Ways] = least;
                least = Least(keys);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Fill(Buffer<long>[] keysByTest, int from, int to)
    {
        int* items = Items.Start;
        long pitch = Tests * Ways;
        for (int test = 0; test < keysByTest.Length; test++)
        {
            long* keys = keysByTest[test].Start;
            long* cells = KeysOf(0, 0) + test * Ways;
            for (uint place = (uint)from; place < to; place++)
                cells[place / Ways * pitch + place % Ways] = keys is null ? ~(long)items[place] : keys[items[place]];
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Summarize()
    {
        for (int level = 0; level < Top; level++)
        {
            for (int node = 0; node < _nodeCounts[level]; node++)
            {
                for (int test = 0; test < Tests; test++)
                {
                    long least = Least(KeysOf(level, node) + test * Ways);
                    KeysOf(level + 1, node / Ways)[test * Ways + node % Ways] = least;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static long Least(long* keys)
    {
        Vector128<long> least = Vector128.Load(keys);
        for (int way = 2; way < Ways; way += 2)
            least = Vector128.Min(least, Vector128.Load(keys + way));

        return Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1L, 0L))).ToScalar();
    }

    [InlineArray(Ways)]
    private struct ChildKeys
    {
        private long _first;
    }
}
