using RangeF.Core.Execution;

namespace RangeF.Tests.Support;

/// <summary>Limits the whole process's heap, as a container does. Its tests run while no others do.</summary>
internal sealed class HeapLimit : IDisposable
{
    public const string Alone = "Alone in the process";

    /// <summary>Leaves so much beside what the process holds now.</summary>
    public HeapLimit(long freeBytes)
    {
        // The default limit of all later tests is fixed on first use.
        _ = new QueryOptions();
        ChunkPool.Empty();
        Heap.Reclaim();
        Set(GC.GetGCMemoryInfo().TotalCommittedBytes + freeBytes);
    }

    /// <summary>What the process holds, without garbage and without the pool.</summary>
    public static long LiveBytes()
    {
        ChunkPool.Empty();
        GC.Collect();
        return GC.GetTotalMemory(forceFullCollection: false);
    }

    public void Dispose() => Set(0);

    private static void Set(long bytes)
    {
        AppContext.SetData("GCHeapHardLimit", (ulong)bytes);
        GC.RefreshMemoryLimit();
    }
}

[CollectionDefinition(HeapLimit.Alone, DisableParallelization = true)]
public class AloneInTheProcess;
