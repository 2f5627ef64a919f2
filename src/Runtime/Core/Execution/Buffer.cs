using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Execution;

/// <summary>
/// Memory from an <see cref="Arena"/>, valid until that is reset or disposed. Unlike a span, it can be a field and go
/// to other threads.
/// </summary>
internal readonly unsafe struct Buffer<T>(T* start, int length)
    where T : unmanaged
{
    // Fields, as a process's first call would compile two getters for each type of element.
    public readonly T* Start = start;
    public readonly int Length = length;

    /// <summary>True of the default value, which stands for no buffer at all.</summary>
    public bool IsMissing => Start is null;

    public Span<T> Span
    {
        [MethodImpl(Jit.Inline)]
        get => new(Start, Length);
    }

    public ref T this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get => ref Span[index];
    }

    [MethodImpl(Jit.Inline)]
    public Buffer<T> Slice(int offset, int count) => new(Start + offset, Span.Slice(offset, count).Length);

    /// <summary>In strides, as the page faults of a large buffer would otherwise delay a cancellation.</summary>
    public void Clear(in Work work)
    {
        foreach ((int from, int to) in work.Strides(Length, 8 * Work.Stride))
            Span[from..to].Clear();
    }

    /// <summary>Whether the two are one piece of memory, and not merely equal.</summary>
    public bool IsSame(Buffer<T> other) => Start == other.Start && Length == other.Length;
}
