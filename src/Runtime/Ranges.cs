using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF;

/// <summary>The usual batches of ranges.</summary>
public static partial class Ranges
{
    /// <summary>
    /// Every window of <paramref name="width"/> items that starts at a multiple of <paramref name="step"/>. None, if
    /// the series is shorter.
    /// </summary>
    public static Range[] Windows(int length, int width, int step = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(step);
        var windows = new Range[width > length ? 0 : (length - width) / step + 1];
        for (int k = 0; k < windows.Length; k++)
            windows[k] = (k * step)..(k * step + width);

        return windows;
    }

    /// <summary>
    /// Every range of at least <paramref name="minWidth"/> items, in order of start and then of end. There are about
    /// length² / 2.
    /// </summary>
    public static Range[] All(int length, int minWidth = 2)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(minWidth);
        long starts = Math.Max(0, (long)length - minWidth + 1);
        long count = starts * (starts + 1) / 2;
        if (count > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(nameof(length), FormattableString.Invariant(
                $"A series of {length} has {count} ranges, more than an array holds. Ask for fewer, or use an index."));
        }

        var ranges = new Range[count];
        for (int start = 0, k = 0; start < starts; start++)
        {
            for (long end = start + minWidth; end <= length; end++)
                ranges[k++] = start..(int)end;
        }

        return ranges;
    }

    /// <summary>
    /// For each item, the range of up to <paramref name="count"/> items just before it: by default, all of them.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static Range[] Before(int length, int count = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Range[] ranges = Lanes.Uninitialized<Range>(length);
        for (int item = 0; item < ranges.Length; item++)
            ranges[item] = (item - Math.Min(count, item))..item;

        return ranges;
    }

    /// <summary>
    /// For each item, the range of up to <paramref name="count"/> items just after it: by default, all of them.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static Range[] After(int length, int count = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Range[] ranges = Lanes.Uninitialized<Range>(length);
        for (int next = 1; next <= ranges.Length; next++)
            ranges[next - 1] = next..(next + Math.Min(count, length - next));

        return ranges;
    }

    /// <summary>Every split of a series in two: (..k, k..) for k = 1 .. length − 1.</summary>
    public static (Range Left, Range Right)[] Splits(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var splits = new (Range Left, Range Right)[Math.Max(length - 1, 0)];
        for (int k = 1; k < length; k++)
            splits[k - 1] = (..k, k..);

        return splits;
    }

    /// <summary>
    /// Each maximal run of equal keys: the groups of a sorted table. Equality is that of
    /// <see cref="EqualityComparer{T}.Default"/>. A key that comes back later starts a new run.
    /// </summary>
    public static Range[] Runs<T>(ReadOnlySpan<T> keys)
    {
        var runs = new List<Range>();
        int start = 0;
        for (int end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || !EqualityComparer<T>.Default.Equals(keys[start], keys[end]))
            {
                runs.Add(start..end);
                start = end;
            }
        }

        return [.. runs];
    }

    /// <inheritdoc cref="Runs{T}(ReadOnlySpan{T})"/>
    public static Range[] Runs<T>(Span<T> keys) => Runs((ReadOnlySpan<T>)keys);

    /// <inheritdoc cref="Runs{T}(ReadOnlySpan{T})"/>
    public static Range[] Runs<T>(IEnumerable<T> keys) => Runs(Sequence.AsSpan(keys));
}
