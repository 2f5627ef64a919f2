using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Queries;

/// <summary>
/// The caller's ranges, all checked before any work starts. With two arrays, the right one's positions follow the left
/// one's.
/// </summary>
internal ref struct QueryList
{
    /// <summary>
    /// Keeps the number of pairs below 2⁶¹, which leaves bits for weights, and twice a position within an int.
    /// </summary>
    public const int MaxLength = (1 << 30) - (1 << 16);

    private readonly ReadOnlySpan<Range> _ranges;
    private readonly ReadOnlySpan<(Range Left, Range Right)> _pairs;
    private readonly int _leftLength;
    private readonly int _rightLength;
    private readonly int _rightOffset;
    private bool _isMeasured;

    public QueryList(int length, ReadOnlySpan<Range> ranges)
    {
        _ranges = ranges;
        _leftLength = CheckLength(length);
        _rightLength = length;
        IsWithin = true;
        NeverFalls = PlainWindows.AreValid(ranges, length);
        if (!NeverFalls)
            MeasureRanges();
    }

    /// <summary>A <paramref name="rightLength"/> of null means that both ranges are in the one array.</summary>
    public QueryList(int leftLength, int? rightLength, ReadOnlySpan<(Range Left, Range Right)> pairs)
    {
        _pairs = pairs;
        _leftLength = leftLength;
        _rightLength = rightLength ?? leftLength;
        _rightOffset = rightLength is null ? 0 : leftLength;
        CheckLength((long)_rightOffset + _rightLength);
        NeverFalls = PlainWindows.AreValid(pairs, _leftLength, _rightLength);
        if (!NeverFalls)
            MeasurePairs();
    }

    public bool IsWithin { get; }

    public readonly int Count => IsWithin ? _ranges.Length : _pairs.Length;

    public readonly int Length => _rightOffset + _rightLength;

    /// <summary>Whether no start or end lies before the previous query's.</summary>
    public bool NeverFalls { get; private set; }

    /// <summary>Of one query. This and the spans are known once the list is <see cref="Measured"/>.</summary>
    public long MostPairs { get; private set; }

    /// <summary>The most positions from a query's first item to its last.</summary>
    public int WidestSpan { get; private set; }

    public readonly QuerySpans Spans => new(Count, MostPairs, WidestSpan);

    public static int CheckLength(long length) => length <= MaxLength
        ? (int)length
        : throw new ArgumentException(
            FormattableString.Invariant($"There are {length} values, and one call takes at most {MaxLength}."));

    /// <summary>One range on its own, named after its parameter.</summary>
    public static (int Start, int End) Check(Range range, int length, string name) =>
        IsValid(range, length, out int start, out int end)
            ? (start, end)
            : throw Invalid(range, length, name, null, "");

    public readonly QueryList Measured()
    {
        QueryList copy = this;
        if (!_isMeasured && IsWithin)
            copy.MeasureRanges();
        else if (!_isMeasured)
            copy.MeasurePairs();

        return copy;
    }

    /// <summary>The first range, for a fixed statement.</summary>
    public readonly ref Range GetPinnableReference() => ref IsWithin
        ? ref MemoryMarshal.GetReference(_ranges)
        : ref Unsafe.As<(Range, Range), Range>(ref MemoryMarshal.GetReference(_pairs));

    public readonly unsafe PinnedQueries AsPinned(Range* first) =>
        new(first, IsWithin ? first : first + 1, Count, _leftLength, _rightLength, _rightOffset);

    public readonly Query At(int index)
    {
        (Range left, Range right) = IsWithin ? (_ranges[index], _ranges[index]) : _pairs[index];
        (int leftStart, int leftEnd) = Check(left, _leftLength, "range");
        (int rightStart, int rightEnd) = Check(right, _rightLength, "range");
        return new Query(leftStart, leftEnd, _rightOffset + rightStart, _rightOffset + rightEnd);
    }

    public readonly OverflowException Overflow<TSum>(int index) =>
        Rounding<TSum>.Overflow($"The sum for {Describe(index)}");

    public readonly unsafe Batch Slice(int first, int count, Arena arena, Work work)
    {
        int spacing = IsWithin ? 1 : 2;
        fixed (Range* pinned = this)
        {
            Range* ranges = pinned + (long)spacing * first;
            Buffer<Interval> left = arena.Take<Interval>(count);
            Buffer<Interval> right = IsWithin ? left : arena.Take<Interval>(count);
            CopySide(ranges, spacing, _leftLength, 0, left, work);
            if (!IsWithin)
                CopySide(ranges + 1, spacing, _rightLength, _rightOffset, right, work);

            return new Batch(left, right, IsWithin, Length);
        }
    }

    private static unsafe void CopySide(
        Range* ranges, int spacing, int length, int offset, Buffer<Interval> side, Work work) =>
        work.ForStrides(side.Length, (from, to) =>
            Copy(ranges + (long)spacing * from, spacing, length, offset, side.Span[from..to]));

    /// <summary>
    /// Kernels trust these positions, so a range that another thread has changed since its check must not get through.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void Copy(Range* ranges, int spacing, int length, int offset, Span<Interval> side)
    {
        for (int k = 0; k < side.Length; k++, ranges += spacing)
        {
            side[k] = IsValid(*ranges, length, out int start, out int end)
                ? new Interval(offset + start, offset + end)
                : throw Invalid(*ranges, length, "range", null, "");
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsValid(Range range, int length, out int start, out int end)
    {
        start = range.Start.GetOffset(length);
        end = range.End.GetOffset(length);
        return (uint)end <= (uint)length && (uint)start <= (uint)end;
    }

    private static ArgumentOutOfRangeException Invalid(Range range, int length, string name, int? index, string side)
    {
        int start = range.Start.GetOffset(length);
        int end = range.End.GetOffset(length);
        string place = index is null ? name : FormattableString.Invariant($"{name}[{index}]{side}");
        FormattableString fault =
            $"out of bounds for {length} values. Ranges are half-open, and lie within 0..{length}.";
        if ((uint)start <= (uint)length && (uint)end <= (uint)length)
            fault = $"reversed: it starts at {start} and ends at {end}. Put the smaller end first.";

        return new ArgumentOutOfRangeException(name, $"{place} = {range} is {FormattableString.Invariant(fault)}");
    }

    private readonly string Describe(int index) =>
        _ranges is [Range only] && only.Equals(Range.All) ? "the whole series"
        : IsWithin ? FormattableString.Invariant($"ranges[{index}] = {_ranges[index]}")
        : FormattableString.Invariant($"pairs[{index}] = ({_pairs[index].Left}, {_pairs[index].Right})");

    [MethodImpl(Jit.Hot)]
    private void MeasureRanges()
    {
        ReadOnlySpan<Range> ranges = _ranges;
        int length = _leftLength;
        int longest = 0;
        int rises = 0;
        for (int k = 0, previousStart = 0, previousEnd = 0; k < ranges.Length; k++)
        {
            if (!IsValid(ranges[k], length, out int start, out int end))
                throw Invalid(ranges[k], length, nameof(ranges), k, "");

            longest = Math.Max(longest, end - start);
            rises |= (start - previousStart) | (end - previousEnd);
            previousStart = start;
            previousEnd = end;
        }

        Measure(neverFalls: rises >= 0, longest * (longest - 1L) / 2, longest);
    }

    [MethodImpl(Jit.Hot)]
    private void MeasurePairs()
    {
        ReadOnlySpan<(Range Left, Range Right)> pairs = _pairs;
        Query previous = default;
        bool falls = false;
        long mostPairs = 0;
        int widest = 0;
        for (int k = 0; k < pairs.Length; k++)
        {
            if (!IsValid(pairs[k].Left, _leftLength, out int start, out int end))
                throw Invalid(pairs[k].Left, _leftLength, nameof(pairs), k, ".Left");

            if (!IsValid(pairs[k].Right, _rightLength, out int from, out int to))
                throw Invalid(pairs[k].Right, _rightLength, nameof(pairs), k, ".Right");

            var query = new Query(start, end, _rightOffset + from, _rightOffset + to);
            int span = Branchless.Max(end, query.RightEnd) - Branchless.Min(start, query.RightStart);
            widest = Math.Max(widest, span);
            mostPairs = Math.Max(mostPairs, query.Pairs(isWithin: false));
            falls |= query.FallsFrom(previous);
            previous = query;
        }

        Measure(!falls, mostPairs, widest);
    }

    private void Measure(bool neverFalls, long mostPairs, int widestSpan)
    {
        _isMeasured = true;
        NeverFalls = neverFalls;
        MostPairs = mostPairs;
        WidestSpan = widestSpan;
    }
}
