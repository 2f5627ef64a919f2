using System.Runtime.CompilerServices;

namespace RangeF.Core.Simd;

/// <summary>
/// Inside a loop the JIT compiles <see cref="Math"/>'s versions to branches, which random data makes the processor
/// miss. Differences must fit an int.
/// </summary>
internal static class Branchless
{
    [MethodImpl(Jit.Inline)]
    public static int Abs(int value) => (value ^ (value >> 31)) - (value >> 31);

    [MethodImpl(Jit.Inline)]
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(Jit.Inline)]
    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));
}
