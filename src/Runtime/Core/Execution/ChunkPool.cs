using System.Numerics;

namespace RangeF.Core.Execution;

/// <summary>
/// Keeps the chunks that arenas give back. Fresh memory costs a page fault for every 4 KB, which can take as long as
/// the work on it. A spare chunk is held for a few seconds, and only while the heap has ample room. Any other is loose:
/// it can be rented until a full collection takes it.
/// </summary>
internal static class ChunkPool
{
    private const int SweepMilliseconds = 2000;
    private const long MostHeldBytes = 512 << 20;

    // Held however long it is idle, which keeps small calls free of garbage.
    private const long LastingBytes = 1 << 20;

    // The program may need room before the next sweep. So it keeps this much, and seven eighths of the rest.
    private const long ProgramBytes = 1 << 30;
    private const int Shares = 8;

    private static readonly object Gate = new();
    private static Chunk? s_spare;
    private static long s_spareBytes;
    private static long s_heldBytes;

    // As of the last review: the most to hold, and the most to leave behind after a call.
    private static long s_allowedBytes;
    private static long s_mostLeftBytes;
    private static Timer? s_sweeper;

    /// <summary>The spare memory that would survive a collection.</summary>
    public static long HeldBytes => Interlocked.Read(ref s_heldBytes);

    /// <summary>Leaves all spare chunks to the collector.</summary>
    public static void Empty()
    {
        lock (Gate)
        {
            s_spare = null;
            s_spareBytes = 0;
            s_heldBytes = 0;
        }
    }

    /// <summary>For the end of a call. If the pool fills much of a limited heap, the program gets that back.</summary>
    public static void GiveWay()
    {
        if (Volatile.Read(ref s_spareBytes) > Volatile.Read(ref s_mostLeftBytes) && Heap.HasHardLimit)
        {
            Empty();
            Heap.Reclaim();
        }
    }

    public static Chunk Rent(long bytes)
    {
        lock (Gate)
        {
            while (Chunk.TakeFitting(ref s_spare, bytes) is { } chunk)
            {
                s_spareBytes -= chunk.Bytes;
                s_heldBytes -= chunk.HeldBytes;
                if (chunk.TryHold())
                    return chunk;
            }

            Review(comingBytes: bytes, ages: false);
        }

        // Up to an eighth more, so that a slightly larger call fits too. Pages that stay untouched cost nothing.
        long step = 1L << (BitOperations.Log2((ulong)bytes) - 3);
        try
        {
            return new Chunk((bytes + step - 1) & -step);
        }
        catch (OutOfMemoryException)
        {
            Empty();
            Heap.Reclaim();
            return new Chunk(bytes);
        }
    }

    /// <summary>Takes a whole list from its owner, who loses it even if this fails.</summary>
    public static void Return(ref Chunk? owned)
    {
        Chunk? list = owned;
        if (list is null)
            return;

        owned = null;
        lock (Gate)
        {
            while (list is { } chunk)
            {
                list = chunk.Next;
                chunk.IsIdle = false;
                chunk.Next = s_spare;
                s_spare = chunk;
                Count(chunk, s_allowedBytes);
            }

            Hazard.Pass();
            if (s_heldBytes > LastingBytes)
                s_sweeper ??= StartSweeping();
        }
    }

    /// <summary>Loosens the chunks that nobody has wanted since the last sweep.</summary>
    public static void Sweep()
    {
        try
        {
            lock (Gate)
            {
                Review(comingBytes: 0, ages: true);
                if (s_heldBytes <= LastingBytes)
                {
                    s_sweeper?.Dispose();
                    s_sweeper = null;
                }
            }
        }
        catch (Exception exception) when (exception is ThreadInterruptedException or OutOfMemoryException)
        {
            // It would end the process, and the next sweep does as well.
        }
    }

    private static void Count(Chunk chunk, long mostHeldBytes)
    {
        if (s_heldBytes + chunk.Bytes > mostHeldBytes)
            chunk.Loosen();

        s_spareBytes += chunk.Bytes;
        s_heldBytes += chunk.HeldBytes;
    }

    /// <summary>Loosens what the heap has no room for, and forgets what has been collected.</summary>
    private static void Review(long comingBytes, bool ages)
    {
        s_allowedBytes = Math.Clamp((Heap.FreeBytes - comingBytes - ProgramBytes) / Shares, 0, MostHeldBytes);
        s_mostLeftBytes = Heap.LimitBytes / Shares;
        s_spareBytes = 0;
        s_heldBytes = 0;
        for (ref Chunk? link = ref s_spare; link is { } chunk;)
        {
            if (chunk.IsCollected)
            {
                link = chunk.Next;
                continue;
            }

            Count(chunk, ages && chunk.IsIdle ? Math.Min(s_allowedBytes, LastingBytes) : s_allowedBytes);
            chunk.IsIdle |= ages;
            link = ref chunk.Next;
        }
    }

    private static Timer StartSweeping()
    {
        // The timer must not keep its first caller's async-local state alive.
        using AsyncFlowControl? flow = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return new Timer(static _ => Sweep(), null, SweepMilliseconds, SweepMilliseconds);
    }
}
