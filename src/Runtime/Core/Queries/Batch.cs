using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Queries;

/// <summary>Two half-open ranges of positions. They are the same range in a query within.</summary>
internal readonly record struct Query(int LeftStart, int LeftEnd, int RightStart, int RightEnd)
{
    [MethodImpl(Jit.Inline)]
    public long Pairs(bool isWithin)
    {
        long left = LeftEnd - LeftStart;
        return isWithin ? (left * (left - 1)) >> 1 : left * (RightEnd - RightStart);
    }

    /// <summary>Whether any start or end lies before a previous query's.</summary>
    [MethodImpl(Jit.Inline)]
    public bool FallsFrom(Query previous) =>
        ((LeftStart - previous.LeftStart) | (LeftEnd - previous.LeftEnd)
            | (RightStart - previous.RightStart) | (RightEnd - previous.RightEnd)) < 0;
}

/// <summary>How much of the series a batch's queries span, from the first item of each to its last.</summary>
internal readonly record struct QuerySpans(int Count, long MostPairs, int WidestSpan);

/// <summary>A half-open range of positions.</summary>
internal readonly record struct Interval(int Start, int End)
{
    public int Length => End - Start;

    /// <summary>The same range, if its positions count from an origin.</summary>
    public Interval After(int origin) => new(origin + Start, origin + End);
}

/// <summary>
/// Checked queries of one kind, on a series of <paramref name="Length"/> values. Queries within have one buffer for
/// both sides.
/// </summary>
internal readonly unsafe record struct Batch(Buffer<Interval> Left, Buffer<Interval> Right, bool IsWithin, int Length)
{
    /// <inheritdoc cref="QueryList.SkipsSelves"/>
    public bool SkipsSelves { get; init; }

    public int Count => Left.Length;

    public Query this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get => new(Left[index].Start, Left[index].End, Right.Start[index].Start, Right.Start[index].End);
    }
}
