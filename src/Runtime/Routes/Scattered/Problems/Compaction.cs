using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>Says which items of one side stay.</summary>
internal interface IKeeps
{
    bool Keeps(int item);
}

/// <summary>
/// Drops items that add nothing to F, and moves the points to match. Their order and their sums stay.
/// </summary>
internal static unsafe class Compaction
{
    public static (Problem Problem, Buffer<Point> Points) Keep<TKeeps>(
        Problem problem, Buffer<Point> points, TKeeps left, TKeeps right, Arena arena, Work work)
        where TKeeps : struct, IKeeps
    {
        using var temporary = new Arena();
        Buffer<int> leftBefore = temporary.Take<int>(problem.Left.Length + 1);
        Buffer<int> rightBefore = temporary.Take<int>(problem.Right.Length + 1);
        (work with { Threads = work.RunsFor(problem.Left.Length) }).For(2, side =>
            CountKept(side == 0 ? left : right, side == 0 ? leftBefore : rightBefore, work));
        Buffer<Point> moved = arena.Take<Point>(points.Length);
        work.ForStrides(
            points.Length, (from, to) => Move(points.Start, leftBefore, rightBefore, moved.Start, from, to));
        return (Keep(problem, leftBefore, rightBefore, arena, work), moved);
    }

    /// <summary>For each item and one past the last, the number of earlier items that stay.</summary>
    [MethodImpl(Jit.Hot)]
    private static void CountKept<TKeeps>(TKeeps side, Buffer<int> before, Work work)
        where TKeeps : struct, IKeeps
    {
        int length = before.Length - 1;
        int* counts = before.Start;
        int count = 0;
        foreach ((int from, int to) in work.Strides(length))
        {
            for (int i = from; i < to; i++)
            {
                counts[i] = count;
                count += side.Keeps(i) ? 1 : 0;
            }
        }

        counts[length] = count;
    }

    private static Problem Keep(
        Problem problem, Buffer<int> leftBefore, Buffer<int> rightBefore, Arena arena, Work work)
    {
        Channel[] channels = Array.ConvertAll(problem.Channels, channel => new Channel(
            Keep(channel.Left, leftBefore, arena, work), Keep(channel.Right, rightBefore, arena, work), channel.Sums));
        Buffer<int> left = Keep(problem.Left, leftBefore, arena, work);
        Buffer<int> right = Keep(problem.Right, rightBefore, arena, work);
        Buffer<int> floors = Keep(problem.Groups.Floors, leftBefore, arena, work);
        Buffer<int> ceilings = Keep(problem.Groups.Ceilings, rightBefore, arena, work);
        var groups = new KeyGroups(floors, ceilings, problem.Groups.Count);
        return new Problem(problem.Relation, problem.KeyCount, left, right, channels, groups);
    }

    [MethodImpl(Jit.Hot)]
    private static void Move(
        Point* points, Buffer<int> leftBefore, Buffer<int> rightBefore, Point* moved, int from, int to)
    {
        for (int k = from; k < to; k++)
            moved[k] = new Point(leftBefore[points[k].P], rightBefore[points[k].R], points[k].Owner);
    }

    private static Buffer<T> Keep<T>(Buffer<T> items, Buffer<int> before, Arena arena, Work work)
        where T : unmanaged
    {
        if (items.IsMissing)
            return items;

        Buffer<T> kept = arena.Take<T>(before[items.Length]);
        work.ForStrides(items.Length, (from, to) => Keep(items.Start, before.Start, kept.Start, from, to));
        return kept;
    }

    /// <summary>
    /// Without a branch on each item: a dropped one is written too, and the next kept one overwrites it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void Keep<T>(T* items, int* before, T* kept, nint from, nint to)
        where T : unmanaged
    {
        int end = before[to];
        for (nint i = from; before[i] < end; i++)
            kept[before[i]] = items[i];
    }
}
