using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Terms;

/// <summary>
/// Theorem 10 of Labib, Uznański and Wolleb-Graf: each comparison is a sum of equalities, one for each bit level of the
/// ranks, and each weight a sum of its bits. So a function is a combination of equalities alone.
/// </summary>
internal static class Equalities
{
    private const int LimbBits = 61;

    public static IEnumerable<(BigInteger Coefficient, int[] Left, int[] Right)> Of(Expansion expansion, Work work) =>
        from term in expansion.Terms
        from pair in term.Weights
        let leftLimbs = Limbs(pair.Left, work)
        let rightLimbs = Limbs(pair.Right, work)
        from keys in KeysOf(term.Condition(work), expansion.Length, work)
        from left in Bits(leftLimbs, keys.Left, noMatch: -1)
        from right in Bits(rightLimbs, keys.Right, noMatch: -2)
        select (term.Multiplier * pair.Coefficient * left.Value * right.Value, left.Keys, right.Keys);

    private static IEnumerable<(int[] Left, int[] Right)> KeysOf(Conjunction condition, int length, Work work)
    {
        if (condition.Orders.Length > 0)
            return condition.Levels(work).SelectMany(level => KeysOf(level, length, work));

        return condition.Equality?.Ranks(work) is { } ranks
            ? [(ranks.Left.Span.ToArray(), ranks.Right.Span.ToArray())]
            : [(new int[length], new int[length])];
    }

    private static List<(int Shift, long[]? Values)> Limbs(Weight weight, Work work)
    {
        using var arena = new Arena();
        return weight.Split(LimbBits, work).ConvertAll(limb =>
            (limb.Shift - weight.Low, weight.IsOnes ? null : weight.ValuesOf(limb, arena, work).Span.ToArray()));
    }

    /// <summary>For each sign and bit of a weight: its value, and the keys of the items that have it.</summary>
    private static IEnumerable<(BigInteger Value, int[] Keys)> Bits(
        List<(int Shift, long[]? Values)> limbs, int[] keys, int noMatch)
    {
        foreach ((int shift, long[]? values) in limbs)
        {
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                long[] magnitudes = [.. keys.Select((_, i) => Math.Max(sign * (values?[i] ?? 1), 0))];
                for (long used = magnitudes.Aggregate(0L, (all, each) => all | each); used != 0; used &= used - 1)
                {
                    long bit = used & -used;
                    int[] withBit = [.. keys.Select((key, i) => (magnitudes[i] & bit) == 0 ? noMatch : key)];
                    yield return (new BigInteger(sign * bit) << shift, withBit);
                }
            }
        }
    }
}
