using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Predicates;

/// <summary>Turns the order of items round, or that of keys.</summary>
internal static unsafe class Reversal
{
    public static Buffer<T> Of<T>(Buffer<T> items, Arena arena, Work work)
        where T : unmanaged
    {
        Buffer<T> reversed = arena.Take<T>(items.Length);
        work.ForStrides(items.Length, (from, to) =>
        {
            Span<T> part = reversed.Slice(from, to - from).Span;
            items.Slice(items.Length - to, to - from).Span.CopyTo(part);
            part.Reverse();
        });
        return reversed;
    }

    /// <summary>The greatest of <paramref name="count"/> keys becomes the least.</summary>
    public static Buffer<int> OfKeys(Buffer<int> keys, int count, Arena arena, Work work)
    {
        Buffer<int> flipped = arena.Take<int>(keys.Length);
        work.ForStrides(keys.Length, (from, to) => Subtract(count - 1, keys.Start, flipped.Start, from, to));
        return flipped;
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(int top, int* keys, int* flipped, int from, int to)
    {
        var tops = new Vector<int>(top);
        for (int i = from; i < to; i += Vector<int>.Count)
            (tops - Vector.Load(keys + i)).Store(flipped + i);
    }
}
