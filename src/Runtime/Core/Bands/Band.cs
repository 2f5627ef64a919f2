using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// Which pairs count: target <paramref name="First"/> + k meets the other side's items, its sources, from
/// <paramref name="Starts"/>[k] up to <paramref name="Ends"/>[k]. No start is past its end, and neither ever falls.
/// </summary>
internal readonly record struct Band(bool TargetsAreLeft, int First, Buffer<int> Starts, Buffer<int> Ends)
{
    // Widths change little from one target to the next, because the starts and the ends never fall.
    private const int LeastSampleStep = 17;
    private const int MostSamples = 128;

    /// <summary>
    /// Set if no item pairs with itself: the first target's place among the sources. The other targets follow it there.
    /// </summary>
    public int? FirstSelf { get; init; }

    /// <summary>Whether no other band will share its ranks, as the moves of a window do.</summary>
    public bool RanksAlone { get; init; }

    /// <inheritdoc cref="BandSize.IsSorted"/>
    public bool IsSorted { get; init; }

    public int Targets => Starts.Length;

    public int FirstSource => Starts[0];

    /// <summary>The items from the first target's start to the last target's end.</summary>
    public int Sources => Ends[Targets - 1] - FirstSource;

    public bool IsRectangle => Starts[0] == Starts[Targets - 1] && Ends[0] == Ends[Targets - 1];

    /// <summary>About how many sources a target meets.</summary>
    [MethodImpl(Jit.Hot)]
    public double MeanWidth()
    {
        long total = 0;
        int samples = 0;
        int step = Math.Max(LeastSampleStep, Targets / MostSamples | 1);
        for (int k = Math.Min(step, Targets) / 2; (uint)k < (uint)Targets; k += step)
        {
            total += Ends[k] - Starts[k];
            samples++;
        }

        return (double)total / samples;
    }

    /// <summary>The targets' and the sources' parts of the two sides' keys.</summary>
    public (Buffer<T> Targets, Buffer<T> Sources) Cut<T>(Buffer<T> left, Buffer<T> right)
        where T : unmanaged =>
        ((TargetsAreLeft ? left : right).Slice(First, Targets), OfSources(TargetsAreLeft ? right : left));

    /// <summary>The sources' part of their side's keys or weights. A missing buffer stays missing.</summary>
    public Buffer<T> OfSources<T>(Buffer<T> side)
        where T : unmanaged => side.IsMissing ? side : side.Slice(FirstSource, Sources);
}
