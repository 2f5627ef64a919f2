using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Planning.Conjunctions;

/// <summary>
/// A comparison's items of both sides in order of key, with left items before right ones of the same key. One pass in
/// this order confines the comparison to any groups, with no further sort.
/// </summary>
internal sealed unsafe class KeyOrder
{
    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 24;

    // Item i of the left side is 2i, and item j of the right side 2j + 1.
    private readonly Buffer<int> _items;

    [MethodImpl(Jit.Hot)]
    public KeyOrder(SmallKeys keys, Arena arena, Work work)
    {
        using var temporary = new Arena();
        (Buffer<int> lefts, Buffer<int> rights) = KeyCounts.Of(keys, temporary, work);
        int total = 0;
        for (int key = 0; key < keys.Count; key++)
        {
            int left = lefts[key], right = rights[key];
            lefts[key] = total;
            rights[key] = total + left;
            total += left + right;
        }

        _items = arena.Take<int>(total);
        (work with { Threads = work.RunsFor(total) }).For(2, side =>
            Place(side == 0 ? keys.Left : keys.Right, side == 0 ? lefts : rights, side, work));
    }

    /// <summary>[g = g′] · [u > v] as one problem. Keys that no item of the other side separates become one.</summary>
    public Problem Within(SmallKeys groups, Channel[] channels, Arena arena, Work work)
    {
        using var temporary = new Arena();
        int n = groups.Left.Length;
        Buffer<int> cells = temporary.Take<int>(2 * n);
        work.ForStrides(n, (from, to) => Interleave(groups, cells.Start, from, to));
        Buffer<int> states = temporary.Zeros<int>(groups.Count + 1, work);
        foreach ((int from, int to) in work.Strides(_items.Length))
            NumberWithinGroups(cells.Start, states.Start, from, to);

        int keyCount = StartGroups(states);
        Buffer<int> left = arena.Take<int>(n), right = arena.Take<int>(n);
        var ends = new KeyGroups(arena.Take<int>(n), arena.Take<int>(n), groups.Count);
        var problem = new Problem(Relation.Greater, keyCount, left, right, channels, ends);
        work.ForStrides(n, (from, to) => Fill(problem, groups, cells.Start, states.Start, from, to));
        return problem;
    }

    [MethodImpl(Jit.Hot)]
    private static void Interleave(SmallKeys groups, int* cells, nint from, nint to)
    {
        for (nint i = from; i < to; i++)
        {
            cells[2 * i] = groups.Left.Start[i];
            cells[2 * i + 1] = groups.Right.Start[i];
        }
    }

    /// <summary>Turns each group's last state into its first key, and returns the number of keys.</summary>
    [MethodImpl(Jit.Hot)]
    private static int StartGroups(Buffer<int> states)
    {
        int total = 0;
        foreach (ref int state in states.Span[..^1])
        {
            int keys = (state >> 1) + 1;
            state = total;
            total = checked(total + keys);
        }

        states[states.Length - 1] = total;
        return total;
    }

    [MethodImpl(Jit.Hot)]
    private static void Fill(Problem problem, SmallKeys groups, int* cells, int* starts, nint from, nint to)
    {
        int* left = problem.Left.Start, right = problem.Right.Start;
        int* floors = problem.Groups.Floors.Start, ceilings = problem.Groups.Ceilings.Start;
        for (nint i = from; i < to; i++)
        {
            int floor = starts[groups.Left.Start[i]], rightGroup = groups.Right.Start[i];
            floors[i] = floor;
            left[i] = floor + cells[2 * i];
            ceilings[i] = starts[rightGroup + 1] - 1;
            right[i] = starts[rightGroup] + cells[2 * i + 1];
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Place(Buffer<int> keys, Buffer<int> next, int side, Work work)
    {
        int* items = _items.Start;
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (int i = from; i < to; i++)
                items[next.Start[keys.Start[i]]++] = 2 * i + side;
        }
    }

    /// <summary>
    /// Replaces each item's group by its key within it. A group's state is twice its current key, plus 1 if a right
    /// item has that key. The next left item then takes a new one.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void NumberWithinGroups(int* cells, int* states, nint from, nint to)
    {
        int* items = _items.Start;
        for (nint k = from; k < to; k++)
        {
            // Past the end this is no item, but a prefetch may miss.
            Lanes.Prefetch(ref cells[items[k + PrefetchDistance]]);
            int item = items[k];
            int* state = states + cells[item];
            int next = *state + ((*state ^ item) & 1);
            *state = next;
            cells[item] = next >> 1;
        }
    }
}
