using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>
/// The arguments of <see cref="BandSolver.Sum"/>, for a band with at least one target and one source.
/// </summary>
internal readonly ref struct BandJob
{
    public required Conjunction Condition { get; init; }

    public required Band Band { get; init; }

    public required BandSize Size { get; init; }

    public required ReadOnlySpan<Buffer<long>> Weights { get; init; }

    public required ReadOnlySpan<Buffer<long>> Sums { get; init; }

    public required Arena Scratch { get; init; }

    public required Work Work { get; init; }
}
