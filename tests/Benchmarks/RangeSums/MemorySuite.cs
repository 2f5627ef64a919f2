using RangeF.Benchmarks.Harness;
using RangeF.Core.Execution;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>
/// The most live memory that a batch holds, beside its arguments and the pool's spare memory. A full collection
/// measures it at each hundredth of the progress.
/// </summary>
internal sealed class MemorySuite : Suite
{
    private const int Million = 1_000_000;

    public override string Name => "memory";

    public override string Summary =>
        "[large]  Bytes for each value and range at 10⁶, or at 10⁷, and whether MaxMemoryBytes is kept.";

    public override void Run(string[] arguments)
    {
        int length = arguments is ["large"] ? 10 * Million : Million;
        Header("Work", "Live at most, for each value and range", "Allocated in all");
        foreach (string function in (string[])["inversions", "equal", "distance"])
        {
            var batch = new Case(
                function, function == "equal" ? "zipf" : "random", length, length, "long", IsWithin: true);
            (long live, long allocated) = Measure(batch.Prepare().Sum, OnThreads(2));
            Row(batch.ToString(), $"{live / (2.0 * length):F0} bytes", $"{allocated / (2.0 * length):F0} bytes");
        }

        if (length == Million)
            CheckLimits();
    }

    private static void CheckLimits()
    {
        const int Length = 100_000;
        Console.WriteLine();
        Header("Work", "Engine", "MaxMemoryBytes", "Live at most, without the result");
        (string, bool, Engine, long)[] limits =
        [
            ("inversions", true, Engine.Auto, 16_000_000),
            ("inversions", false, Engine.Auto, 32_000_000),
            ("inversions", true, Engine.Equality, 48_000_000),
            ("equal", false, Engine.Auto, 24_000_000),
            ("distance", true, Engine.Auto, 24_000_000),
            ("distance", false, Engine.Auto, 64_000_000),
        ];
        foreach ((string function, bool isWithin, Engine engine, long limit) in limits)
        {
            var batch = new Case(function, "zipf", Length, 5 * Length, "long", isWithin);
            QueryOptions options = OnThreads(2) with { Engine = engine, MaxMemoryBytes = limit };
            long live = Measure(batch.Prepare().Sum, options).Live - sizeof(long) * batch.Count;
            Row(
                batch.ToString(),
                engine.ToString(),
                $"{limit / 1e6:F0} MB",
                $"{live / 1e6:F1} MB" + (live > limit ? ", over" : ""));
        }
    }

    private static (long Live, long Allocated) Measure(Func<QueryOptions, long[]> sum, QueryOptions options)
    {
        ChunkPool.Empty();
        long before = GC.GetTotalMemory(true), allocated = GC.GetTotalAllocatedBytes(true), most = 0;
        double next = 0;
        sum(options with
        {
            Progress = new Reporter(done =>
            {
                if (done >= next)
                {
                    most = Math.Max(most, GC.GetTotalMemory(true) - ChunkPool.HeldBytes);
                    next = done + 0.01;
                }
            }),
        });

        // The arguments were counted before, and must not be collected during the call.
        GC.KeepAlive(sum);
        return (most - before, GC.GetTotalAllocatedBytes(true) - allocated);
    }
}
