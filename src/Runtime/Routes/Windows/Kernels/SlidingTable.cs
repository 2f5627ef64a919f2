using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;

namespace RangeF.Routes.Windows.Kernels;

/// <summary>An equality alone is a <see cref="BandSweep"/> over one cell for each key. O(n).</summary>
internal sealed unsafe class SlidingTable : IBandKernel
{
    public bool Fits(in BandSize size) => size.HasEquality && size.Comparisons == 0;

    public double Cost(in BandSize size) => size.Ranking + 5 * size.Channels * size.Items * size.CacheFactor;

    public string Describe(in BandSize size) => "a sliding table of totals by key";

    public void Solve(in BandJob job)
    {
        SmallKeys ranks = job.Condition.Equality!.Ranks(job.Work);
        Buffer<long> cells = job.Scratch.Take<long>(ranks.Count);
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            Buffer<long> weights = job.Weights[channel];
            var sweep = new BandSweep(job.Band, ranks, weights, job.Sums[channel]);
            if (weights.IsMissing)
                Run(sweep, new Buffer<uint>((uint*)cells.Start, cells.Length), job.Work);
            else
                Run(sweep, new Buffer<ulong>((ulong*)cells.Start, cells.Length), job.Work);
        }
    }

    private static void Run<T>(BandSweep sweep, Buffer<T> cells, in Work work)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        cells.Clear(work);
        sweep.Run<Table<T>, T>(new Table<T>(cells.Start), Lanes.OutgrowsCache((long)cells.Length * sizeof(T)), work);
    }

    private readonly struct Table<T>(T* cells) : IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>
    {
        [MethodImpl(Jit.Inline)]
        public void Add(nint key, T weight) => cells[key] += weight;

        [MethodImpl(Jit.Inline)]
        public T Matching(nint key) => cells[key];

        [MethodImpl(Jit.Inline)]
        public void Prefetch(nint key) => Lanes.Prefetch(ref cells[key]);
    }
}
