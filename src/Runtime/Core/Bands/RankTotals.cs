using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// One predicate on a rectangle needs no tree. The sources' weights are totalled by rank, and each target looks up a
/// prefix sum of those totals. O(n).
/// </summary>
internal sealed unsafe class RankTotals : IBandKernel
{
    public bool Fits(in BandSize size) => size.IsRectangle && size.Predicates == 1;

    public double Cost(in BandSize size) => size.Ranking + 4 * size.Channels * size.Items * size.CacheFactor;

    public string Describe(in BandSize size) => "totals by rank";

    public void Solve(in BandJob job)
    {
        Predicate predicate = job.Condition.Single!;
        SmallKeys ranks = predicate.Ranks(job.Work);
        (Buffer<int> targets, Buffer<int> sources) = job.Band.Cut(ranks.Left, ranks.Right);
        Operator test = predicate.Relation == Relation.Equal ? Operator.Equal
            : job.Band.TargetsAreLeft ? Operator.Greater
            : Operator.Less;
        CountingSort? sort = null;
        using var arena = new Arena();
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            Buffer<long> weights = job.Band.OfSources(job.Weights[channel]);
            long* sums = job.Sums[channel].Start;
            if (weights.IsMissing && ranks.IsPermutation && sources.Length == ranks.Count)
            {
                job.Work.ForStrides(targets.Length, (from, to) => Count(targets, test, ranks.Count, sums, from, to));
                continue;
            }

            arena.Reset();
            sort ??= new CountingSort(sources, ranks.Count, job.Scratch, job.Work);
            if (weights.IsMissing)
                LookUp(targets, test, sort.CountsBelow(arena), sums, job.Work);
            else
                LookUp(targets, test, sort.WeightsBelow(weights, arena), sums, job.Work);
        }
    }

    /// <summary>Where each key has one source, a rank is itself the count below it.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Count(Buffer<int> keys, Operator test, int keyCount, long* sums, nint from, nint to)
    {
        long slope = test == Operator.Equal ? 0 : test == Operator.Greater ? 1 : -1;
        long offset = test == Operator.Equal ? 1 : test == Operator.Greater ? 0 : keyCount - 1;
        for (nint k = from; k < to; k++)
            sums[k] = slope * keys.Start[k] + offset;
    }

    private static void LookUp<T>(Buffer<int> keys, Operator test, Buffer<T> below, long* sums, in Work work)
        where T : unmanaged, IBinaryInteger<T> => work.ForStrides(keys.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            // Far enough for a fetch from memory to arrive, and within the margin of a buffer.
            const int PrefetchDistance = 48;
            T* cells = below.Start;
            int* ranks = keys.Start;
            T all = below[below.Length - 1];
            for (nint k = from; k < to; k++)
            {
                Lanes.Prefetch(ref cells[ranks[k + PrefetchDistance]]);
                T* own = cells + ranks[k];
                T sum = test == Operator.Greater ? own[0] : test == Operator.Less ? all - own[1] : own[1] - own[0];
                sums[k] = long.CreateTruncating(sum);
            }
        });
}
