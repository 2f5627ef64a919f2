using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.FewKeys;

/// <summary>
/// Sweeps p with a flat table of the left weight before p that matches each key. F(p, r) − F(p, r₀) is then a lookup
/// for each item of the <see cref="Tail"/>. With <paramref name="histograms"/> it adds F(p, r₀) too.
/// </summary>
internal sealed unsafe class KeyTable(
    Problem problem, Channel channel, int blockBits, Buffer<long> histograms = default)
{
    // Far enough ahead to hide a miss to main memory.
    private const int PrefetchDistance = 4;

    /// <summary>What <see cref="Add"/> reports.</summary>
    public static double Steps(int points) => (double)points * Work.Stride / Tail.PointStride;

    /// <summary>For each multiple of a block, the weight by key of the right items before it.</summary>
    [MethodImpl(Jit.Hot)]
    public static Buffer<long> Histograms(Problem problem, Channel channel, int blockBits, Arena arena, Work work)
    {
        int length = RowLength(problem), rights = problem.Right.Length, blocks = (rights >> blockBits) + 1;
        Buffer<long> rows = arena.Take<long>(checked((blocks + 1) * length));
        rows.Span[..length].Clear();
        int* right = problem.Right.Start;
        long* weights = channel.Right.Start;
        foreach ((int from, int to) in work.Strides(blocks, Math.Max(Work.Stride >> blockBits, 1)))
        {
            for (int block = from; block < to; block++)
            {
                Span<long> row = rows.Slice((block + 1) * length, length).Span;
                rows.Slice(block * length, length).Span.CopyTo(row);
                for (int j = block << blockBits, end = Math.Min(j + (1 << blockBits), rights); j < end; j++)
                    row[right[j]] += weights is null ? 1 : weights[j];
            }
        }

        return rows;
    }

    /// <summary>For points in order of P.</summary>
    public void Add(Buffer<Point> points, Work work)
    {
        int runs = work.RunsFor(8L * points.Length);
        work.For(runs, run =>
        {
            Range range = Work.Run(points.Length, run, runs);
            ReadOnlySpan<Point> own = points.Span[range];
            Span<long> sums = channel.Sums.Span[range];
            switch (Lanes.Width)
            {
                case 512: Run<V512<long>>(own, sums, work); break;
                case 256: Run<V256<long>>(own, sums, work); break;
                case 128: Run<V128<long>>(own, sums, work); break;
                default: Run<Scalar<long>>(own, sums, work); break;
            }
        });
    }

    private static int RowLength(Problem problem) => (problem.KeyCount + 7) & -8;

    [MethodImpl(Jit.Hot)]
    private void Run<TVector>(ReadOnlySpan<Point> points, Span<long> sums, Work work)
        where TVector : struct, IVector<TVector, long>
    {
        using var arena = new Arena();
        int* left = problem.Left.Start, right = problem.Right.Start;
        long* leftWeights = channel.Left.Start, rightWeights = channel.Right.Start, rows = histograms.Start;
        int length = RowLength(problem), rights = problem.Right.Length;
        bool isEqual = problem.Relation == Relation.Equal;
        bool prefetches = Lanes.OutgrowsCache((rightWeights is null ? 8L : 16L) * rights);
        int p = points.IsEmpty ? 0 : points[0].P;
        long* table = arena.Zeros<long>(length).Start;
        PrefixRow.WeighByKey(problem, channel, p, table, work.Stage(0));

        // A load at length − k selects the first k keys.
        Buffer<long> ramp = arena.Zeros<long>(isEqual ? 0 : 2 * length);
        ramp.Span[..(ramp.Length / 2)].Fill(-1);
        foreach ((int from, int to) in work.Strides(points.Length, Tail.PointStride))
        {
            for (int k = from; k < to; k++)
            {
                if (prefetches && k + PrefetchDistance < points.Length)
                    Fetch(new Tail(points[k + PrefetchDistance].R, blockBits, rights), length);

                for (; p < points[k].P; p++)
                {
                    long weight = leftWeights is null ? 1 : leftWeights[p];
                    if (isEqual)
                        table[left[p]] += weight;
                    else
                        Lanes.AddMasked(ref *table, ref ramp.Start[length - left[p]], length, TVector.Create(weight));
                }

                var tail = new Tail(points[k].R, blockBits, rights);
                long sum = tail.Sign * (rightWeights is null
                    ? Lookups.Sum(new ByKey<No>(table, right, null), tail.Start, tail.End)
                    : Lookups.Sum(new ByKey<Yes>(table, right, rightWeights), tail.Start, tail.End));
                sums[k] += rows is null ? sum : sum + DotProduct.Of(ref *table, ref rows[tail.Block * length], length);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Fetch(Tail tail, int rowLength)
    {
        Prefetch.Between(problem.Right.Start + tail.Start, problem.Right.Start + tail.End);
        if (!channel.Right.IsMissing)
            Prefetch.Between(channel.Right.Start + tail.Start, channel.Right.Start + tail.End);

        if (!histograms.IsMissing)
        {
            long* row = histograms.Start + tail.Block * rowLength;
            Prefetch.Between(row, row + rowLength - 1);
        }
    }

    private readonly struct ByKey<TWeighted>(long* table, int* keys, long* weights) : ILookup
        where TWeighted : struct, IFlag
    {
        [MethodImpl(Jit.Inline)]
        public long At(nint item) => table[(uint)keys[item]] * (TWeighted.IsSet ? weights[item] : 1);
    }
}
