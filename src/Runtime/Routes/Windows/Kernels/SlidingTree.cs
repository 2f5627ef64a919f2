using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;

namespace RangeF.Routes.Windows.Kernels;

/// <summary>
/// One comparison is a <see cref="BandSweep"/> over a <see cref="LineTree{TVector, T}"/> of ranks. O(n log n).
/// With an equality it is two, as [g = g′] · [u > v] = [(g, u) > (g′, v)] − [g > g′].
/// </summary>
internal sealed class SlidingTree : IBandKernel
{
    /// <summary>Up to so many sources, every count fits a 16-bit cell.</summary>
    public const int MostInShortCells = ushort.MaxValue;

    public bool Fits(in BandSize size) => size.Comparisons == 1;

    public double Cost(in BandSize size)
    {
        const double SetUp = 200;
        double slowdown = Lanes.Width == 512 ? 1 : Lanes.Width == 0 ? 3 : 1.5;
        double sweeps = (15 * size.Counts + 20 * size.Weighted) * size.Items * size.CacheFactor * slowdown;
        double tree = sweeps + SetUp * size.Channels;
        return size.HasEquality ? 2 * tree + 4 * size.Ranking : tree + size.Ranking;
    }

    public string Describe(in BandSize size) =>
        size.HasEquality ? "two sliding trees of ranks" : "a sliding tree of ranks";

    public void Solve(in BandJob job)
    {
        SmallKeys ranks = job.Condition.Orders[0].Ranks(job.Work);
        if (job.Condition.Equality is not { } equality)
        {
            SumChannels(ranks, job);
            return;
        }

        SmallKeys groups = equality.Ranks(job.Work);
        SumChannels(KeyPair.OfTuples(groups, ranks, job.Scratch, job.Work).Ranks(job.Work), job);
        Buffer<long>[] acrossGroups = PartialSums.Take(job.Sums.Length, job.Band.Targets, job.Scratch);
        SumChannels(groups, job with { Sums = acrossGroups });
        PartialSums.Add(job.Sums, acrossGroups, sign: -1, job.Work);
    }

    private static void SumChannels(SmallKeys ranks, in BandJob job)
    {
        if (job.Sums.Length > 1 && job.Work.RunsFor(job.Band.Targets) > 1)
        {
            SumOnThreads(ranks, job.Band, [.. job.Weights], [.. job.Sums], job.Work);
            return;
        }

        // Each tree takes the place of the last, which is still in the cache.
        using var trees = new Arena();
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            trees.Reset();
            Sum(ranks, job.Band, job.Weights[channel], job.Sums[channel], trees, job.Work);
        }
    }

    private static void SumOnThreads(
        SmallKeys ranks, Band band, Buffer<long>[] weights, Buffer<long>[] sums, Work work) =>
        work.For(sums.Length, channel =>
        {
            using var tree = new Arena();
            Sum(ranks, band, weights[channel], sums[channel], tree, work);
        });

    private static void Sum(
        SmallKeys ranks, in Band band, Buffer<long> weights, Buffer<long> sums, Arena arena, in Work work)
    {
        var sweep = new BandSweep(band, ranks, weights, sums);
        var shape = new TreeShape(ranks.Count, SumsBelow: band.TargetsAreLeft, arena);
        if (!weights.IsMissing)
            Run<ulong>(sweep, shape, work);
        else if (band.Sources > MostInShortCells)
            Run<uint>(sweep, shape, work);
        else
            Run<ushort>(sweep, shape, work);
    }

    private static void Run<T>(in BandSweep sweep, TreeShape shape, in Work work)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        switch (Lanes.Width)
        {
            case 512: Run<V512<T>, T>(sweep, shape, work); break;
            case 256: Run<V256<T>, T>(sweep, shape, work); break;
            case 128: Run<V128<T>, T>(sweep, shape, work); break;
            default: Run<Scalar<T>, T>(sweep, shape, work); break;
        }
    }

    private static unsafe void Run<TVector, T>(BandSweep sweep, TreeShape shape, in Work work)
        where TVector : unmanaged, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        var tree = new LineTree<TVector, T>(shape.KeyCount, shape.SumsBelow, shape.Arena, work);
        sweep.Run<LineTree<TVector, T>, T>(tree, Lanes.OutgrowsCache((long)shape.KeyCount * sizeof(T)), work);
    }

    private readonly record struct TreeShape(int KeyCount, bool SumsBelow, Arena Arena);
}
