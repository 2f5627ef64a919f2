using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>Without a predicate, a target's sum is the difference of two prefix sums. O(n).</summary>
internal sealed unsafe class PrefixSums : IBandKernel
{
    public bool Fits(in BandSize size) => size.Predicates == 0;

    public double Cost(in BandSize size) => size.Items * (0.8 * size.Counts + 2 * size.Weighted);

    public string Describe(in BandSize size) => "prefix sums";

    public void Solve(in BandJob job)
    {
        // The totals after the first start on a cache line.
        const int Line = Lanes.CacheLine / sizeof(long);
        long* before = job.Size.Weighted == 0 ? null : job.Scratch.Take<long>(Line + job.Band.Sources).Start + Line - 1;
        Band band = job.Band;
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            Buffer<long> weights = band.OfSources(job.Weights[channel]);
            long* sums = job.Sums[channel].Start;
            if (weights.IsMissing)
            {
                job.Work.ForStrides(band.Targets, (from, to) => Count(band, sums, from, to));
                continue;
            }

            Accumulate(weights, before, job.Scratch, job.Work);
            job.Work.ForStrides(band.Targets, (from, to) => Subtract(band, before - band.FirstSource, sums, from, to));
        }
    }

    /// <summary>Writes the total before each weight, and that of all after them, into other memory.</summary>
    public static void Accumulate(Buffer<long> weights, long* before, Arena scratch, in Work work)
    {
        // A thread starts from the total of the runs before its own.
        int runs = work.RunsFor(weights.Length);
        long* totals = scratch.Zeros<long>(runs + 1).Start;
        if (runs > 1)
        {
            Passes.Run(weights.Length, runs, work, (run, from, to) => totals[run + 1] += Total(weights.Span[from..to]));
            RunningSums.Write(totals, totals, runs);
        }

        before[0] = 0;
        Passes.Run(weights.Length, runs, work, (run, from, to) =>
            totals[run] = RunningSums.Write(weights.Start + from, before + from + 1, to - from, totals[run]));
    }

    [MethodImpl(Jit.Hot)]
    private static long Total(ReadOnlySpan<long> weights)
    {
        long total = 0;
        foreach (long weight in weights)
            total += weight;

        return total;
    }

    [MethodImpl(Jit.Hot)]
    private static void Count(in Band band, long* sums, nint from, nint to)
    {
        int* starts = band.Starts.Start;
        int* ends = band.Ends.Start;
        nint k = from;
        for (; k + Vector<long>.Count <= to; k += Vector<long>.Count)
            Vector.WidenLower(Vector.Load(ends + k) - Vector.Load(starts + k)).Store(sums + k);

        for (; k < to; k++)
            sums[k] = ends[k] - starts[k];
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(in Band band, long* before, long* sums, nint from, nint to)
    {
        int* starts = band.Starts.Start;
        int* ends = band.Ends.Start;
        for (nint k = from; k < to;)
        {
            nint stop = Math.Min(k + Vector<int>.Count, to);
            if (stop == k + Vector<int>.Count && RiseByOne(starts + k) && RiseByOne(ends + k))
            {
                long* atStart = before + starts[k];
                long* atEnd = before + ends[k];
                int half = Vector<long>.Count;
                (Vector.Load(atEnd) - Vector.Load(atStart)).Store(sums + k);
                (Vector.Load(atEnd + half) - Vector.Load(atStart + half)).Store(sums + k + half);
                k = stop;
            }

            for (; k < stop; k++)
                sums[k] = before[ends[k]] - before[starts[k]];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool RiseByOne(int* positions) =>
        Vector.Load(positions) == new Vector<int>(*positions) + Lanes.Numbers;
}
