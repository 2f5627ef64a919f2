using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Execution;

/// <summary>
/// Working memory of any size that makes no garbage, and is given back all at once. One thread at a time may use an
/// arena. Every buffer starts on a cache line, and owns the rest of its last one, so a loop may read and write whole
/// vectors. Reading up to <see cref="Margin"/> bytes before or after a buffer is safe too.
/// </summary>
/// <param name="isLasting">
/// For an arena that is never disposed, and goes to the collector with its owner. It takes no more than it needs, and
/// nothing from the pool.
/// </param>
internal sealed unsafe class Arena(bool isLasting = false) : IDisposable
{
    public const int Margin = 4 * Lanes.CacheLine;

    // Small buffers share chunks of this size.
    private const long SharedChunkBytes = 128 << 10;

    private Chunk? _used;
    private Chunk? _spare;
    private byte* _next;
    private byte* _end;

    /// <summary>A buffer that the caller fills before reading it.</summary>
    [MethodImpl(Jit.Inline)]
    public Buffer<T> Take<T>(int length)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return new Buffer<T>((T*)TakeBytes((long)length * sizeof(T)), length);
    }

    public Buffer<T> Zeros<T>(int length)
        where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(length);
        buffer.Span.Clear();
        return buffer;
    }

    /// <summary>Clears on all threads, as the page faults of fresh memory can take as long as the work on it.</summary>
    public Buffer<T> Zeros<T>(int length, Work work)
        where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(length);
        Clear((byte*)buffer.Start, (long)length * sizeof(T), work);
        return buffer;
    }

    /// <summary>
    /// Ends all buffers, and keeps their memory, which is still in this core's cache, for the next ones.
    /// </summary>
    public void Reset()
    {
        while (_used is { } chunk)
        {
            _used = chunk.Next;
            chunk.Next = _spare;
            _spare = chunk;
        }

        _next = null;
        _end = null;
    }

    public void Dispose()
    {
        Reset();
        ChunkPool.Return(ref _spare);
    }

    private static void Clear(byte* start, long bytes, Work work)
    {
        int lines = (int)((bytes + Lanes.CacheLine - 1) / Lanes.CacheLine);
        work.ForStrides(lines, (from, to) =>
            new Span<byte>(start + (long)from * Lanes.CacheLine, (to - from) * Lanes.CacheLine).Clear());
    }

    [MethodImpl(Jit.Inline)]
    private byte* TakeBytes(long bytes)
    {
        bytes = (bytes + Lanes.CacheLine - 1) & -Lanes.CacheLine;
        if (bytes >= _end - _next)
            return TakeFromNewChunk(bytes);

        byte* start = _next;
        _next += bytes;
        return start;
    }

    private byte* TakeFromNewChunk(long bytes)
    {
        Hazard.Pass();
        Chunk chunk = isLasting ? new Chunk(bytes) : TakeChunk(Math.Max(bytes, SharedChunkBytes));
        chunk.Next = _used;
        _used = chunk;
        if (chunk.Bytes - bytes > _end - _next)
        {
            _next = chunk.Start + bytes;
            _end = chunk.Start + chunk.Bytes;
        }

        return chunk.Start;
    }

    private Chunk TakeChunk(long bytes)
    {
        if (Chunk.TakeFitting(ref _spare, bytes) is { } own)
            return own;

        // The sizes have changed, so the spare chunks would only pile up here.
        ChunkPool.Return(ref _spare);
        return ChunkPool.Rent(bytes);
    }
}
