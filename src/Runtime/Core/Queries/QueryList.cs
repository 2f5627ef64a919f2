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

    /// <summary>One query for each left item: that item against its range, or with no ranges against all.</summary>
    private QueryList(int leftLength, int? rightLength, ReadOnlySpan<Range> ranges, bool skipsSelves)
        : this(leftLength, rightLength, default(ReadOnlySpan<(Range, Range)>))
    {
        _ranges = ranges;
        _isMeasured = false;
        IsEach = true;
        SkipsSelves = skipsSelves;
        NeverFalls = ranges.IsEmpty || PlainWindows.AreValid(ranges, _rightLength);
        if (!NeverFalls)
            MeasureRanges();
    }

    public bool IsWithin { get; }

    /// <summary>Whether each left item is a query's left range. Such ranges are never written out.</summary>
    public bool IsEach { get; }

    /// <summary>Whether a query leaves out the pair of its one left item with itself.</summary>
    public bool SkipsSelves { get; }

    /// <summary>Whether each left item meets all right ones.</summary>
    public readonly bool IsEachAgainstAll => IsEach && _ranges.IsEmpty;

    public readonly int Count => IsEach ? _leftLength : IsWithin ? _ranges.Length : _pairs.Length;

    public readonly int Length => _rightOffset + _rightLength;

    /// <summary>Whether no start or end lies before the previous query's.</summary>
    public bool NeverFalls { get; private set; }

    /// <summary>Of one query. This and the spans are known once the list is <see cref="Measured"/>.</summary>
    public long MostPairs { get; private set; }

    /// <summary>The most positions from a query's first item to its last.</summary>
    public int WidestSpan { get; private set; }

    public readonly QuerySpans Spans => new(Count, MostPairs, WidestSpan);

    /// <summary>Each item against all others.</summary>
    public static QueryList ForEach(int length) => new(length, null, [], skipsSelves: true);

    /// <summary>Each item against the others in its own range.</summary>
    public static QueryList ForEach(int length, ReadOnlySpan<Range> ranges) => ranges.Length == length
        ? new(length, null, ranges, skipsSelves: true)
        : throw new ArgumentException(
            FormattableString.Invariant($"There are {ranges.Length} ranges for {length} values. ")
                + "SumForEach takes one range for each value, as from Ranges.Before or Ranges.Trailing.",
            nameof(ranges));

    /// <summary>Each left item against all right ones. No right length means that they are one array.</summary>
    public static QueryList ForEachLeft(int leftLength, int? rightLength) =>
        new(leftLength, rightLength, [], skipsSelves: false);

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
        if (!_isMeasured && (IsWithin || IsEach))
            copy.MeasureRanges();
        else if (!_isMeasured)
            copy.MeasurePairs();

        return copy;
    }

    /// <summary>The first range, for a fixed statement.</summary>
    public readonly ref Range GetPinnableReference() => ref IsWithin || IsEach
        ? ref MemoryMarshal.GetReference(_ranges)
        : ref Unsafe.As<(Range, Range), Range>(ref MemoryMarshal.GetReference(_pairs));

    public readonly unsafe PinnedQueries AsPinned(Range* first)
    {
        Range* lefts = IsEach ? null : first;
        Range* rights = IsEachAgainstAll ? null : IsWithin || IsEach ? first : first + 1;
        return new PinnedQueries(lefts, rights, Count, _leftLength, _rightLength, _rightOffset)
        {
            IsWithin = IsWithin,
            SkipsSelves = SkipsSelves,
        };
    }

    public readonly Query At(int index)
    {
        (Range left, Range right) = IsEach ? (index..(index + 1), IsEachAgainstAll ? Range.All : _ranges[index])
            : IsWithin ? (_ranges[index], _ranges[index])
            : _pairs[index];
        (int leftStart, int leftEnd) = Check(left, _leftLength, "range");
        (int rightStart, int rightEnd) = Check(right, _rightLength, "range");
        return new Query(leftStart, leftEnd, _rightOffset + rightStart, _rightOffset + rightEnd);
    }

    public readonly OverflowException Overflow<TSum>(int index) =>
        Rounding<TSum>.Overflow($"The sum for {Describe(index)}");

    public readonly unsafe Batch Slice(int first, int count, Arena arena, Work work)
    {
        if (IsEach)
            return SliceOfEach(first, count, arena, work);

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

    [MethodImpl(Jit.Hot)]
    private readonly Batch SliceOfEach(int first, int count, Arena arena, Work work)
    {
        Buffer<Interval> left = arena.Take<Interval>(count);
        Buffer<Interval> right = arena.Take<Interval>(count);
        foreach ((int from, int to) in work.Strides(count))
        {
            for (int k = from; k < to; k++)
            {
                Query query = At(first + k);
                left[k] = new Interval(query.LeftStart, query.LeftEnd);
                right[k] = new Interval(query.RightStart, query.RightEnd);
            }
        }

        return new Batch(left, right, IsWithin: false, Length) { SkipsSelves = SkipsSelves };
    }

    private readonly string Describe(int index) =>
        IsEach ? FormattableString.Invariant($"{(SkipsSelves ? "values" : "left")}[{index}]")
        : _ranges is [Range only] && only.Equals(Range.All) ? "the whole series"
        : IsWithin ? FormattableString.Invariant($"ranges[{index}] = {_ranges[index]}")
        : FormattableString.Invariant($"pairs[{index}] = ({_pairs[index].Left}, {_pairs[index].Right})");

    [MethodImpl(Jit.Hot)]
    private void MeasureRanges()
    {
        ReadOnlySpan<Range> ranges = _ranges;
        int length = _rightLength;
        int longest = ranges.IsEmpty && IsEach ? length : 0;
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

        // An item may lie anywhere beside its range.
        if (IsEach)
            Measure(neverFalls: rises >= 0, longest, Length);
        else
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
