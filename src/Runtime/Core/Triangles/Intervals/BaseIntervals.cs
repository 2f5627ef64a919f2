using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles.Intervals;

/// <summary>
/// The nodes of a segment tree: level t has the intervals of length 2ᵗ that start at multiples of 2ᵗ. A range is the
/// union of at most two from each level, and a prefix of at most one. An interval's id is its start plus its end, whose
/// lowest set bit is its length.
/// </summary>
internal static class BaseIntervals
{
    public const int MostParts = 64;

    public static int Levels(int length) => BitOperations.Log2((uint)length) + 1;

    public static Range Positions(int id)
    {
        int length = id & -id;
        int start = (id - length) / 2;
        return start..(start + length);
    }

    /// <summary>The parts of a range that lie in some levels.</summary>
    [MethodImpl(Jit.Hot)]
    public static Span<int> Split(Range range, (int From, int To) levels, Span<int> ids)
    {
        int count = 0;
        for (int level = levels.From; level < levels.To; level++)
        {
            int first = -(-range.Start.Value >> level);
            int end = range.End.Value >> level;
            if (first < end && first % 2 == 1)
                ids[count++] = (2 * first + 1) << level;

            if (first < end && end % 2 == 1)
                ids[count++] = (2 * end - 1) << level;
        }

        return ids[..count];
    }
}
