using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Routes.Tables;

/// <summary>
/// One comparison on its plain keys, turned so that a greater target and a smaller source pass more easily.
/// </summary>
internal readonly unsafe struct TurnedKeys(KeyPair keys, Operator test)
{
    // Inverting all bits reverses the order.
    private readonly long _flip = test is Operator.Less or Operator.AtMost ? -1 : 0;
    private readonly bool _isStrict = test is Operator.Less or Operator.Greater;

    [MethodImpl(Jit.Inline)]
    public bool Passes(long target, long source) => target > source || (target == source && !_isStrict);

    /// <summary>The greatest turned key of each block.</summary>
    public Buffer<long> BestTargets(int block, Arena arena, in Work work) =>
        Extremes(keys.Left, _flip, 0, block, arena, work);

    /// <summary>The least turned key of each block.</summary>
    public Buffer<long> BestSources(int block, Arena arena, in Work work) =>
        Extremes(keys.Right, ~_flip, -1, block, arena, work);

    /// <summary>
    /// Whether any target passes with a source after itself, given the first target's place among the sources. Sorting
    /// by a column settles the comparisons of that column in this way.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool PassesLater(int firstSelf)
    {
        Buffer<long> targets = keys.Left;
        Buffer<long> sources = keys.Right;
        long least = long.MaxValue;
        int source = sources.Length;
        for (int target = targets.Length - 1; target >= 0; target--)
        {
            for (; source > Math.Max(firstSelf + target + 1, 0); source--)
                least = Math.Min(least, sources[source - 1] ^ _flip);

            if (source < sources.Length && Passes(targets[target] ^ _flip, least))
                return true;
        }

        return false;
    }

    /// <summary>The greatest key of each block with some bits inverted, and then with others inverted.</summary>
    private static Buffer<long> Extremes(
        Buffer<long> keys, long before, long after, int block, Arena arena, in Work work)
    {
        Buffer<long> extremes = arena.Take<long>((keys.Length + block - 1) / block);
        work.ForStrides(keys.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            for (int first = from, index = from / block; first < to; first += block, index++)
                extremes[index] = Greatest(keys.Start, before, first, Math.Min(first + block, to)) ^ after;
        });
        return extremes;
    }

    [MethodImpl(Jit.Inline)]
    private static long Greatest(long* keys, long flip, int from, int to)
    {
        if (to - from == 8)
        {
            Vector256<long> flips = Vector256.Create(flip);
            Vector256<long> lower = Vector256.Load(keys + from) ^ flips;
            Vector256<long> four = Vector256.Max(lower, Vector256.Load(keys + from + 4) ^ flips);
            Vector128<long> two = Vector128.Max(four.GetLower(), four.GetUpper());
            return Vector128.Max(two, Vector128.Shuffle(two, Vector128.Create(1L, 0L))).ToScalar();
        }

        long greatest = long.MinValue;
        for (int i = from; i < to; i++)
            greatest = Math.Max(greatest, keys[i] ^ flip);

        return greatest;
    }
}
