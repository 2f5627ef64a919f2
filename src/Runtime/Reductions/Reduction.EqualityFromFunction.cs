using System.Numerics;
using RangeF.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Reductions.Embedding;
using static System.FormattableString;

namespace RangeF.Reductions;

// Theorem 11 of Labib, Uznański and Wolleb-Graf: [x = y] = Σ α·f(g(x), h(y)), so a count of equal pairs is that
// combination of sums of f.
public static partial class Reduction
{
    /// <summary>2RangeEqPairs from 2Range-f, by at most (d + 1)(d + 2) calls on 2n values, for f of degree d.</summary>
    /// <param name="function">The function, whose formula tells where to place the values.</param>
    /// <param name="between">
    /// A solver of 2Range-f for that function. Sums of doubles and decimals must be exact, and rounded once.
    /// </param>
    /// <returns>
    /// A solver that throws <see cref="OverflowException"/> where <typeparamref name="TSum"/> is too narrow to give
    /// exact counts, and <see cref="NotSupportedException"/> if f compares x with y only in a region too small for the
    /// distinct values.
    /// </returns>
    /// <exception cref="ArgumentException">The function is axis-orthogonal.</exception>
    /// <exception cref="NotSupportedException">The function has columns or parameters.</exception>
    public static BetweenSolver<int, long> EqualPairsFromBetween<T, TSum>(
        PairFunction<T, TSum> function, BetweenSolver<T, TSum> between)
    {
        RequireSlanted(function);
        ArgumentNullException.ThrowIfNull(between);
        if (function is not LineFunction<T, TSum> { Lines: var lines, Rounds: var rounds })
        {
            throw new NotSupportedException(
                $"{function} has columns or parameters. Counting equal pairs with f needs arguments placed on its "
                + "lines, which only a function of two bare numbers allows.");
        }

        return (values, pairs) =>
        {
            pairs = Checked(values, pairs);
            (int[] keys, int keyCount) = Numbering.Of<int>(values);
            EqualityStencil stencil =
                EqualityStencil.Find<T>(lines, keyCount, found => !rounds || KeepsToLines(function, lines, found))
                ?? throw new NotSupportedException(
                    $"No line of {function} has a stretch with room for "
                    + Invariant($"{keyCount} distinct values of {typeof(T).Name}."));
            return CountByStencil(stencil, between, keys, pairs);
        };
    }

    /// <summary>
    /// Whether C#'s rounding moves no point of a stencil across a line. Only equal and neighbouring keys lie near one.
    /// </summary>
    private static bool KeepsToLines<T, TSum>(
        PairFunction<T, TSum> function, LineFormula lines, EqualityStencil stencil)
    {
        var exact = new LineFunction<T, TSum>(function.ToString(), lines);
        (Range, Range)[] near =
        [
            .. from key in Enumerable.Range(0, stencil.Keys)
               from other in Enumerable.Range(key - 1, 3)
               where other >= 0 && other < stencil.Keys
               select (key..(key + 1), other..(other + 1)),
        ];
        return stencil.Points.All(point =>
        {
            T[] xs = stencil.Xs<T>(point.I);
            T[] ys = stencil.Ys<T>(point.J);
            return function.SumBetween(xs, ys, near).SequenceEqual(exact.SumBetween(xs, ys, near));
        });
    }

    private static long[] CountByStencil<T, TSum>(
        EqualityStencil stencil, BetweenSolver<T, TSum> between, int[] keys, (Range Left, Range Right)[] pairs)
    {
        Rational[] sums = Array.ConvertAll(pairs, _ => Rational.Zero);
        Rational[] errors = [.. sums];
        foreach ((int i, int j, BigInteger coefficient) in stencil.Points)
        {
            Rational alpha = coefficient / stencil.Constant;
            TSum[] answers = between.Ask(Lookup(stencil.Xs<T>(i)), Lookup(stencil.Ys<T>(j)), pairs);
            for (int k = 0; k < pairs.Length; k++)
            {
                Rational sum = Numbers.ValueOf(answers[k]);
                sums[k] += alpha * sum;
                errors[k] += alpha.Abs() * Numbers.RoundingError<TSum>(sum);
            }
        }

        return [.. pairs.Select(Count)];

        T[] Lookup(T[] byKey) => Array.ConvertAll(keys, key => byKey[key]);

        long Count((Range Left, Range Right) pair, int k)
        {
            // A count is an integer, so rounded sums still give it while their errors add up to less than a half.
            if (!errors[k].Nearest().IsZero)
            {
                throw new OverflowException(
                    Invariant($"Sums of {typeof(TSum).Name} have too few digits to count pairs[{k}] exactly. ")
                    + "Use a function of integers.");
            }

            BigInteger count = sums[k].Nearest();
            return count >= 0 && count <= pair.Left.Size() * pair.Right.Size()
                ? (long)count
                : throw SolverCalls.Impossible($"its sums make {count} equal pairs for pairs[{k}]");
        }
    }
}
