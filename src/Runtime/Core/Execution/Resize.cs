using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Execution;

/// <summary>Copies integers into lanes of another size. The loops run on into the margins that arenas leave.</summary>
internal static unsafe class Resize
{
    [MethodImpl(Jit.Hot)]
    public static Buffer<long> Widen(Buffer<int> values, Arena arena)
    {
        Buffer<long> wide = arena.Take<long>(values.Length);
        for (nint i = 0; i < values.Length; i += Vector<long>.Count)
            Vector.WidenLower(Vector.Load(values.Start + i)).Store(wide.Start + i);

        return wide;
    }

    /// <summary>The low 16 bits of each value, with some of them inverted.</summary>
    [MethodImpl(Jit.Hot)]
    public static Buffer<short> Narrow(Buffer<int> values, short inverted, Arena arena)
    {
        Buffer<short> narrow = arena.Take<short>(values.Length);
        for (nint i = 0; i < values.Length; i += Vector<short>.Count)
        {
            Vector<int> lower = Vector.Load(values.Start + i);
            Vector<int> upper = Vector.Load(values.Start + i + Vector<int>.Count);
            (Vector.Narrow(lower, upper) ^ new Vector<short>(inverted)).Store(narrow.Start + i);
        }

        return narrow;
    }

    /// <summary>Each value with all its bits inverted, which reverses their order.</summary>
    [MethodImpl(Jit.Hot)]
    public static Buffer<T> Invert<T>(Buffer<T> values, Arena arena)
        where T : unmanaged
    {
        Buffer<T> inverted = arena.Take<T>(values.Length);
        for (nint i = 0; i < values.Length; i += Vector<T>.Count)
            (~Vector.Load(values.Start + i)).Store(inverted.Start + i);

        return inverted;
    }
}
