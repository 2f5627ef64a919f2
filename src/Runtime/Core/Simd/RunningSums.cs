using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RangeF.Core.Simd;

/// <summary>The total of some numbers up to each of them, modulo 2⁶⁴.</summary>
internal static unsafe class RunningSums
{
    /// <summary>Goes on from a total, and returns the last one. It may write over the values.</summary>
    [MethodImpl(Jit.Hot)]
    public static long Write(long* values, long* sums, nint count, long total = 0)
    {
        nint i = 0;
        if (Lanes.Width == 512)
        {
            var before = Vector512.Create(total);
            for (; i + Vector512<long>.Count <= count; i += Vector512<long>.Count)
            {
                Vector512<long> some = Of(Vector512.Load(values + i));
                (before + some).Store(sums + i);
                before += Last(some);
            }

            total = before.ToScalar();
        }

        // Two at a time, as the loop's own steps would otherwise be half of the work.
        for (; i + 1 < count; i += 2)
        {
            sums[i] = total += values[i];
            sums[i + 1] = total += values[i + 1];
        }

        return i < count ? sums[i] = total + values[i] : total;
    }

    [MethodImpl(Jit.Inline)]
    public static Vector512<long> Of(Vector512<long> lanes)
    {
        lanes += Avx512F.AlignRight64(lanes, default, 7);
        lanes += Avx512F.AlignRight64(lanes, default, 6);
        return lanes + Avx512F.AlignRight64(lanes, default, 4);
    }

    /// <summary>The last lane, in every lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector512<long> Last(Vector512<long> lanes) => Avx512F.PermuteVar8x64(lanes, Vector512.Create(7L));
}
