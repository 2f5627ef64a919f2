using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// What a pass over the strips spends on each right item that it passes, each left item and each point, in nanoseconds
/// for all channels.
/// </summary>
internal readonly record struct PassCosts(int StripSize, double Step, double Item, double Point)
{
    public double Total(in Workload load) =>
        (load.Bounds.Area / StripSize + load.Items / 4) * Step + load.Items / 2 * Item + load.Points * Point;
}

/// <summary>The cheapest block and strips for one kind of channel, with the cost on one thread.</summary>
internal readonly record struct StripSizes(int BlockBits, PassCosts Borders, PassCosts Tails, double Cost)
{
    private const int LeastTailStripBits = 10;
    private const int MostStripBits = 16;

    // A tail's length fits 15 bits, and its sum of counts 31.
    private const int MostBlockBits = 14;

    public static StripSizes Choose(in Workload load, bool isCount, Tuning tuning)
    {
        double channels = isCount ? load.Counts : load.Weighted;
        int lanes = isCount ? 2 * Lanes.Count<uint>() : Lanes.Count<long>();
        int mostSize = Strip.MostSize(load.Groups);
        int mostBlockBits = Math.Min(MostBlockBits, MostStripBits - int.Log2(lanes));
        StripSizes best = new(0, default, default, double.PositiveInfinity);
        for (int bits = Math.Min(tuning.BlockBits ?? mostBlockBits, mostBlockBits); bits >= 0; bits--)
        {
            int size = Math.Min(lanes, mostSize >> bits) << bits;
            PassCosts borders = BordersOf(load, isCount, channels, size, lanes);
            double borderCost = borders.Total(load);
            if (borderCost > best.Cost)
                break;

            PassCosts tails = bits == 0 ? default : CheapestTails(load, isCount, channels, bits, tuning);
            double cost = borderCost + (bits == 0 ? 0 : tails.Total(load));
            best = cost < best.Cost ? new StripSizes(bits, borders, tails, cost) : best;
            if (tuning.BlockBits is not null)
                break;
        }

        return best;
    }

    private static PassCosts BordersOf(in Workload load, bool isCount, double channels, int size, int lanes)
    {
        double bytes = (double)Math.Min(load.KeyCount, size) * (isCount ? 2 : 8) * lanes;
        double step = (isCount ? 0.8 : 0.9) + 0.1 * Costs.Misses(bytes) + 0.02 * Costs.Misses(4 * load.Items);

        // A point is sorted into its strip, and its sums are reached at random.
        double point = 4 + 8 * channels + (1 + channels) * Costs.Misses(20 * load.Points);
        return new PassCosts(size, RankStep(load, size) + channels * step, RankItem(load, size) + 3 * channels, point);
    }

    private static PassCosts CheapestTails(
        in Workload load, bool isCount, double channels, int blockBits, Tuning tuning)
    {
        double tail = (1 << blockBits) / 4.0;
        double point = channels * (14 + 1.5 * Costs.Misses(5 * load.Items));
        if (load.Relation == Relation.Equal)
        {
            double misses = 0.1 * Costs.Misses(8.0 * load.KeyCount) + 0.03 * Costs.Misses(2 * load.Items);
            return new PassCosts(1, 0, channels, point + tail * channels * ((isCount ? 0.25 : 0.4) + misses));
        }

        PassCosts best = default;
        int mostBits = tuning.TailStripBits ?? MostStripBits;
        for (int bits = tuning.TailStripBits ?? LeastTailStripBits; bits <= mostBits; bits++)
        {
            // A little less than a power of two, so that the ranks take no further bit.
            int size = Math.Min((1 << bits) - (1 << bits >> 5), Strip.MostSize(load.Groups));
            PassCosts tails = TailsOf(load, isCount, channels, size, tail, point);
            best = best.StripSize == 0 || tails.Total(load) < best.Total(load) ? tails : best;
            if (size >= load.Bounds.Left)
                break;
        }

        return best;
    }

    private static PassCosts TailsOf(
        in Workload load, bool isCount, double channels, int size, double tail, double point)
    {
        // A weighted term has its weights on the left in about half of its channels.
        double ranks = Math.Min(load.KeyCount, size), cell = isCount ? 2 : 5;
        bool permutes = isCount && Lanes.Width == 512;
        double cells = permutes ? ranks / 128 : Math.Sqrt(ranks);
        double vectors = cells * cell / Math.Max(Lanes.Width / 8, cell) * (load.Groups > 0 ? 1.5 : 1);
        double lookup = (permutes ? 0.26 : isCount ? 0.42 : 0.6) + 0.17 * Costs.Misses(ranks * cell);
        double item = RankItem(load, size) + channels * (6 + 1.3 * vectors);
        return new PassCosts(size, RankStep(load, size) + 0.55 * channels, item, point + tail * channels * lookup);
    }

    private static double RankStep(in Workload load, int size)
    {
        if (Strip.KeepsKeys(load.KeyCount, size))
            return 0;

        if (KeyFrame.KeepsKeys(load.KeyCount, size))
            return 0.3 + 0.1 * Costs.Misses(2.0 * load.KeyCount);

        double frame = (0.9 + 0.2 * Costs.Misses(load.KeyCount / 4.0)) / KeyFrame.Strips;
        return frame + 0.3 + 0.1 * Costs.Misses(2.0 * KeyFrame.Strips * size);
    }

    /// <summary>Each frame also clears and sums a bitmap of all keys.</summary>
    private static double RankItem(in Workload load, int size) =>
        Strip.KeepsKeys(load.KeyCount, size) ? 0.5 : 4 + 0.8 * load.KeyCount / (32.0 * KeyFrame.Strips * size);
}
