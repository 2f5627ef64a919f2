using System.Runtime.CompilerServices;
using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// With p₀ and r₀ the nearest multiples of a block B, F(p, r) = F(p₀, r) + F(p, r₀) − F(p₀, r₀) ± a corner. The borders
/// are stored, in O(n² / B). The corner has at most B / 2 items a side, and is summed pair by pair, or by a merge in
/// O(B) if that is faster.
/// </summary>
internal sealed class BorderTables(Problem problem, PairKernel pairs, OracleMemory memory)
    : PointOracle(problem.Left.Length, memory, startsHalved: true)
{
    /// <summary>Nanoseconds for the loads of the borders and the diagonals, which miss the cache.</summary>
    public const double LoadCost = 200;

    // Nanoseconds for building one cell in fresh memory.
    private const double CellCost = 2;

    private readonly bool _isCount = problem.Channels[0].IsCount;

    /// <summary>What a point costs, in nanoseconds, with the smallest blocks that fit at first.</summary>
    public static double FirstCost(int length, OracleMemory memory) =>
        Cost((int)Math.Clamp(4.5 * length * length / Math.Max(memory.AtFirst, 1), 1, length + 1), isCount: true);

    protected override int BlockFor(Demand demand) =>
        AdaptiveBlock(demand, block => (demand.IsHalved ? 1.2 : 2) * CellCost * Length * (Length / block));

    protected override double BytesAt(int block, bool isHalved) =>
        2 * BorderRows.Bytes(Length, block, _isCount, isHalved);

    protected override double CostAt(int block) => Cost(block, _isCount);

    protected override Func<int, int, long> Build(int block, bool isHalved, Work work) =>
        new Tables(problem, pairs, block, isHalved, work).At;

    private static double Cost(int block, bool isCount) =>
        LoadCost + Math.Min(Costs.Pair(isCount) * block * block / 16, SortedBlocks.Cost(block));

    private sealed class Tables
    {
        private readonly PairKernel _pairs;
        private readonly int _length;
        private readonly int _block;
        private readonly BorderRows _rows;
        private readonly BorderRows _columns;

        // A corner with more pairs is merged.
        private readonly double _mostPairs;
        private readonly SortedBlocks? _sorted;

        public Tables(Problem problem, PairKernel pairs, int block, bool isHalved, Work work)
        {
            using var arena = new Arena();
            _pairs = pairs;
            _length = problem.Left.Length;
            _block = block;
            work.Expect(2 * BorderRows.Steps(_length, block, isHalved));
            _rows = new BorderRows(problem, block, isHalved, work);
            _columns = new BorderRows(problem.Mirror(arena, work), block, isHalved, work);
            _mostPairs = SortedBlocks.Cost(block) / Costs.Pair(problem.Channels[0].IsCount);
            _sorted = (double)block * block / 4 > _mostPairs ? new SortedBlocks(problem, block, work) : null;
        }

        [MethodImpl(Jit.Hot)]
        public long At(int p, int r)
        {
            int across = Math.Min(p + _block / 2, _length) / _block, up = Math.Min(r + _block / 2, _length) / _block;
            int p0 = across * _block, r0 = up * _block;
            long borders = _rows.At(across, r) + _columns.At(up, p) - _rows.At(across, r0);
            var corner = new Query(Math.Min(p, p0), Math.Max(p, p0), Math.Min(r, r0), Math.Max(r, r0));

            // The pair kernel has the right side forwards.
            Query forwards =
                corner with { RightStart = _length - corner.RightEnd, RightEnd = _length - corner.RightStart };
            long sum = _sorted is not null && corner.Pairs(isWithin: false) > _mostPairs
                ? _sorted.Sum(corner)
                : _pairs.Sum(forwards, isWithin: false);
            return borders + (p < p0 == r < r0 ? sum : -sum);
        }
    }
}
