using System.Numerics;
using System.Runtime.CompilerServices;

namespace RangeF.Terms;

/// <summary>A two's complement integer of a fixed number of words for each query, lowest word first, to which engines' results are added.</summary>
internal sealed class ExactSums(int count, int words)
{
    private long[]? _total;
    private long[]? _subtotal;

    public long[] Total => _total ??= new long[count * words];

    public static long[] ToWords(BigInteger value, int words)
    {
        long[] result = new long[words];
        for (int word = 0; word < words; word++, value >>= 64)
        {
            result[word] = long.CreateTruncating(value);
        }

        return result;
    }

    /// <summary>total += value · multiplier</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddProduct(Span<long> total, long value, ReadOnlySpan<long> multiplier)
    {
        // The value's word is read as unsigned. If it is negative, that adds 2⁶⁴ · multiplier too much, which the next word takes back.
        Int128 carry = 0;
        for (int word = 0; word < total.Length; word++)
        {
            ulong high = Math.BigMul((ulong)value, (ulong)multiplier[word], out ulong low);
            Int128 sum = carry + low + (ulong)total[word];
            total[word] = (long)sum;
            carry = (sum >> 64) + high - (ulong)(multiplier[word] & (value >> 63));
        }
    }

    /// <summary>Adds one summand's results, and takes over their array.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(long[] results, in Summand summand)
    {
        MultiplyAdd(ref _subtotal, results, summand.Coefficient);
        if (summand.Multiplier is not { } multiplier)
        {
            return;
        }

        (results, _subtotal) = (_subtotal!, null);
        if (words == 1)
        {
            MultiplyAdd(ref _total, results, multiplier[0]);
            return;
        }

        long[] total = Total;
        for (int query = 0; query < count; query++)
        {
            if (results[query] != 0)
            {
                AddProduct(total.AsSpan(query * words, words), results[query], multiplier);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void MultiplyAdd(ref long[]? sums, long[] values, long factor)
    {
        if (sums is null)
        {
            // Starting from the values themselves saves an array, and most often the whole loop.
            (sums, factor) = (values, factor - 1);
        }

        long[] target = sums;
        for (int i = 0; factor != 0 && i < values.Length; i++)
        {
            target[i] += values[i] * factor;
        }
    }
}
