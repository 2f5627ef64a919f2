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
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            Buffer<long> weights = job.Band.OfSources(job.Weights[channel]);
            if (weights.IsMissing)
            {
                Count(job.Band, job.Sums[channel].Start, job.Work);
            }
            else
            {
                Accumulate(weights, before.Start, job.Work);
                Subtract(job.Band, before.Start - job.Band.FirstSource, job.Sums[channel].Start, job.Work);
            }
        }
    }

    /// <summary>
    /// Writes the total before each weight, and the total of all after them. It may overwrite the weights.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Accumulate(Buffer<long> weights, long* before, in Work work)
    {
        long total = 0;
        foreach ((int from, int to) in work.Strides(weights.Length))
        {
            long* source = weights.Start;
            nint i = from;

            // Two at a time, as the loop's own steps would otherwise be half of the work.
            for (; i + 1 < to; i += 2)
            {
                long first = source[i];
                long second = source[i + 1];
                before[i] = total;
                total += first;
                before[i + 1] = total;
                total += second;
            }

            if (i < to)
            {
                long last = source[i];
                before[i] = total;
                total += last;
            }
        }

        before[weights.Length] = total;
    }

    [MethodImpl(Jit.Hot)]
    private static void Count(in Band band, long* sums, in Work work)
    {
        int* starts = band.Starts.Start;
        int* ends = band.Ends.Start;
        foreach ((int from, int to) in work.Strides(band.Targets))
        {
            nint k = from;
            for (; k + Vector<long>.Count <= to; k += Vector<long>.Count)
                Vector.WidenLower(Vector.Load(ends + k) - Vector.Load(starts + k)).Store(sums + k);

            for (; k < to; k++)
                sums[k] = ends[k] - starts[k];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(in Band band, long* before, long* sums, in Work work)
    {
        int* starts = band.Starts.Start;
        int* ends = band.Ends.Start;
        foreach ((int from, int to) in work.Strides(band.Targets))
        {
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
    }

    [MethodImpl(Jit.Inline)]
    private static bool RiseByOne(int* positions) =>
        Vector.Load(positions) == new Vector<int>(*positions) + Lanes.Numbers;
}
