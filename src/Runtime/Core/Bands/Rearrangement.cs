using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;

namespace RangeF.Core.Bands;

/// <summary>A band's targets and sources in other orders, for kernels that hand a simpler band on.</summary>
/// <param name="Band">In the old orders.</param>
/// <param name="Targets">Where each target goes.</param>
/// <param name="Sources">Where each source goes.</param>
/// <param name="Arena">For all that is moved.</param>
/// <param name="Work">The threads.</param>
internal sealed record Rearrangement(Band Band, Buffer<int> Targets, Buffer<int> Sources, Arena Arena, Work Work)
{
    /// <summary>A predicate's ranks, in the new orders.</summary>
    public SmallKeys Move(SmallKeys ranks)
    {
        (Buffer<int> targets, Buffer<int> sources) = Band.Cut(ranks.Left, ranks.Right);
        bool isOneColumn = targets.IsSame(sources) && Targets.IsSame(Sources);
        sources = Permutation.Scatter(sources, Sources, Arena, Work);
        targets = isOneColumn ? sources : Permutation.Scatter(targets, Targets, Arena, Work);
        return Band.TargetsAreLeft ? new(targets, sources, ranks.Count) : new(sources, targets, ranks.Count);
    }

    public Buffer<long>[] Move(ReadOnlySpan<Buffer<long>> weights) =>
        Array.ConvertAll([.. weights], each => Permutation.Scatter(Band.OfSources(each), Sources, Arena, Work));

    /// <summary>Brings the targets' sums back to the old order.</summary>
    public void MoveBack(Buffer<long>[] moved, ReadOnlySpan<Buffer<long>> sums)
    {
        for (int channel = 0; channel < moved.Length; channel++)
            Permutation.Gather(moved[channel], Targets, sums[channel], Work);
    }
}
