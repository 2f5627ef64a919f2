using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// Lists rare pairs (i, j) in order of i, into a tree by j. F(p, r) is the tree's weight before r once p is reached.
/// O((pairs + points) · log n).
/// </summary>
/// <param name="pairs">The pairs.</param>
/// <param name="channel">Their weights, and a sum for each point.</param>
/// <param name="points">In order of P.</param>
/// <param name="bounds">The pairs outside are skipped.</param>
/// <param name="work">The progress.</param>
internal sealed unsafe class PairListing(
    RarePairs pairs, Channel channel, Buffer<Point> points, PointBounds bounds, Work work) : IKeyedKernel
{
    // Pairs are found and then added in rounds of about this size, so that their cells can be fetched ahead.
    private const int RoundItems = 1 << 10, RoundPairs = 1 << 12;

    // Far enough ahead to hide a miss to the last-level cache.
    private const int PrefetchDistance = 16;

    // The points that have their sums, and the weight of the pairs so far.
    private int _answered;
    private long _total;

    /// <summary>
    /// If the bounds are those of all pairs i &lt; j of a series, these may take the <see cref="Diagonal"/>'s E and S.
    /// </summary>
    public Buffer<long> Prefixes { get; init; }

    public Buffer<long> Suffixes { get; init; }

    public long MostWeight => channel.IsCount ? (long)pairs.LongestRun * bounds.Left : KeyTotals.AnyWeight;

    public void Run() => new KeyTotals(Relation.Greater, bounds.Right + 1, work.Stage(0)).Run(this);

    /// <summary>The tree sums the keys above one, so positions go in backwards.</summary>
    public void Run<TTotals, T>(Func<TTotals> create)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        TTotals tree = create();
        using var arena = new Arena();
        int* found = arena.Take<int>(RoundPairs + pairs.LongestRun).Start;
        int* ends = arena.Take<int>(RoundItems).Start;
        for (int i = 0, count; i <= bounds.Left; i += count)
        {
            count = Find(i, found, ends);
            Add<TTotals, T>(tree, i, count, found, ends);
            work.Done(count + ends[count - 1]);
        }

        FillPrefixes<TTotals, T>(tree);
    }

    /// <summary>
    /// Writes the pairs of some items from one on, and where each item's end. Returns the number of items. The one past
    /// the last has no pairs.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int Find(int first, int* found, int* ends)
    {
        bool prefetches = Lanes.OutgrowsCache(8L * bounds.Right);
        int count = 0;
        for (int i = first, end = 0; i <= bounds.Left && count < RoundItems && end < RoundPairs; i++)
        {
            if (prefetches)
                pairs.PrefetchAfter(i, bounds.Left);

            int reach = Math.Min(bounds.Right, bounds.Reach - i - 1);
            end += i < bounds.Left ? pairs.Of(i, reach, found + end) : 0;
            ends[count++] = end;
        }

        return count;
    }

    /// <summary>Answers the points at each item, and then adds its pairs.</summary>
    [MethodImpl(Jit.Hot)]
    private void Add<TTotals, T>(TTotals tree, int first, int count, int* found, int* ends)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>
    {
        int last = bounds.Right, answered = _answered;
        long* leftWeights = channel.Left.Start, rightWeights = channel.Right.Start, suffixes = Suffixes.Start;
        long total = _total;
        for (int i = first, k = 0; i < first + count; i++)
        {
            // Past the ends these are no points and no pairs, but a prefetch may miss.
            for (; answered < points.Length && points.Start[answered].P == i; answered++)
            {
                tree.Prefetch(last - points.Start[answered + PrefetchDistance].R);
                channel.Sums.Start[answered] += long.CreateTruncating(tree.Matching(last - points.Start[answered].R));
            }

            if (suffixes is not null)
            {
                // S matters only up to a constant.
                suffixes[bounds.Left - i] = -total;
            }

            for (int end = ends[i - first]; k < end; k++)
            {
                tree.Prefetch(last - found[k + PrefetchDistance]);
                long weight = leftWeights is null ? 1 : leftWeights[i];
                weight *= rightWeights is null ? 1 : rightWeights[found[k]];
                tree.Add(last - found[k], T.CreateTruncating(weight));
                total += weight;
            }
        }

        _answered = answered;
        _total = total;
    }

    [MethodImpl(Jit.Hot)]
    private void FillPrefixes<TTotals, T>(TTotals tree)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<long> prefixes = Prefixes.Span;
        foreach ((int from, int to) in work.Stage(0).Strides(prefixes.Length))
        {
            for (int r = from; r < to; r++)
                prefixes[r] = _total - long.CreateTruncating(tree.Matching(r));
        }
    }
}
