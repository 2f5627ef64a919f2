using System.Runtime.CompilerServices;

namespace RangeF.Core.Simd;

internal static class DotProduct
{
    /// <summary>Modulo 2⁶⁴. Narrower vectors have no 64-bit product, and lose to the scalar one.</summary>
    [MethodImpl(Jit.Hot)]
    public static long Of(ref long left, ref long right, nint count)
    {
        (long sum, nint k) = (0, 0);
        if (Lanes.Width == 512)
        {
            V512<long> sums = default;
            for (; k + V512<long>.Count <= count; k += V512<long>.Count)
                sums += V512<long>.Load(ref left, k) * V512<long>.Load(ref right, k);

            sum = sums.Sum();
        }

        for (; k < count; k++)
            sum += Unsafe.Add(ref left, k) * Unsafe.Add(ref right, k);

        return sum;
    }
}
