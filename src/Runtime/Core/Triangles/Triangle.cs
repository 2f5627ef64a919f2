using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

internal static class Triangle
{
    [MethodImpl(Jit.Inline)]
    public static (int A, int B, int C) Sorted(int a, int b, int c)
    {
        int low = Math.Min(a, b);
        int high = Math.Max(a, b);
        return c < low ? (c, low, high) : c < high ? (low, c, high) : (low, high, c);
    }
}
