using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Execution;

/// <summary>A block of memory that the collector never moves, and a link in a list of such blocks.</summary>
internal sealed unsafe class Chunk
{
    /// <summary>Nearly all that an array of longs can hold.</summary>
    public const long MostBytes = 15L << 30;

    /// <summary>A field, so that a walk along a list can unlink through a reference to it.</summary>
    public Chunk? Next;

    private readonly WeakReference<long[]> _loose;
    private long[]? _held;

    public Chunk(long bytes)
    {
        if (bytes > MostBytes)
        {
            throw new InsufficientMemoryException(FormattableString.Invariant(
                $"One working array needs {bytes} bytes, more than .NET allows. Split the values between calls."));
        }

        Bytes = bytes;
        long padded = bytes + 2 * Arena.Margin + Lanes.CacheLine;
        _held = GC.AllocateUninitializedArray<long>((int)(padded / sizeof(long)), pinned: true);
        _loose = new WeakReference<long[]>(_held);
    }

    public long Bytes { get; }

    public long HeldBytes => _held is null ? 0 : Bytes;

    public bool IsCollected => !_loose.TryGetTarget(out _);

    /// <summary>The first usable byte of a chunk that is held, on a cache line.</summary>
    public byte* Start =>
        (byte*)(((nint)Unsafe.AsPointer(ref _held![0]) + Arena.Margin + Lanes.CacheLine - 1) & -Lanes.CacheLine);

    /// <summary>Whether it has lain in the pool since the pool's last sweep.</summary>
    public bool IsIdle { get; set; }

    /// <summary>Unlinks the first chunk of a list that is large enough, and wastes less than half of itself.</summary>
    public static Chunk? TakeFitting(ref Chunk? list, long bytes)
    {
        for (ref Chunk? link = ref list; link is { } chunk; link = ref chunk.Next)
        {
            if (chunk.Bytes >= bytes && chunk.Bytes < 2 * bytes)
            {
                link = chunk.Next;
                return chunk;
            }
        }

        return null;
    }

    /// <summary>Lets the collector take the memory.</summary>
    public void Loosen() => _held = null;

    /// <summary>False if the collector has taken it.</summary>
    public bool TryHold() => _held is not null || _loose.TryGetTarget(out _held);
}
