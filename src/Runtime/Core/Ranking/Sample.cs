using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

internal static class Sample
{
    /// <summary>The k-th of some items. Multiples of the golden ratio do not fall in step with periodic data.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Index(int k, int count) => (int)((ulong)((uint)k * 0x9E3779B9u) * (ulong)count >> 32);
}
