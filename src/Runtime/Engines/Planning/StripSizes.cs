using System.Numerics;
using RangeF.Engines.Strips;
using RangeF.Terms;

namespace RangeF.Engines.Planning;

/// <summary>The cheapest block and strips for one kind of channel, with the cost in nanoseconds on one thread.</summary>
internal readonly record struct StripSizes(int BlockBits, int TailStripBits, double BorderCost, double TailCost, double TailPointSteps)
{
    /// <summary>What a point costs in the border pass, in vector steps: mostly the branch that it makes the processor miss.</summary>
    public const double BorderPointSteps = 12;

    public double Cost => BorderCost + TailCost;

    public double BorderShare => BorderCost / (Cost + 1);

    public static StripSizes Choose(Shape shape, bool isCount, Tuning tuning)
    {
        double channels = isCount ? shape.Counts : shape.Weighted;
        int laneBits = BitOperations.Log2((uint)StripSolver.BorderLanes(isCount));
        StripSizes best = new(0, 0, double.PositiveInfinity, 0, 0);
        for (int blockBits = tuning.BlockBits ?? 0; blockBits <= (tuning.BlockBits ?? Strip.MaxBits - laneBits); blockBits++)
        {
            double rowBytes = (isCount ? 2 : 8) << laneBits, rows = Math.Min(shape.KeyCount, 1 << (blockBits + laneBits));
            double step = 0.5 + 0.25 * Costs.Misses(rows * rowBytes);
            double borders = Ranks(shape, blockBits + laneBits) + 6 * shape.Points
                + channels * (Steps(shape, blockBits + laneBits) * step + 3 * shape.Items + BorderPointSteps * shape.Points);
            double tailItems = (1 << blockBits) / 4.0;
            for (int stripBits = tuning.TailStripBits ?? 10; stripBits <= (tuning.TailStripBits ?? Strip.MaxBits); stripBits++)
            {
                double tableBytes = shape.Relation == Relation.Equal ? 8.0 * shape.KeyCount : Math.Min(shape.KeyCount, 1 << stripBits) * (isCount ? 2 : 8);
                double point = 15 + tailItems * ((shape.Relation == Relation.Equal ? 0.2 : 0.3) + (isCount ? 0 : 0.1) + 0.1 * Costs.Misses(tableBytes));
                double tails = blockBits == 0 ? 0
                    : shape.Relation == Relation.Equal ? channels * (shape.Points * point + shape.Items)
                    : Ranks(shape, stripBits) + channels * (shape.Points * point + 0.4 * Steps(shape, stripBits) + (isCount ? 3 : 8) * shape.Items);
                best = borders + tails < best.Cost ? new StripSizes(blockBits, stripBits, borders, tails, point) : best;
            }
        }

        return best;
    }

    private static double Steps(Shape shape, int stripBits) => shape.Extent.Area / (1 << stripBits) + shape.Items / 4;

    private static double Ranks(Shape shape, int stripBits) => Strip.KeepsKeys(shape.KeyCount, stripBits) ? 0
        : Steps(shape, stripBits) * (0.4 + 0.15 * Costs.Misses(shape.KeyCount / 4.0)) + shape.Items / 2 / (1 << stripBits) * shape.KeyCount / 32;
}
