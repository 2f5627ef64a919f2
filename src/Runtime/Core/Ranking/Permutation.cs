using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>Moves values to other places, on all threads. A missing buffer of values stays missing.</summary>
internal static unsafe class Permutation
{
    /// <summary>moved[places[i]] = values[i]</summary>
    public static Buffer<T> Scatter<T>(Buffer<T> values, Buffer<int> places, Arena arena, in Work work)
        where T : unmanaged
    {
        if (values.IsMissing)
            return values;

        Buffer<T> moved = arena.Take<T>(values.Length);
        Scatter(values, places, moved, work);
        return moved;
    }

    public static void Scatter<T>(Buffer<T> values, Buffer<int> places, Buffer<T> moved, in Work work)
        where T : unmanaged =>
        work.ForStrides(values.Length, (from, to) => Scatter(values.Start, places.Start, moved.Start, from, to));

    /// <summary>gathered[k] = values[indices[k]]</summary>
    public static void Gather<T>(Buffer<T> values, Buffer<int> indices, Buffer<T> gathered, in Work work)
        where T : unmanaged =>
        work.ForStrides(indices.Length, (from, to) => Gather(values.Start, indices.Start, gathered.Start, from, to));

    /// <summary>Consecutive numbers from a first one on.</summary>
    public static Buffer<int> Numbers(int first, int count, Arena arena, in Work work)
    {
        Buffer<int> numbers = arena.Take<int>(count);
        work.ForStrides(count, (from, to) => Lanes.CountUp(first + from, numbers.Span[from..to]));
        return numbers;
    }

    [MethodImpl(Jit.Hot)]
    private static void Scatter<T>(T* values, int* places, T* moved, nint from, nint to)
        where T : unmanaged
    {
        // Piles are more streams than the processor follows by itself.
        for (nint i = from; i < to; i++)
        {
            T* place = moved + places[i];
            *place = values[i];
            Lanes.Prefetch(ref ((byte*)place)[Lanes.CacheLine]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Gather<T>(T* values, int* indices, T* gathered, nint from, nint to)
        where T : unmanaged
    {
        // Far enough for a fetch from memory to arrive, and within the margin of a buffer.
        const int PrefetchDistance = 48;
        for (nint k = from; k < to; k++)
        {
            Lanes.Prefetch(ref values[indices[k + PrefetchDistance]]);
            gathered[k] = values[indices[k]];
        }
    }
}
