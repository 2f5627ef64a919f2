using System.Runtime.CompilerServices;
using RangeF.Core.Execution;

namespace RangeF.Core.Bands;

/// <summary>
/// What a <see cref="VectorPass"/> reads and writes, all in lanes of one size. Each comparison is [target's key >
/// source's key]. The targets' columns start at the band's first target, and the sources' at its first source.
/// </summary>
internal unsafe struct PassColumns<T>
    where T : unmanaged
{
    public const int MostWeights = 6;
    public const int EqualityColumn = VectorPass.MostComparisons;

    public Band Band;
    public bool HasEquality;
    public int Comparisons;

    /// <summary>The keys of the comparisons, and then those of the equality.</summary>
    public Several TargetKeys;
    public Several SourceKeys;

    public Several Weights;

    /// <summary>From <see cref="SortedSources.Tabulate"/>, or null.</summary>
    public long* Bundles;

    /// <summary>For each weight, or for the count if there are none.</summary>
    public Several Sums;

    /// <summary>A whole vector for each channel's last block, if that is not full.</summary>
    public Several LastSums;

    public void SetEquality((Buffer<T> Targets, Buffer<T> Sources) keys)
    {
        HasEquality = true;
        TargetKeys[EqualityColumn] = keys.Targets;
        SourceKeys[EqualityColumn] = keys.Sources;
    }

    public void AddComparison((Buffer<T> Targets, Buffer<T> Sources) keys)
    {
        TargetKeys[Comparisons] = keys.Targets;
        SourceKeys[Comparisons] = keys.Sources;
        Comparisons++;
    }

    [InlineArray(EqualityColumn + 1)]
    public struct Several
    {
        private Buffer<T> _first;
    }
}
