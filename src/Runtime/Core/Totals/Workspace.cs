using RangeF.Core.Execution;

namespace RangeF.Core.Totals;

/// <summary>
/// One thread's memory, by how long it lasts. It goes from segment to segment, and so stays in that core's cache.
/// </summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>For a segment's ranges, keys and changes.</summary>
    public Arena Segment { get; } = new();

    /// <summary>For the keys of one wave of terms, where all do not fit together.</summary>
    public Arena Wave { get; } = new();

    /// <summary>For the weights and the sums of the terms that wait to be multiplied out.</summary>
    public Arena Terms { get; } = new();

    /// <summary>For one call of a kernel, or one block of items.</summary>
    public Arena Scratch { get; } = new();

    public void Dispose()
    {
        Segment.Dispose();
        Wave.Dispose();
        Terms.Dispose();
        Scratch.Dispose();
    }
}
