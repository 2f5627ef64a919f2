using System.Numerics;

namespace RangeF.Core.Execution;

/// <summary>
/// Keeps the chunks that arenas give back. Fresh memory costs a page fault for every 4 KB, which can take as long as
/// the work on it. A chunk that nobody wants for a few seconds is left to the collector, but for a little memory that
/// keeps small calls free of garbage.
/// </summary>
internal static class ChunkPool
{
    private const int SweepMilliseconds = 2000;
    private const long MostBytes = 512 << 20;
    private const long LastingBytes = 1 << 20;

    private static readonly object Gate = new();
    private static Chunk? s_spare;
    private static long s_spareBytes;
    private static Timer? s_sweeper;

    public static long SpareBytes => Interlocked.Read(ref s_spareBytes);

    /// <summary>Leaves all spare chunks to the collector.</summary>
    public static void Empty()
    {
        lock (Gate)
        {
            s_spare = null;
            s_spareBytes = 0;
        }
    }

    public static Chunk Rent(long bytes)
    {
        lock (Gate)
        {
            if (Chunk.TakeFitting(ref s_spare, bytes) is { } chunk)
            {
                s_spareBytes -= chunk.Bytes;
                return chunk;
            }
        }

        // Up to an eighth more, so that a slightly larger call fits too. Pages that stay untouched cost nothing.
        long step = 1L << (BitOperations.Log2((ulong)bytes) - 3);
        return new Chunk((bytes + step - 1) & -step);
    }

    /// <summary>Takes back a whole list.</summary>
    public static void Return(Chunk? list)
    {
        lock (Gate)
        {
            while (list is { } chunk)
            {
                list = chunk.Next;
                chunk.IsIdle = false;
                if (s_spareBytes + chunk.Bytes <= MostBytes)
                    Keep(chunk);
            }

            if (s_spareBytes > LastingBytes)
                s_sweeper ??= StartSweeping();
        }
    }

    private static void Keep(Chunk chunk)
    {
        chunk.Next = s_spare;
        s_spare = chunk;
        s_spareBytes += chunk.Bytes;
    }

    private static Timer StartSweeping()
    {
        // The timer must not keep its first caller's async-local state alive.
        using AsyncFlowControl? flow = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return new Timer(static _ => Sweep(), null, SweepMilliseconds, SweepMilliseconds);
    }

    private static void Sweep()
    {
        lock (Gate)
        {
            Chunk? list = s_spare;
            s_spare = null;
            s_spareBytes = 0;
            while (list is { } chunk)
            {
                list = chunk.Next;
                if (!chunk.IsIdle || s_spareBytes + chunk.Bytes <= LastingBytes)
                {
                    chunk.IsIdle = true;
                    Keep(chunk);
                }
            }

            if (s_spareBytes <= LastingBytes)
            {
                s_sweeper?.Dispose();
                s_sweeper = null;
            }
        }
    }
}
