using System.Runtime.CompilerServices;

namespace RangeF;

/// <summary>
/// The large working arrays of one batch. Fresh memory costs a page fault for every 4 KB, up to a quarter of a batch's time, so a batch
/// leaves its arrays to the next one of the same size, as in a permutation test or a loop over many series. Nothing is given back
/// before the batch ends, so no array is ever shared. Kernels rely on exact lengths, which <see cref="System.Buffers.ArrayPool{T}"/> does not give.
/// </summary>
internal sealed class Scratch
{
    /// <summary>Smaller arrays come from the collector's young generation, which reuses its pages anyway.</summary>
    public const int LeastBytes = 85_000;

    // Values and queries together. Below, no array is large; above, the work dwarfs the page faults.
    private const long LeastItems = 1 << 13;
    private const long MostItems = 1 << 22;

    private const long KeptBytesPerItem = 100;
    private const int KeptMilliseconds = 2000;

    private static Scratch? s_last;

    private readonly (int Values, int Queries) _size;
    private readonly List<Array> _spare = [];

    // Weak, so that the collector may take an array that is no longer used while the batch still runs.
    private readonly List<(WeakReference<Array> Array, long Bytes)> _used = [];

    private Scratch((int, int) size) => _size = size;

    /// <summary>The most that the arrays left by one batch take.</summary>
    public long MostBytes => KeptBytesPerItem * ((long)_size.Values + _size.Queries);

    public static Scratch? For(int values, int queries)
    {
        if ((long)values + queries is < LeastItems or > MostItems)
        {
            return null;
        }

        Scratch? last = Interlocked.Exchange(ref s_last, null);
        return last?._size == (values, queries) ? last : new Scratch((values, queries));
    }

    public T[] Take<T>(int length)
    {
        T[]? array = null;
        lock (_used)
        {
            int index = _spare.FindIndex(spare => spare.Length == length && spare.GetType() == typeof(T[]));
            if (index >= 0)
            {
                array = (T[])_spare[index];
                _spare.RemoveAt(index);
            }
        }

        array ??= GC.AllocateUninitializedArray<T>(length);
        lock (_used)
        {
            _used.Add((new WeakReference<Array>(array), (long)length * Unsafe.SizeOf<T>()));
        }

        return array;
    }

    /// <summary>For a memory limit that has no room for arrays that are not in use.</summary>
    public void DropSpare() => _spare.Clear();

    /// <summary>Ends the batch. Its result stays the caller's.</summary>
    public void Leave(Array result)
    {
        _spare.Clear();
        long kept = 0;
        foreach ((WeakReference<Array> reference, long bytes) in _used)
        {
            if (reference.TryGetTarget(out Array? array) && array != result && kept + bytes <= MostBytes)
            {
                _spare.Add(array);
                kept += bytes;
            }
        }

        _used.Clear();
        Volatile.Write(ref s_last, this);
        Expiry.Timer.Change(KeptMilliseconds, Timeout.Infinite);
    }

    private static class Expiry
    {
        public static readonly Timer Timer = Create();

        private static Timer Create()
        {
            // The timer must not keep its first caller's async-local state alive.
            using AsyncFlowControl? flow = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
            return new Timer(static _ => Volatile.Write(ref s_last, null));
        }
    }
}
