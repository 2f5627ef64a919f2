using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Queries;

/// <summary>
/// The quick check for many ranges that count from the start and never fall. A range is two ints, and an index that
/// counts from the end is negative. So between the first query and the last, each int need only be at least its twin in
/// the previous query, and each end at least its start. False means only that a closer look is needed.
/// </summary>
internal static class PlainWindows
{
    // Their ints must fit a span, with a vector to spare.
    private const int MostQueries = int.MaxValue / 4 - 16;

    public static bool AreValid(ReadOnlySpan<Range> ranges, int length) =>
        HasMany(ranges.Length)
        && IsPlain(ranges[0], length)
        && IsPlain(ranges[^1], length)
        && NeverFall(MemoryMarshal.Cast<Range, int>(ranges), intsPerQuery: 2);

    public static bool AreValid(ReadOnlySpan<(Range Left, Range Right)> pairs, int leftLength, int rightLength) =>
        HasMany(pairs.Length)
        && IsPlain(pairs[0].Left, leftLength)
        && IsPlain(pairs[0].Right, rightLength)
        && IsPlain(pairs[^1].Left, leftLength)
        && IsPlain(pairs[^1].Right, rightLength)
        && NeverFall(MemoryMarshal.Cast<(Range, Range), int>(pairs), intsPerQuery: 4);

    private static bool HasMany(int queries) => queries > Vector<int>.Count && queries <= MostQueries;

    private static bool IsPlain(Range range, int length) =>
        !range.Start.IsFromEnd
        && !range.End.IsFromEnd
        && range.Start.Value <= range.End.Value
        && range.End.Value <= length;

    [MethodImpl(Jit.Hot)]
    private static bool NeverFall(ReadOnlySpan<int> edges, int intsPerQuery)
    {
        Vector<int> isEnd = -(Lanes.Numbers & Vector<int>.One);
        for (int next = intsPerQuery; next < edges.Length; next += Vector<int>.Count)
        {
            int at = Math.Min(next, edges.Length - Vector<int>.Count);
            var now = new Vector<int>(edges[at..]);
            Vector<int> falls = Vector.LessThan(now, new Vector<int>(edges[(at - intsPerQuery)..]));
            Vector<int> isReversed = Vector.LessThan(now, new Vector<int>(edges[(at - 1)..])) & isEnd;
            if ((falls | isReversed) != default)
                return false;
        }

        return true;
    }
}
