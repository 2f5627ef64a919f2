using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;
using static System.FormattableString;

namespace RangeF;

public static partial class Ranges
{
    /// <summary>
    /// For each item, the range up to and with it whose times are above its own less <paramref name="span"/>. That
    /// difference is exact: it neither rounds nor overflows. Later items with the same time are not in the range.
    /// </summary>
    /// <param name="times">Finite numbers that never fall.</param>
    /// <param name="span">A positive length of time.</param>
    /// <exception cref="ArgumentException">A time is not finite, or is below the one before it.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The span is not positive.</exception>
    public static Range[] Trailing<T>(ReadOnlySpan<T> times, T span)
        where T : INumber<T>
    {
        if (!(span > T.Zero))
            throw NotPositive(span);

        RequireFinite(times);
        RequireSorted(times);
        return TrailingSorted(times, span);
    }

    /// <inheritdoc cref="Trailing{T}(ReadOnlySpan{T}, T)"/>
    public static Range[] Trailing<T>(Span<T> times, T span)
        where T : INumber<T> =>
        Trailing((ReadOnlySpan<T>)times, span);

    /// <inheritdoc cref="Trailing{T}(ReadOnlySpan{T}, T)"/>
    public static Range[] Trailing<T>(IEnumerable<T> times, T span)
        where T : INumber<T> =>
        Trailing(Sequence.AsSpan(times), span);

    /// <summary>
    /// For each item, the range up to and with it whose times are above its own less <paramref name="span"/>. Later
    /// items with the same time are not in the range.
    /// </summary>
    /// <typeparam name="T">
    /// <see cref="DateTime"/>, <see cref="DateTimeOffset"/>, <see cref="DateOnly"/>, <see cref="TimeOnly"/> or
    /// <see cref="TimeSpan"/>.
    /// </typeparam>
    /// <param name="times">Times that never fall.</param>
    /// <param name="span">A positive length of time.</param>
    /// <exception cref="ArgumentException">A time is below the one before it, or its type is another.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The span is not positive.</exception>
    public static Range[] Trailing<T>(ReadOnlySpan<T> times, TimeSpan span)
        where T : struct, IComparable<T>
    {
        if (span <= TimeSpan.Zero)
            throw NotPositive(span);

        if (default(T) is not (DateTime or DateTimeOffset or DateOnly or TimeOnly or TimeSpan))
        {
            throw new ArgumentException(
                $"The times are of type {typeof(T).Name}, and a TimeSpan goes only with dates and times. "
                + "For numbers, give the span as a number in the same unit.",
                nameof(times));
        }

        RequireSorted(times);
        return TrailingSorted<long>(Ticks(times), span.Ticks);
    }

    /// <inheritdoc cref="Trailing{T}(ReadOnlySpan{T}, TimeSpan)"/>
    public static Range[] Trailing<T>(Span<T> times, TimeSpan span)
        where T : struct, IComparable<T> =>
        Trailing((ReadOnlySpan<T>)times, span);

    /// <inheritdoc cref="Trailing{T}(ReadOnlySpan{T}, TimeSpan)"/>
    public static Range[] Trailing<T>(IEnumerable<T> times, TimeSpan span)
        where T : struct, IComparable<T> =>
        Trailing(Sequence.AsSpan(times), span);

    [MethodImpl(Jit.Hot)]
    private static Range[] TrailingSorted<T>(ReadOnlySpan<T> times, T span)
        where T : INumber<T>
    {
        Range[] ranges = GC.AllocateUninitializedArray<Range>(times.Length);
        int start = 0;
        for (int last = 0; last < times.Length; last++)
        {
            while (start < last && !IsWithinSpan(times[start], times[last], span))
                start++;

            ranges[last] = start..(last + 1);
        }

        return ranges;
    }

    /// <summary>Whether late − early &lt; span in exact arithmetic, given that early ≤ late.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsWithinSpan<T>(T early, T late, T span)
        where T : INumber<T>
    {
        if (typeof(T) == typeof(decimal))
            return IsWithinDecimalSpan((decimal)(object)early, (decimal)(object)late, (decimal)(object)span);

        // Rounding keeps order, so a gap that differs from the span decides. An integer that wraps turns negative.
        T gap = late - early;
        if (gap != span)
            return gap < span && gap >= T.Zero;

        // The gap may have been rounded to the span. Taking it from the time of larger magnitude is exact (Dekker).
        return late + early >= T.Zero ? late - gap < early : late < early + gap;
    }

    private static bool IsWithinDecimalSpan(decimal early, decimal late, decimal span)
    {
        const decimal FarFromOverflow = 1e28m;
        if (early > -FarFromOverflow && late < FarFromOverflow)
        {
            // A decimal that has to round gives up places.
            decimal gap = late - early;
            if (gap.Scale >= Math.Max(early.Scale, late.Scale))
                return gap < span;
        }

        return InSmallestUnits(late) - InSmallestUnits(early) < InSmallestUnits(span);
    }

    private static BigInteger InSmallestUnits(decimal value)
    {
        const decimal UnitsInOne = 1e28m;
        decimal whole = decimal.Truncate(value);
        return (BigInteger)whole * (BigInteger)UnitsInOne + (BigInteger)((value - whole) * UnitsInOne);
    }

    [MethodImpl(Jit.Hot)]
    private static long[] Ticks<T>(ReadOnlySpan<T> times)
        where T : struct
    {
        long[] ticks = GC.AllocateUninitializedArray<long>(times.Length);
        for (int i = 0; i < times.Length; i++)
        {
            ticks[i] = times[i] switch
            {
                DateTime time => time.Ticks,
                DateTimeOffset time => time.UtcTicks,
                DateOnly date => date.DayNumber * TimeSpan.TicksPerDay,
                TimeOnly time => time.Ticks,
                T time => ((TimeSpan)(object)time).Ticks,
            };
        }

        return ticks;
    }

    [MethodImpl(Jit.Hot)]
    private static void RequireFinite<T>(ReadOnlySpan<T> times)
        where T : INumber<T>
    {
        for (int i = 0; i < times.Length; i++)
        {
            if (!T.IsFinite(times[i]))
            {
                throw new ArgumentException(
                    Invariant($"times[{i}] is {times[i]}. Leave out the items that have no finite time."),
                    nameof(times));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void RequireSorted<T>(ReadOnlySpan<T> times)
        where T : IComparable<T>
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i].CompareTo(times[i - 1]) < 0)
            {
                throw new ArgumentException(
                    $"{Describe(times, i)} is before {Describe(times, i - 1)}. Sort the items by time first.",
                    nameof(times));
            }
        }
    }

    private static string Describe<T>(ReadOnlySpan<T> times, int index) =>
        times[index] is DateTime or DateTimeOffset or DateOnly or TimeOnly
            ? Invariant($"times[{index}] = {times[index]:O}")
            : Invariant($"times[{index}] = {times[index]}");

    private static ArgumentOutOfRangeException NotPositive<T>(T span) =>
        new(nameof(span), Invariant($"The span is {span}. Use a positive one, as each range holds its own item."));
}
