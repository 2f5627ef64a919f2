using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// A <see cref="VectorPass"/> on the 64-bit keys themselves, for narrow windows: it needs no ranking. O(pairs).
/// </summary>
internal sealed unsafe class KeyPass : IBandKernel
{
    private const int MostWeights = PassColumns<long>.MostWeights;

    public bool Fits(in BandSize size) => VectorPass.Fits(size);

    public double Cost(in BandSize size)
    {
        int passes = Math.Max(1, (size.Weighted + MostWeights - 1) / MostWeights);
        double perVector = 0.4 * passes * size.Predicates + 0.17 * Math.Max(size.Weighted, size.Counts);
        if (!SortedSources.Pays(size))
            return VectorPass.Vectors(size, Lanes.Count<long>()) * perVector + size.Items;

        // A bundle takes as long as eight single sources, and about one bundle's worth lies outside the whole ones.
        BandSize bundled = size with { MeanWidth = (size.MeanWidth + SortedSources.Bundle) / 2 };
        double sorting = (1.5 * passes + 0.3 * size.Weighted) * size.Sources;
        return VectorPass.Vectors(bundled, Lanes.Count<long>()) * perVector + size.Items + sorting;
    }

    public string Describe(in BandSize size) => "one vector pass over each window";

    public void Solve(in BandJob job)
    {
        PassColumns<long> columns = Keys(job);
        double channelCost = Cost(job.Size) / job.Sums.Length;
        if (job.Size is { Counts: 1, Weighted: 0 })
        {
            columns.Sums[0] = job.Sums[0];
            VectorPass.Run<long, Zero>(ref columns, channelCost, job.Scratch, job.Work);
            return;
        }

        (int count, int carrier) = FindPacking(job);
        int gathered = 0;
        for (int channel = 0; channel < job.Sums.Length; channel++)
        {
            if (channel != count)
            {
                Buffer<long> weights = Weights(channel, job);
                columns.Weights[gathered] = channel == carrier ? PackedCount.Pack(weights, job.Scratch) : weights;
                columns.Sums[gathered] = job.Sums[channel];
                gathered++;
            }

            if (gathered == MostWeights || (gathered > 0 && channel == job.Sums.Length - 1))
            {
                Run(ref columns, gathered, gathered * channelCost, job);
                gathered = 0;
            }
        }

        if (carrier >= 0)
            PackedCount.Unpack(job.Sums[carrier].Start, job.Sums[count].Start, job.Band);
    }

    /// <summary>A count and a channel that can carry it, or −1 for both.</summary>
    private static (int Count, int Carrier) FindPacking(in BandJob job)
    {
        int count = job.Weights.Length - 1;
        while (count >= 0 && !job.Weights[count].IsMissing)
            count--;

        for (int carrier = 0; count >= 0 && carrier < job.Weights.Length; carrier++)
        {
            if (!job.Weights[carrier].IsMissing && PackedCount.Fits(job.Band.OfSources(job.Weights[carrier])))
                return (count, carrier);
        }

        return (-1, -1);
    }

    private static Buffer<long> Weights(int channel, in BandJob job)
    {
        if (!job.Weights[channel].IsMissing)
            return job.Band.OfSources(job.Weights[channel]);

        Buffer<long> ones = job.Scratch.Take<long>(job.Band.Sources);
        ones.Span.Fill(1);
        return ones;
    }

    private static PassColumns<long> Keys(in BandJob job)
    {
        var columns = new PassColumns<long> { Band = job.Band };
        if (job.Condition.Equality is { } equality)
        {
            (Buffer<long> left, Buffer<long> right) = equality.Wide(job.Work);
            columns.SetEquality(job.Band.Cut(left, right));
        }

        foreach (Predicate order in job.Condition.Orders)
        {
            (Buffer<long> left, Buffer<long> right) = order.Wide(job.Work);
            if (!job.Band.TargetsAreLeft)
            {
                bool isOneColumn = left.IsSame(right);
                left = Resize.Invert(left, job.Scratch);
                right = isOneColumn ? left : Resize.Invert(right, job.Scratch);
            }

            columns.AddComparison(job.Band.Cut(left, right));
        }

        return columns;
    }

    private static void Run(ref PassColumns<long> columns, int weights, double cost, in BandJob job)
    {
        if (SortedSources.Pays(job.Size))
            columns.Bundles = SortedSources.Tabulate(columns, weights, job.Scratch, job.Work);

        switch (weights)
        {
            case 1: VectorPass.Run<long, One>(ref columns, cost, job.Scratch, job.Work); break;
            case 2: VectorPass.Run<long, Two>(ref columns, cost, job.Scratch, job.Work); break;
            case 3: VectorPass.Run<long, Three>(ref columns, cost, job.Scratch, job.Work); break;
            case 4: VectorPass.Run<long, Four>(ref columns, cost, job.Scratch, job.Work); break;
            case 5: VectorPass.Run<long, Five>(ref columns, cost, job.Scratch, job.Work); break;
            default: VectorPass.Run<long, Six>(ref columns, cost, job.Scratch, job.Work); break;
        }
    }
}
