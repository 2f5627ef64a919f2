using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RangeF.Core.Simd;

/// <summary>The processor's vector width, and the unchecked memory access that kernels share.</summary>
internal static class Lanes
{
    public const int CacheLine = 64;

    /// <summary>
    /// The widest accelerated vector in bits, or 0. The JIT sees a constant, and drops the other arms of a switch on
    /// it.
    /// </summary>
    public static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 0;
    }

    /// <summary>0, 1, 2 and so on.</summary>
    public static Vector<int> Numbers
    {
        [MethodImpl(Jit.Inline)]
        get => new(Counting);
    }

    private static ReadOnlySpan<int> Counting =>
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
        16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
    ];

    /// <summary>Each lane's own number.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe TVector Numbered<TVector, T>()
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged
    {
        fixed (int* numbers = Counting)
            return TVector.FromInts(numbers);
    }

    /// <summary>Writes a first number, and then each time one more.</summary>
    [MethodImpl(Jit.Hot)]
    public static void CountUp(int first, Span<int> numbers)
    {
        int k = 0;
        for (; k + Vector<int>.Count <= numbers.Length; k += Vector<int>.Count)
            (Numbers + new Vector<int>(first + k)).CopyTo(numbers[k..]);

        for (; k < numbers.Length; k++)
            numbers[k] = first + k;
    }

    public static int Count<T>() => Math.Max(1, Width / 8 / Unsafe.SizeOf<T>());

    /// <summary>
    /// Whether so many bytes are too many for a second-level cache. Prefetching fewer costs more than it saves.
    /// </summary>
    public static bool OutgrowsCache(long bytes) => bytes > 1 << 20;

    /// <summary>An element without a bounds check.</summary>
    [MethodImpl(Jit.Inline)]
    public static ref T At<T>(this T[] array, nint index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    /// <summary>An array that the caller fills before reading it, and may keep.</summary>
    public static T[] Uninitialized<T>(int length) => GC.AllocateUninitializedArray<T>(length);

    /// <summary>Adds an amount to the cells that a mask selects. The length is a multiple of the vector's.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddMasked<TVector, T>(ref T cells, ref T mask, int length, TVector amount)
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged
    {
        (TVector.Load(ref cells, 0) + (TVector.Load(ref mask, 0) & amount)).Store(ref cells, 0);
        for (int k = TVector.Count; k < length; k += TVector.Count)
            (TVector.Load(ref cells, k) + (TVector.Load(ref mask, k) & amount)).Store(ref cells, k);
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe void Prefetch<T>(ref T location)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref location));
    }
}
