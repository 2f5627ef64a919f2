using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// One comparison on a rectangle needs no tree. The sources' weights are totalled by rank, and each target looks up a
/// prefix sum of those totals. O(n).
/// </summary>
internal sealed unsafe class RankTotals : IBandKernel
{
    public bool Fits(in BandSize size) => size.IsRectangle && size.Comparisons == 1 && !size.HasEquality;

    public double Cost(in BandSize size) => size.Ranking + 4 * size.Channels * size.Items * size.CacheFactor;

    public string Describe(in BandSize size) => "totals by rank";

    public void Solve(in BandJob job)
    {
        SmallKeys ranks = job.Condition.Orders[0].Ranks(job.Work);
        (Buffer<int> targets, Buffer<int> sources) = job.Band.Cut(ranks.Left, ranks.Right);
        Buffer<long> below = job.Scratch.Take<long>(ranks.Count + 1);
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            below.Clear(job.Work);
            Total(sources, job.Band.OfSources(job.Weights[channel]), below.Start, job.Work);
            PrefixSums.Accumulate(below.Slice(0, ranks.Count), below.Start, job.Work);
            LookUp(targets, below, job.Band.TargetsAreLeft, job.Sums[channel].Start, job.Work);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Total(Buffer<int> keys, Buffer<long> weights, long* totals, in Work work)
    {
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (nint i = from; i < to; i++)
                totals[keys.Start[i]] += weights.IsMissing ? 1 : weights.Start[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void LookUp(Buffer<int> keys, Buffer<long> below, bool sumsBelow, long* sums, in Work work)
    {
        long all = below[below.Length - 1];
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            for (nint k = from; k < to; k++)
            {
                nint key = keys.Start[k];
                sums[k] = sumsBelow ? below.Start[key] : all - below.Start[key + 1];
            }
        }
    }
}
