using RangeF.Core.Execution;

namespace RangeF;

/// <summary>How a query runs. No option changes its result, and the defaults suit most uses.</summary>
public sealed record QueryOptions
{
    internal static QueryOptions Default { get; } = new();

    /// <summary>The way to answer. The default is <see cref="Engine.Auto"/>.</summary>
    public Engine Engine
    {
        get;
        init => field = value is >= Engine.Auto and <= Engine.Triangles
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Engine), value, "Use one of the named engines.");
    }

    /// <summary>The most threads to use. The default, which −1 also selects, is one for each processor.</summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = value switch
        {
            -1 => Environment.ProcessorCount,
            > 0 => value,
            _ => throw new ArgumentOutOfRangeException(
                nameof(MaxDegreeOfParallelism), value, "Use at least 1 thread, or -1 for all processors."),
        };
    } = Environment.ProcessorCount;

    /// <summary>
    /// The most working memory to hold at once, beside the arguments and the result. Larger work is done in pieces, or
    /// else refused with an <see cref="InsufficientMemoryException"/> that gives the bytes it needs. The default is
    /// half of the process's available memory.
    /// </summary>
    public long MaxMemoryBytes
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxMemoryBytes), value, "Use a positive number of bytes.");
    } = DefaultMemory.Bytes;

    /// <summary>
    /// Receives the finished fraction of the work, rising to 1. It may be called on any thread, one call at a time.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal Tuning Tuning { get; init; } = Tuning.None;

    private static class DefaultMemory
    {
        public static readonly long Bytes = Math.Max(Heap.LimitBytes / 2, 1 << 26);
    }
}
