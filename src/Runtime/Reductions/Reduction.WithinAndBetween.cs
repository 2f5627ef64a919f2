using System.Numerics;

namespace RangeF.Reductions;

// Range-f ↔ 2Range-f, for any f. Both subtract sums from each other, which is exact only for sums that were not
// rounded.
public static partial class Reduction
{
    /// <summary>
    /// 2Range-f from Range-f, by one call with 4q ranges: for a ≤ b ≤ c ≤ d, f(a..b, c..d) = f(a..d) − f(a..c) −
    /// f(b..d) + f(b..c). The array is doubled if some Left does not come before its Right.
    /// </summary>
    public static BetweenSolver<T, TSum> BetweenFromWithin<T, TSum>(WithinSolver<T, TSum> within)
        where TSum : IBinaryInteger<TSum>
    {
        ArgumentNullException.ThrowIfNull(within);
        return (values, pairs) =>
        {
            (values, pairs) = InOrder(values, pairs);
            TSum[] sums = within.Ask(values, [.. pairs.SelectMany(Corners)]);
            return [.. sums.Chunk(4).Select((corners, k) => Narrow<TSum>(Combine(corners), nameof(pairs), k))];
        };

        static Range[] Corners((Range Left, Range Right) pair) =>
        [
            pair.Left.Start..pair.Right.End,
            pair.Left.Start..pair.Right.Start,
            pair.Left.End..pair.Right.End,
            pair.Left.End..pair.Right.Start,
        ];

        static BigInteger Combine(TSum[] corners) =>
            Wide(corners[0]) - Wide(corners[1]) - Wide(corners[2]) + Wide(corners[3]);
    }

    /// <summary>Range-f from 2Range-f, by one call with q pairs: f(a..b) = f(..b) − f(..a) − f(..a, a..b).</summary>
    /// <param name="between">The solver of 2Range-f.</param>
    /// <param name="prefixes">
    /// A solver that is asked only about the n + 1 prefixes, which a generated function sums in near-linear time.
    /// Without one, the call to <paramref name="between"/> has n more pairs, as f(..(i + 1)) − f(..i) = f(..i, i..(i +
    /// 1)).
    /// </param>
    public static WithinSolver<T, TSum> WithinFromBetween<T, TSum>(
        BetweenSolver<T, TSum> between, WithinSolver<T, TSum>? prefixes = null)
        where TSum : IBinaryInteger<TSum>
    {
        ArgumentNullException.ThrowIfNull(between);
        return (values, ranges) =>
        {
            ranges = Checked(values, ranges);
            int reach = ranges.Select(range => range.End.Value).DefaultIfEmpty().Max();
            IEnumerable<Range> steps = Enumerable.Range(0, prefixes is null ? reach : 0).Select(i => i..(i + 1));
            (Range, Range)[] pairs = [.. ranges.Concat(steps).Select(range => (..range.Start, range))];
            TSum[] crossing = between.Ask(values, pairs);
            BigInteger[] before = prefixes is null
                ? RunningTotals<TSum>(crossing.AsSpan(ranges.Length))
                : Array.ConvertAll(prefixes.Ask(values, [.. Enumerable.Range(0, reach + 1).Select(i => ..i)]), Wide);
            return [.. ranges.Select((range, k) => Narrow<TSum>(Inside(range) - Wide(crossing[k]), nameof(ranges), k))];

            BigInteger Inside(Range range) => before[range.End.Value] - before[range.Start.Value];
        };
    }

    private static BigInteger[] RunningTotals<TSum>(ReadOnlySpan<TSum> steps)
        where TSum : IBinaryInteger<TSum>
    {
        var totals = new BigInteger[steps.Length + 1];
        for (int k = 0; k < steps.Length; k++)
            totals[k + 1] = totals[k] + Wide(steps[k]);

        return totals;
    }

    private static BigInteger Wide<TSum>(TSum sum)
        where TSum : IBinaryInteger<TSum> => BigInteger.CreateChecked(sum);

    private static TSum Narrow<TSum>(BigInteger sum, string name, int index)
        where TSum : IBinaryInteger<TSum>
    {
        TSum narrow = TSum.CreateSaturating(sum);
        return Wide(narrow) == sum
            ? narrow
            : throw new OverflowException(FormattableString.Invariant(
                $"The sum for {name}[{index}] does not fit in {typeof(TSum).Name}. Use a wider type."));
    }
}
