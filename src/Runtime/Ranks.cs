using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF;

/// <summary>
/// Ranks a column once. Functions that only compare give the same sums on ranks, and then need no sort of their own.
/// </summary>
public static class Ranks
{
    // The keys, the ranks, and the sort's buffers.
    private const int BytesPerValue = 40;

    /// <summary>Writes each value's rank among the distinct values, from 0, in linear time.</summary>
    /// <returns>The number of distinct values. −0.0 equals 0.0.</returns>
    /// <exception cref="ArgumentException">A value is NaN, or the lengths differ.</exception>
    public static int Fill(ReadOnlySpan<double> values, Span<int> ranks, QueryOptions? options = null)
    {
        if (ranks.Length != values.Length)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"There are {values.Length} values, but room for {ranks.Length} ranks."),
                nameof(ranks));
        }

        var work = new Work(options);
        work.Require((long)BytesPerValue * values.Length, "Ranking");
        using var arena = new Arena();
        Buffer<long> keys = arena.Take<long>(values.Length);
        Buffer<int> found = arena.Take<int>(values.Length);
        WriteKeys(values, keys.Span, work);
        int distinct = Ranker.Rank(keys, KeyBounds.Of(keys.Span), found, arena, work);
        found.Span.CopyTo(ranks);
        work.Finish();
        return distinct;
    }

    [MethodImpl(Jit.Hot)]
    private static void WriteKeys(ReadOnlySpan<double> values, Span<long> keys, Work work)
    {
        foreach ((int from, int to) in work.Strides(values.Length))
        {
            for (int i = from; i < to; i++)
            {
                if (double.IsNaN(values[i]))
                {
                    throw new ArgumentException(
                        FormattableString.Invariant($"values[{i}] is NaN, which has no rank."), nameof(values));
                }

                keys[i] = Doubles.KeyOf(values[i]);
            }
        }
    }
}
