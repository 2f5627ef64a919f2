using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Routes;

/// <summary>All that a route gets: f on the columns that were read, the checked queries, and what it may use.</summary>
internal readonly ref struct Call
{
    public required Dataset Data { get; init; }

    public required QueryList Queries { get; init; }

    /// <summary>The same queries, for other threads to read. They stay pinned for as long as the call lasts.</summary>
    public required PinnedQueries Pinned { get; init; }

    /// <summary>The type of a sum.</summary>
    public required Type SumType { get; init; }

    public required Engine Engine { get; init; }

    public required Work Work { get; init; }
}
