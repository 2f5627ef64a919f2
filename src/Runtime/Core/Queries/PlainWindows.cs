using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Queries;

/// <summary>
/// The quick check for many ranges that never fall. A range is two ints. Once they count from the start, each need only
/// be at least its twin in the previous query, and each end at least its start, between a first query and a last that
/// are valid. False means only that a closer look is needed.
/// </summary>
internal static class PlainWindows
{
    // Their ints must fit a span, with a vector to spare.
    private const int MostQueries = int.MaxValue / 4 - 16;

    public static bool AreValid(ReadOnlySpan<Range> ranges, int length) =>
        HasMany(ranges.Length)
        && IsValid(ranges[0], length)
        && IsValid(ranges[^1], length)
        && NeverFall(MemoryMarshal.Cast<Range, int>(ranges), intsPerQuery: 2, length, length);

    public static bool AreValid(ReadOnlySpan<(Range Left, Range Right)> pairs, int leftLength, int rightLength) =>
        HasMany(pairs.Length)
        && IsValid(pairs[0].Left, leftLength)
        && IsValid(pairs[0].Right, rightLength)
        && IsValid(pairs[^1].Left, leftLength)
        && IsValid(pairs[^1].Right, rightLength)
        && NeverFall(MemoryMarshal.Cast<(Range, Range), int>(pairs), intsPerQuery: 4, leftLength, rightLength);

    private static bool HasMany(int queries) => queries > Vector<int>.Count && queries <= MostQueries;

    private static bool IsValid(Range range, int length) =>
        (uint)range.End.GetOffset(length) <= (uint)length
        && (uint)range.Start.GetOffset(length) <= (uint)range.End.GetOffset(length);

    [MethodImpl(Jit.Hot)]
    private static bool NeverFall(ReadOnlySpan<int> edges, int intsPerQuery, int leftLength, int rightLength)
    {
        // Every vector starts at a query. An index that counts from the end is stored as its complement.
        Vector<int> isEnd = -(Lanes.Numbers & Vector<int>.One);
        Vector<int> isLeft = Vector.Equals(Lanes.Numbers & new Vector<int>(2), default);
        Vector<int> pastEnd = Vector.ConditionalSelect(isLeft, new(leftLength + 1), new Vector<int>(rightLength + 1));
        for (int next = intsPerQuery; next < edges.Length; next += Vector<int>.Count)
        {
            int at = Math.Min(next, edges.Length - Vector<int>.Count);
            Vector<int> now = Offsets(new(edges[at..]), pastEnd);
            Vector<int> falls = Vector.LessThan(now, Offsets(new(edges[(at - intsPerQuery)..]), pastEnd));
            Vector<int> isReversed = Vector.LessThan(now, Offsets(new(edges[(at - 1)..]), pastEnd)) & isEnd;
            if ((falls | isReversed) != default)
                return false;
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<int> Offsets(Vector<int> indices, Vector<int> pastEnd) =>
        indices + ((indices >> 31) & pastEnd);
}
