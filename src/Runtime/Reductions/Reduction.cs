using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Queries;

namespace RangeF.Reductions;

/// <summary>
/// The reductions of Duraj, Kleiner, Polak and Vassilevska Williams, "Equivalences between triangle and range query
/// problems". XFromY takes a solver of problem Y and returns a solver of problem X, so reductions chain by plain calls.
/// </summary>
/// <remarks>
/// A solver that is returned takes all that the rest of RangeF takes. A solver that is given sees only tidy instances:
/// ranges that count from the start, with Left ending no later than Right starts; and simple graphs on the vertices 0,
/// 1, 2 and so on, with a limit of at most the number of edges. It is called on the caller's thread, and must not
/// change its arguments.
/// </remarks>
public static partial class Reduction
{
    /// <summary>Asks about left[Left] and right[Right], through one array that has both.</summary>
    private static TAnswer[] Ask<T, TAnswer>(
        this BetweenSolver<T, TAnswer> solver, T[] left, T[] right, (Range Left, Range Right)[] pairs) =>
        solver.Ask([.. left, .. right], RightAfter(left.Length, pairs));

    private static long[] Ask(
        this BetweenSolver<int, long> equalPairs, int[] left, int[] right, (Range Left, Range Right)[] pairs) =>
        equalPairs.AskCounts([.. left, .. right], RightAfter(left.Length, pairs));

    private static (Range Left, Range Right)[] RightAfter(int offset, (Range Left, Range Right)[] pairs) =>
        Array.ConvertAll(pairs, pair => (pair.Left, Shift(pair.Right, offset)));

    private static Range Shift(Range range, int offset) => (range.Start.Value + offset)..(range.End.Value + offset);

    /// <summary>A caller's ranges, checked and counted from the start.</summary>
    private static Range[] Checked<T>(T[] values, Range[] ranges)
    {
        _ = new QueryList(NotNull(values).Length, NotNull(ranges));
        return Array.ConvertAll(ranges, range => FromStart(range, values.Length));
    }

    private static (Range Left, Range Right)[] Checked<T>(T[] values, (Range Left, Range Right)[] pairs)
    {
        _ = new QueryList(NotNull(values).Length, null, NotNull(pairs));
        return Array.ConvertAll(
            pairs, pair => (FromStart(pair.Left, values.Length), FromStart(pair.Right, values.Length)));
    }

    /// <summary>
    /// The same questions with each Left before its Right, in a second copy of the values if need be.
    /// </summary>
    private static (T[] Values, (Range Left, Range Right)[] Pairs) InOrder<T>(
        T[] values, (Range Left, Range Right)[] pairs)
    {
        pairs = Checked(values, pairs);
        return Array.TrueForAll(pairs, pair => pair.Left.End.Value <= pair.Right.Start.Value)
            ? (values, pairs)
            : ([.. values, .. values], RightAfter(values.Length, pairs));
    }

    private static Range FromStart(Range range, int length) =>
        range.Start.GetOffset(length)..range.End.GetOffset(length);

    internal static T NotNull<T>(T? argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);

    /// <summary>⌈log₂ count⌉, and at least 1.</summary>
    private static int Log(int count) => BitOperations.Log2((uint)Math.Max(count - 1, 1)) + 1;
}
