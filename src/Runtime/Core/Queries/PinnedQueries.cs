using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Queries;

/// <summary>
/// The caller's ranges, pinned so that other threads can read them. A query within has one range for both sides.
/// Without left ranges each query has one left item, and without right ones it has all right items.
/// </summary>
internal readonly unsafe struct PinnedQueries(
    Range* lefts, Range* rights, int count, int leftLength, int rightLength, int rightOffset)
{
    public int Count => count;

    public bool IsWithin { get; init; }

    /// <inheritdoc cref="QueryList.SkipsSelves"/>
    public bool SkipsSelves { get; init; }

    private int Spacing => IsWithin || lefts is null ? 1 : 2;

    public Query this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            nint at = Spacing * (nint)index;
            Range left = lefts is null ? index..(index + 1) : lefts[at];
            Range right = rights is null ? Range.All : rights[at];
            return new Query(
                left.Start.GetOffset(leftLength),
                left.End.GetOffset(leftLength),
                rightOffset + right.Start.GetOffset(rightLength),
                rightOffset + right.End.GetOffset(rightLength));
        }
    }

    /// <summary>Whether each side lies in its own array, as the ranges may have changed since their check.</summary>
    public bool AreInBounds(Query span) =>
        span.LeftStart >= 0 && span.LeftEnd <= leftLength
        && span.RightStart >= rightOffset && span.RightEnd <= rightOffset + rightLength;

    /// <summary>Writes the starts and the ends of one side's ranges, from a first query on, less an origin.</summary>
    [MethodImpl(Jit.Hot)]
    public void Copy(bool isLeft, int first, int origin, Span<int> starts, Span<int> ends)
    {
        if (isLeft && lefts is null)
        {
            Lanes.CountUp(first - origin, starts);
            Lanes.CountUp(first - origin + 1, ends);
            return;
        }

        if (!isLeft && rights is null)
        {
            starts.Fill(rightOffset - origin);
            ends.Fill(rightOffset - origin + rightLength);
            return;
        }

        nint step = Spacing;
        Range* range = (isLeft ? lefts : rights) + step * first;
        int length = isLeft ? leftLength : rightLength;
        int offset = (isLeft ? 0 : rightOffset) - origin;
        int k = 0;

        // The right ranges' last vector would reach one range past the last pair.
        for (; BitConverter.IsLittleEndian && k + Vector<int>.Count < starts.Length; k += Vector<int>.Count)
        {
            (Vector<int> someStarts, Vector<int> someEnds) = Unzip(range);
            if (step > 1)
            {
                (Vector<int> moreStarts, Vector<int> moreEnds) = Unzip(range + Vector<int>.Count);
                someStarts = Vector.Narrow(someStarts.As<int, long>(), moreStarts.As<int, long>());
                someEnds = Vector.Narrow(someEnds.As<int, long>(), moreEnds.As<int, long>());
            }

            (Offsets(someStarts, length) + new Vector<int>(offset)).CopyTo(starts[k..]);
            (Offsets(someEnds, length) + new Vector<int>(offset)).CopyTo(ends[k..]);
            range += step * Vector<int>.Count;
        }

        for (; k < starts.Length; k++, range += step)
        {
            starts[k] = offset + range->Start.GetOffset(length);
            ends[k] = offset + range->End.GetOffset(length);
        }
    }

    /// <summary>The raw starts and ends of a vector's length of ranges. Each range is two ints.</summary>
    [MethodImpl(Jit.Inline)]
    private static (Vector<int> Starts, Vector<int> Ends) Unzip(Range* ranges)
    {
        Vector<long> lower = Vector.Load((long*)ranges);
        Vector<long> upper = Vector.Load((long*)ranges + Vector<long>.Count);
        return (Vector.Narrow(lower, upper), Vector.Narrow(lower >>> 32, upper >>> 32));
    }

    /// <summary>An index that counts from the end is stored as its complement.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<int> Offsets(Vector<int> indices, int length) =>
        indices + ((indices >> 31) & new Vector<int>(length + 1));
}
