using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// A run of left items, and 16-bit local ranks that compare with it as the keys do, so that tables by rank fit the
/// cache. A key's local rank is the number of the strip's distinct keys and floors up to it. For an equality, a key
/// that the strip lacks gets rank 0. Few keys are their own ranks.
/// </summary>
internal sealed unsafe class Strip
{
    private readonly KeyFrame? _frame;

    // By the frame's key: whether the strip has it, and its local rank.
    private readonly byte* _marks;
    private readonly ushort* _rankOf;

    /// <summary>No extent will exceed <paramref name="extent"/>. The arena also serves the strip's kernels.</summary>
    public Strip(Problem problem, int size, int extent, Arena arena, Work work)
    {
        Problem = problem;
        Size = Math.Min(size, problem.Left.Length);
        Arena = arena;
        LeftRanks = arena.Take<ushort>(Size).Start;
        FloorRanks = problem.IsGrouped ? arena.Take<ushort>(Size).Start : null;
        RightRanks = arena.Take<ushort>(extent).Start;
        if (KeepsKeys(problem.KeyCount, size))
        {
            RankCount = MostRanks = problem.KeyCount;
            Narrow(problem.Right.Slice(0, extent), RightRanks, work);
            return;
        }

        MostRanks = Size + Math.Min(problem.Groups.Count, Size) + 1;
        _frame = new KeyFrame(problem, size, extent, arena);
        _marks = arena.Take<byte>(_frame.MostKeys).Start;
        _rankOf = arena.Take<ushort>(_frame.MostKeys).Start;
    }

    public Problem Problem { get; }

    public Arena Arena { get; }

    public int Size { get; }

    public int MostRanks { get; }

    public int Start { get; private set; }

    public int Count { get; private set; }

    public int RankCount { get; private set; }

    /// <summary>By position in the strip.</summary>
    public ushort* LeftRanks { get; }

    /// <summary>By position in the strip, or null without groups.</summary>
    public ushort* FloorRanks { get; }

    /// <summary>Up to the extent last loaded.</summary>
    public ushort* RightRanks { get; }

    /// <summary>The longest strip whose ranks and counts fit 16 bits. Each group's floor takes a rank too.</summary>
    public static int MostSize(int groups) => ushort.MaxValue - Math.Min(groups, ushort.MaxValue / 2 + 1);

    public static bool KeepsKeys(int keyCount, int size) => keyCount <= size;

    public void Load(int start, int extent, Work work)
    {
        Start = start;
        Count = Math.Min(Size, Problem.Left.Length - start);
        if (_frame is null)
        {
            Narrow(Problem.Left.Slice(start, Count), LeftRanks, work);
            Narrow(Problem.IsGrouped ? Problem.Groups.Floors.Slice(start, Count) : default, FloorRanks, work);
            return;
        }

        int first = _frame.Cover(start, extent, work);
        Buffer<int> left = _frame.Left.Slice(first, Count);
        Buffer<int> floors = Problem.IsGrouped ? _frame.Floors.Slice(first, Count) : default;
        RankCount = FillRankTable(left, floors, _frame.KeyCount);
        Rank(left, LeftRanks, work);
        Rank(floors, FloorRanks, work);
        Rank(_frame.Right.Slice(0, extent), RightRanks, work);
    }

    [MethodImpl(Jit.Hot)]
    private static void Narrow(Buffer<int> keys, ushort* ranks, Work work)
    {
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                ranks[i] = (ushort)keys.Start[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Rank(ushort* rankOf, uint* keys, ushort* ranks, int count)
    {
        for (uint* end = keys + (count & -4); keys < end; keys += 4, ranks += 4)
        {
            ranks[0] = rankOf[keys[0]];
            ranks[1] = rankOf[keys[1]];
            ranks[2] = rankOf[keys[2]];
            ranks[3] = rankOf[keys[3]];
        }

        for (int i = 0; i < (count & 3); i++)
            ranks[i] = rankOf[keys[i]];
    }

    private void Rank(Buffer<int> keys, ushort* ranks, Work work)
    {
        foreach ((int from, int to) in work.Strides(keys.Length, 8 * Work.Stride))
            Rank(_rankOf, (uint*)keys.Start + from, ranks + from, to - from);
    }

    /// <summary>Returns the number of ranks.</summary>
    [MethodImpl(Jit.Hot)]
    private int FillRankTable(Buffer<int> left, Buffer<int> floors, int keyCount)
    {
        byte* marks = _marks;
        ushort* rankOf = _rankOf;
        new Span<byte>(marks, (keyCount + 7) & -8).Clear();
        foreach (int key in left.Span)
            marks[key] = 1;

        foreach (int key in floors.Span)
            marks[key] = 1;

        // The product's bytes are the running sums of eight marks.
        const ulong EveryByte = 0x0101010101010101;
        bool isEqual = Problem.Relation == Relation.Equal;
        uint before = 0;
        for (nint key = 0; key < keyCount; key += 8)
        {
            ulong eight = *(ulong*)(marks + key), sums = eight * EveryByte;
            Vector128<ushort> ranks = Widen(sums) + Vector128.Create((ushort)before);
            (isEqual ? ranks * Widen(eight) : ranks).Store(rankOf + key);
            before += (uint)(sums >> 56);
        }

        return (int)before + 1;

        [MethodImpl(Jit.Inline)]
        static Vector128<ushort> Widen(ulong bytes) => Vector128.WidenLower(Vector128.CreateScalar(bytes).AsByte());
    }
}
