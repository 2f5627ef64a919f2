using System.Numerics;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;

namespace RangeF.Reductions;

// Theorem 10 of Labib, Uznański and Wolleb-Graf: f(x, y) = Σ α·[g(x) = h(y)], so a sum of f is that combination of
// counts of equal pairs.
public static partial class Reduction
{
    /// <summary>
    /// 2Range-f from 2RangeEqPairs, by one call on 2n values for each term of
    /// <see cref="PairFunction{T, TSum}.Decompose"/>. The sums are exact, and rounded once.
    /// </summary>
    /// <exception cref="ArgumentException">The function is axis-orthogonal.</exception>
    public static BetweenSolver<T, TSum> BetweenFromEqualPairs<T, TSum>(
        PairFunction<T, TSum> function, BetweenSolver<int, long> equalPairs)
    {
        RequireSlanted(function);
        ArgumentNullException.ThrowIfNull(equalPairs);
        return (values, pairs) =>
        {
            pairs = Checked(values, pairs);
            return Combine<TSum>(
                function.Decompose(values),
                pairs.Length,
                nameof(pairs),
                (left, right) => equalPairs.Ask(left, right, pairs));
        };
    }

    /// <summary>
    /// Range-f from 2RangeEqPairs, with the same calls. Each term's prefixes are counted directly, and the rest is
    /// taken apart before any rounding, so this serves sums of doubles and decimals too.
    /// </summary>
    /// <exception cref="ArgumentException">The function is axis-orthogonal.</exception>
    public static WithinSolver<T, TSum> WithinFromEqualPairs<T, TSum>(
        PairFunction<T, TSum> function, BetweenSolver<int, long> equalPairs)
    {
        RequireSlanted(function);
        ArgumentNullException.ThrowIfNull(equalPairs);
        return (values, ranges) =>
        {
            ranges = Checked(values, ranges);
            (Range, Range)[] pairs = Array.ConvertAll(ranges, range => (..range.Start, range));
            return Combine<TSum>(function.Decompose(values), ranges.Length, nameof(ranges), (left, right) =>
            {
                long[] before = EqualInPrefixes(left, right);
                long[] crossing = equalPairs.Ask(left, right, pairs);
                return [.. ranges.Select((range, k) => Inside(range) - crossing[k])];

                long Inside(Range range) => before[range.End.Value] - before[range.Start.Value];
            });
        };
    }

    private static void RequireSlanted<T, TSum>(PairFunction<T, TSum> function)
    {
        if (Array.TrueForAll(NotNull(function).Formula.Terms, term => term.Tests.Length == 0))
        {
            throw new ArgumentException(
                $"{function} is axis-orthogonal: it never compares x with y. Prefix sums answer it in O(n + q), "
                + "so it neither needs equal pairs nor can count them. Call its SumWithin or SumBetween.",
                nameof(function));
        }
    }

    private static TSum[] Combine<TSum>(
        Decomposition decomposition, int queries, string name, Func<int[], int[], long[]> countEqual)
    {
        var sums = new BigInteger[queries];
        foreach (EqualityTerm term in decomposition.Terms)
        {
            long[] counts = countEqual(term.Left.ToArray(), term.Right.ToArray());
            for (int k = 0; k < queries; k++)
                sums[k] += term.Coefficient * counts[k];
        }

        return [.. sums.Select(Round)];

        TSum Round(BigInteger sum, int k) => Rounding<TSum>.TryRound(sum, decomposition.Denominator, out TSum rounded)
            ? rounded
            : throw Rounding<TSum>.Overflow(FormattableString.Invariant($"The sum for {name}[{k}]"));
    }

    /// <summary>For each end, the number of i &lt; j &lt; end with left[i] = right[j].</summary>
    private static long[] EqualInPrefixes(int[] left, int[] right)
    {
        Dictionary<int, int> seen = [];
        long[] before = new long[left.Length + 1];
        for (int j = 0; j < left.Length; j++)
        {
            before[j + 1] = before[j] + seen.GetValueOrDefault(right[j]);
            CollectionsMarshal.GetValueRefOrAddDefault(seen, left[j], out _)++;
        }

        return before;
    }
}
