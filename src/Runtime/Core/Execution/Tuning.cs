namespace RangeF.Core.Execution;

/// <summary>
/// Overrides the planner, so that tests reach every plan at small sizes, and benchmarks can compare them. Null leaves
/// the choice to it.
/// </summary>
internal sealed record Tuning
{
    public static Tuning None { get; } = new();

    /// <summary>The name of a plan, which is used for each problem that it fits.</summary>
    public string? Plan { get; init; }

    /// <summary>Queries with at most this many pairs are answered pair by pair.</summary>
    public long? ShortPairs { get; init; }

    /// <summary>
    /// Cuts the series into regions of this length, as a power of two. A forced <see cref="Plan"/> alone keeps it
    /// whole.
    /// </summary>
    public int? RegionBits { get; init; }

    /// <summary>The name of the class that solves each band that it fits.</summary>
    public string? BandKernel { get; init; }

    /// <summary>The name of a route, which takes each call that it can, whatever that costs.</summary>
    public string? Route { get; init; }

    /// <summary>What the terms of a segment may take before they are multiplied out.</summary>
    public int? WaitingBytes { get; init; }

    /// <summary>The items of a segment.</summary>
    public int? SegmentItems { get; init; }

    /// <summary>Whether a table is sorted and summed by case, or neither.</summary>
    public bool? Sorts { get; init; }

    /// <summary>The items of one part of a table, or of one portion of a list.</summary>
    public int? PartItems { get; init; }

    /// <summary>Whether even a batch that slides goes to the plans for arbitrary ranges.</summary>
    public bool ForcesPlans => Plan is not null || ShortPairs is not null || RegionBits is not null;

    /// <summary>The length of the blocks between borders, as a power of two.</summary>
    public int? BlockBits { get; init; }

    /// <summary>The length of the tails' strips, as a power of two.</summary>
    public int? TailStripBits { get; init; }

    /// <summary>A key is frequent if each side has this many of it, as a power of two.</summary>
    public int? FirstFrequentClass { get; init; }

    /// <summary>A term with several predicates lists the pairs of its groups once they are at most this many.</summary>
    public long? ListedPairs { get; init; }

    /// <summary>The number of heavy vertices in a graph.</summary>
    public int? CoreSize { get; init; }

    /// <summary>Runs a parallel step in place of the threads. It gets the count, the task and the threads.</summary>
    public Action<int, Action<int>, int>? Scheduler { get; init; }

    /// <summary>Uses every thread, however little work there is.</summary>
    public bool SplitsAlways { get; init; }
}
