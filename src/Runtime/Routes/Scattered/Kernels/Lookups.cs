using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>What one item finds in a table.</summary>
internal interface ILookup
{
    long At(nint item);
}

internal static class Lookups
{
    /// <summary>Unrolled, and in two sums, so that the loads overlap.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Sum<TLookup>(TLookup lookup, nint from, nint to)
        where TLookup : struct, ILookup
    {
        long even = 0, odd = 0;
        nint item = from;
        for (; item + 4 <= to; item += 4)
        {
            even += lookup.At(item) + lookup.At(item + 2);
            odd += lookup.At(item + 1) + lookup.At(item + 3);
        }

        for (; item < to; item++)
            even += lookup.At(item);

        return even + odd;
    }
}
