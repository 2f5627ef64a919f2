namespace RangeF.Statistics;

/// <summary>A half-open range whose ends both count from the start.</summary>
internal readonly record struct Interval(int Start, int End)
{
    public int Length => End - Start;

    /// <summary>The number of pairs i &lt; j inside.</summary>
    public long Pairs => (long)Length * (Length - 1) / 2;

    public Range Range => Start..End;

    public static int Longest(Interval[] intervals) => intervals.Length == 0 ? 0 : intervals.Max(interval => interval.Length);

    public Interval Intersect(Interval other)
    {
        int start = Math.Max(Start, other.Start);
        return new(start, Math.Max(start, Math.Min(End, other.End)));
    }
}
