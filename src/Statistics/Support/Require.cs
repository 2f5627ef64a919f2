using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Checks of arguments, made before any work starts.</summary>
internal static class Require
{
    public static void Finite(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw new ArgumentException(Invariant($"{name}[{i}] is {values[i]}. Remove missing and infinite values first."), name);
        }
    }

    public static void Length(int length, int least, string name)
    {
        if (length < least)
            throw new ArgumentException(Invariant($"The statistic needs at least {Values(least)}, but {name} has {length}."), name);
    }

    /// <summary>Resolves ranges that must each hold <paramref name="least"/> values or more.</summary>
    public static Interval[] Ranges(ReadOnlySpan<Range> ranges, int length, int least)
    {
        var intervals = new Interval[ranges.Length];
        for (int i = 0; i < intervals.Length; i++)
            intervals[i] = Resolve(ranges[i], length, least, nameof(ranges), i);
        return intervals;
    }

    /// <summary>Resolves pairs of ranges, none of which may be empty.</summary>
    public static (Interval[] Left, Interval[] Right) Pairs(ReadOnlySpan<(Range Left, Range Right)> pairs, int length)
    {
        var (left, right) = (new Interval[pairs.Length], new Interval[pairs.Length]);
        for (int i = 0; i < pairs.Length; i++)
        {
            left[i] = Resolve(pairs[i].Left, length, 1, nameof(pairs), i);
            right[i] = Resolve(pairs[i].Right, length, 1, nameof(pairs), i);
        }

        return (left, right);
    }

    /// <summary>Joins two samples into one series, and gives the pair of ranges that they take in it.</summary>
    public static (double[] Values, (Range Left, Range Right)[] Pair) Samples(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Length(left.Length, 1, nameof(left));
        Length(right.Length, 1, nameof(right));
        Finite(left);
        Finite(right);
        return ([.. left, .. right], [(..left.Length, left.Length..)]);
    }

    private static Interval Resolve(Range range, int length, int least, string name, int index)
    {
        var interval = new Interval(range.Start.GetOffset(length), range.End.GetOffset(length));
        if (interval.Start < 0 || interval.End > length || interval.Start > interval.End)
            throw new ArgumentOutOfRangeException(
                name, Invariant($"The range {range} of {name}[{index}] is reversed, or outside the {Values(length)}."));
        if (interval.Length < least)
            throw new ArgumentException(
                Invariant($"The statistic needs at least {Values(least)}, but the range {range} of {name}[{index}] has {interval.Length}."), name);
        return interval;
    }

    private static string Values(int count) => count == 1 ? "1 value" : Invariant($"{count} values");
}
