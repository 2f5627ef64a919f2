using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Execution;

/// <summary>A block of memory that the collector never moves, and a link in a list of such blocks.</summary>
internal sealed unsafe class Chunk
{
    /// <summary>Nearly all that an array of longs can hold.</summary>
    public const long MostBytes = 15L << 30;

    private readonly long[] _array;

    public Chunk(long bytes)
    {
        if (bytes > MostBytes)
        {
            throw new InsufficientMemoryException(FormattableString.Invariant(
                $"One working array needs {bytes} bytes, more than .NET allows. Split the values between calls."));
        }

        Bytes = bytes;
        long padded = bytes + 2 * Arena.Margin + Lanes.CacheLine;
        _array = GC.AllocateUninitializedArray<long>((int)(padded / sizeof(long)), pinned: true);
    }

    public long Bytes { get; }

    /// <summary>The first usable byte, on a cache line.</summary>
    public byte* Start =>
        (byte*)(((nint)Unsafe.AsPointer(ref _array[0]) + Arena.Margin + Lanes.CacheLine - 1) & -Lanes.CacheLine);

    public Chunk? Next { get; set; }

    /// <summary>Whether it has lain in the pool since the pool's last sweep.</summary>
    public bool IsIdle { get; set; }

    /// <summary>Unlinks the first chunk of a list that is large enough, and wastes less than half of itself.</summary>
    public static Chunk? TakeFitting(ref Chunk? list, long bytes)
    {
        Chunk? previous = null;
        for (Chunk? chunk = list; chunk is not null; chunk = chunk.Next)
        {
            if (chunk.Bytes >= bytes && chunk.Bytes < 2 * bytes)
            {
                if (previous is null)
                    list = chunk.Next;
                else
                    previous.Next = chunk.Next;

                return chunk;
            }

            previous = chunk;
        }

        return null;
    }
}
