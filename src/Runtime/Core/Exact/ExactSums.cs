using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>Arithmetic on two's complement integers of a fixed number of words, lowest word first.</summary>
internal static class ExactSums
{
    public static long[] ToWords(BigInteger value, int words)
    {
        long[] result = new long[words];
        for (int word = 0; word < words; word++, value >>= 64)
            result[word] = long.CreateTruncating(value);

        return result;
    }

    /// <summary>Turns the sign of each integer of so many words.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Negate(Span<long> integers, int words)
    {
        for (int first = 0; first < integers.Length; first += words)
        {
            bool carries = true;
            foreach (ref long word in integers.Slice(first, words))
            {
                word = ~word + (carries ? 1 : 0);
                carries &= word == 0;
            }
        }
    }

    /// <summary>total += value · multiplier</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddProduct(Span<long> total, long value, ReadOnlySpan<long> multiplier)
    {
        // The value's word is read as unsigned. If it is negative, that adds 2⁶⁴ · multiplier too much, which the next
        // word takes back.
        Int128 carry = 0;
        for (int word = 0; word < total.Length; word++)
        {
            ulong high = Math.BigMul((ulong)value, (ulong)multiplier[word], out ulong low);
            Int128 sum = carry + low + (ulong)total[word];
            total[word] = (long)sum;
            carry = (sum >> 64) + high - (ulong)(multiplier[word] & (value >> 63));
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void AddProducts(Span<long> total, ReadOnlySpan<long> values, ReadOnlySpan<long> multiplier)
    {
        if (BitConverter.IsLittleEndian && multiplier is [long low, long high])
        {
            // The usual width, without the loop over words.
            Span<Int128> sums = MemoryMarshal.Cast<long, Int128>(total);
            for (int query = 0; query < values.Length; query++)
                sums[query] += values[query] * new Int128((ulong)high, (ulong)low);

            return;
        }

        for (int query = 0; query < values.Length; query++)
        {
            if (values[query] != 0)
                AddProduct(total.Slice(query * multiplier.Length, multiplier.Length), values[query], multiplier);
        }
    }
}
