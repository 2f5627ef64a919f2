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
        Buffer<long> before = job.Size.Weighted == 0 ? default : job.Scratch.Take<long>(job.Band.Sources + 1);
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

            Accumulate(weights, before.Start, job.Scratch, job.Work);
            long* bySource = before.Start - band.FirstSource;
            job.Work.ForStrides(band.Targets, (from, to) => Subtract(band, bySource, sums, from, to));
        }
    }

    /// <summary>Writes the total before each weight, and the total of all after them.</summary>
    public static void Accumulate(Buffer<long> weights, long* before, Arena scratch, in Work work)
    {
        // A thread starts from the total of the runs before its own.
        int runs = work.RunsFor(weights.Length);
        Buffer<long> totals = scratch.Zeros<long>(runs);
        if (runs > 1)
        {
            Passes.Run(weights.Length, runs, work, (run, from, to) => totals[run] += Total(weights.Span[from..to]));
            Accumulate(totals.Start, totals.Start, 0, 0, runs);
        }

        Passes.Run(
            weights.Length,
            runs,
            work,
            (run, from, to) => totals[run] = Accumulate(weights.Start, before, totals[run], from, to));
        before[weights.Length] = totals[runs - 1];
    }

    [MethodImpl(Jit.Hot)]
    private static long Total(ReadOnlySpan<long> weights)
    {
        long total = 0;
        foreach (long weight in weights)
            total += weight;

        return total;
    }

    /// <summary>Returns the total after the last weight. It may overwrite the weights.</summary>
    [MethodImpl(Jit.Hot)]
    private static long Accumulate(long* weights, long* before, long total, nint from, nint to)
    {
        // Two at a time, as the loop's own steps would otherwise be half of the work.
        nint i = from;
        for (; i + 1 < to; i += 2)
        {
            long first = weights[i];
            long second = weights[i + 1];
            before[i] = total;
            total += first;
            before[i + 1] = total;
            total += second;
        }

        if (i < to)
        {
            long last = weights[i];
            before[i] = total;
            total += last;
        }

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
