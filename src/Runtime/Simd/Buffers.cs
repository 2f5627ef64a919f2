using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RangeF.Simd;

/// <summary>
/// Working arrays. On Linux the large ones ask for huge pages: a batch touches each page for the first time, and then reads them at
/// random, and with 4 KB pages the faults and the address translation take a third of its time.
/// </summary>
internal static unsafe class Buffers
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    // Null where the system has no such call. Looking it up cannot fail, as an import could.
    private static readonly delegate* unmanaged<nint, nint, int, int> Advise = (delegate* unmanaged<nint, nint, int, int>)(
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? address : 0);

    /// <summary>An array that the caller fills before reading it.</summary>
    [MethodImpl(Jit.Inline)]
    public static T[] Uninitialized<T>(int length) =>
        (long)length * Unsafe.SizeOf<T>() < HugePage ? GC.AllocateUninitializedArray<T>(length) : OnHugePages<T>(length);

    public static T[] Zeros<T>(int length)
    {
        if ((long)length * Unsafe.SizeOf<T>() < HugePage)
        {
            return new T[length];
        }

        T[] array = OnHugePages<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>Zeros that start on a cache line. Should the collector move them, only speed is lost.</summary>
    public static ArraySegment<T> Aligned<T>(int length)
        where T : unmanaged
    {
        T[] array = Zeros<T>(length + Lanes.CacheLine / sizeof(T));
        return new ArraySegment<T>(array, (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (Lanes.CacheLine - 1)) / sizeof(T), length);
    }

    private static T[] OnHugePages<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        if (Advise is not null)
        {
            // Only a hint, which changes no contents. So it may cover the neighbours in the heap, and its failure does not matter.
            nint start = (nint)Unsafe.AsPointer(ref array[0]), first = start & -HugePage;
            _ = Advise(first, (start + (nint)length * Unsafe.SizeOf<T>() - first + HugePage - 1) & -HugePage, AdviseHugePages);
        }

        return array;
    }
}
