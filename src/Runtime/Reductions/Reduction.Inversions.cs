using RangeF.Calls;
using RangeF.Core.Predicates;

namespace RangeF.Reductions;

// 2RangeInversions ↔ 2RangeEqPairs.
public static partial class Reduction
{
    /// <summary>
    /// 2RangeInversions from 2RangeEqPairs, by ⌈log n⌉ calls on 2n values. One rank exceeds another exactly when, at
    /// one bit, it has a 1, the other has a 0, and their higher bits are equal.
    /// </summary>
    public static BetweenSolver<int, long> InversionsFromEqualPairs(BetweenSolver<int, long> equalPairs) =>
        BetweenFromEqualPairs(new PairFunction<int, long>(NamedProblems.FormulaOf<int>(Operator.Greater)), equalPairs);

    /// <summary>
    /// 2RangeEqPairs from 2RangeInversions, by two calls: a pair is equal if it is an inversion in neither order of the
    /// values.
    /// </summary>
    public static BetweenSolver<int, long> EqualPairsFromInversions(BetweenSolver<int, long> inversions)
    {
        ArgumentNullException.ThrowIfNull(inversions);
        return (values, pairs) =>
        {
            (values, pairs) = InOrder(values, pairs);

            // The complement reverses the order of all ints. Negation would leave int.MinValue in its place.
            long[] greater = inversions.AskCounts(values, pairs);
            long[] less = inversions.AskCounts(Array.ConvertAll(values, value => ~value), pairs);
            long[] equal = new long[pairs.Length];
            for (int k = 0; k < pairs.Length; k++)
            {
                (Range left, Range right) = pairs[k];
                equal[k] = left.Size() * right.Size() - greater[k] - less[k];
                if (equal[k] < 0)
                    throw SolverCalls.Impossible($"a pair of {left} and {right} was an inversion in both orders");
            }

            return equal;
        };
    }
}
