using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Totals;

/// <summary>A constant times a value for each target, and times its weight unless those are missing.</summary>
internal readonly unsafe struct Multiple(long constant, long* values, long* weights = null)
{
    private readonly long _constant = constant;
    private readonly long* _values = values;
    private readonly long* _weights = weights;

    /// <summary>Whether it is just the values.</summary>
    public bool IsBare => _constant == 1 && _weights is null;

    /// <summary>Room for the totals of so many targets, as <see cref="Add"/> writes four vectors at a time.</summary>
    public static Buffer<long> TakeTotals(int targets, Arena arena) =>
        arena.Take<long>(targets + 4 * Vector<long>.Count).Slice(0, targets);

    /// <summary>Writes the totals of some multiples modulo 2⁶⁴, for the targets from .. to, in one pass.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Add(ReadOnlySpan<Multiple> multiples, long* totals, nint from, nint to)
    {
        int lanes = Vector<long>.Count;
        for (nint k = from; k < to; k += 4 * lanes)
        {
            Vector<long> total0 = default, total1 = default, total2 = default, total3 = default;
            foreach (ref readonly Multiple multiple in multiples)
            {
                var constant = new Vector<long>(multiple._constant);
                long* values = multiple._values + k;
                Vector<long> part0 = constant * Vector.Load(values);
                Vector<long> part1 = constant * Vector.Load(values + lanes);
                Vector<long> part2 = constant * Vector.Load(values + 2 * lanes);
                Vector<long> part3 = constant * Vector.Load(values + 3 * lanes);
                if (multiple._weights is not null)
                {
                    long* weights = multiple._weights + k;
                    part0 *= Vector.Load(weights);
                    part1 *= Vector.Load(weights + lanes);
                    part2 *= Vector.Load(weights + 2 * lanes);
                    part3 *= Vector.Load(weights + 3 * lanes);
                }

                total0 += part0;
                total1 += part1;
                total2 += part2;
                total3 += part3;
            }

            total0.Store(totals + k);
            total1.Store(totals + k + lanes);
            total2.Store(totals + k + 2 * lanes);
            total3.Store(totals + k + 3 * lanes);
        }
    }
}
