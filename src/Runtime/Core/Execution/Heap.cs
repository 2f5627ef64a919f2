namespace RangeF.Core.Execution;

/// <summary>The collector's heap, which the host's program shares. A container gives it a hard limit.</summary>
internal static class Heap
{
    public static long LimitBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Garbage counts as used until it is collected.</summary>
    public static long FreeBytes => LimitBytes - GC.GetTotalMemory(forceFullCollection: false);

    public static bool HasHardLimit =>
        GC.GetConfigurationVariables().TryGetValue("GCHeapHardLimit", out object? limit) && limit is not 0L;

    /// <summary>
    /// An ordinary collection, even the last before an allocation fails, leaves what it frees counting against a hard
    /// limit for some seconds. This one pauses the process, and frees it at once.
    /// </summary>
    public static void Reclaim() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
