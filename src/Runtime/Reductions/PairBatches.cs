using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Routes.Scattered.Plans;

namespace RangeF.Reductions;

/// <summary>
/// Shares one call's options between the batches of range queries that it comes down to: the memory limit between a
/// batch's arrays and the engine, and the progress between the batches.
/// </summary>
internal sealed class PairBatches
{
    /// <summary>Larger batches take more memory, and are no faster for each query.</summary>
    public const int MostQueries = 1 << 22;

    // Building the array: copies of the values, their ranks, and a table that numbers them.
    private const int OwnBytesPerValue = 96;

    // A pair of ranges, the bounds of a search, and an answer in two forms.
    private const int OwnBytesPerQuery = 40;

    // Bounds on what an engine asks for, to answer a batch in one piece on one thread.
    private const int EngineFixedBytes = 1 << 17;
    private const int EngineBytesPerValue = 320;
    private const int EngineBytesPerQuery = 360;

    private readonly QueryOptions _options;
    private readonly Work _work;
    private readonly string _purpose;

    /// <summary>The progress counts <paramref name="queries"/>. A refusal names the purpose.</summary>
    public PairBatches(long queries, QueryOptions? options, string purpose)
    {
        _options = options ?? QueryOptions.Default;
        _purpose = purpose;
        _work = new Work(options);
        _work.Expect(queries);
    }

    public CancellationToken Cancellation => _work.Cancellation;

    /// <summary>Whether a batch of this size surely keeps to the memory limit.</summary>
    public bool Fits(long values, long queries) =>
        values <= QueryList.MaxLength && Bytes(values, queries) <= _work.MemoryBytes;

    /// <summary>
    /// Refuses the smallest batch if its own arrays leave no room for an engine. One that passes without
    /// <see cref="Fits"/> is tried, as engines mostly need far less than their bound.
    /// </summary>
    public void RequireRoom(long values, long queries)
    {
        QueryList.CheckLength(values);
        if (OwnBytes(values, queries) + EngineFixedBytes > _work.MemoryBytes)
            _work.Require(Bytes(values, queries), _purpose);
    }

    /// <summary>Runs a batch, which the progress counts as <paramref name="share"/> of its queries.</summary>
    public TAnswer[] Run<TAnswer>(long values, int queries, double share, Func<QueryOptions, TAnswer[]> batch)
    {
        try
        {
            return batch(_options with
            {
                MaxMemoryBytes = _work.MemoryBytes - OwnBytes(values, queries),
                Progress = _work.HasProgress ? new PartProgress(_work, share * queries) : null,
            });
        }
        catch (InsufficientMemoryException)
        {
            // The engine's own figure leaves out the arrays that are held here.
            _work.Require(Bytes(values, queries), _purpose);
            throw;
        }
    }

    public void Finish() => _work.Finish();

    private static long OwnBytes(long values, long queries) => OwnBytesPerValue * values + OwnBytesPerQuery * queries;

    private long Bytes(long values, long queries)
    {
        long engine = EngineFixedBytes + EngineBytesPerValue * values + EngineBytesPerQuery * queries;
        long triangles = _options.Engine == Engine.Triangles ? engine + TrianglePlan.LeastBytes(values) : 0;
        return OwnBytes(values, queries) + engine + triangles;
    }

    private sealed class PartProgress(Work whole, double steps) : IProgress<double>
    {
        private double _done;

        public void Report(double value)
        {
            whole.Done((value - _done) * steps);
            _done = value;
        }
    }
}
