using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// The paper's online algorithm for equal pairs. With K blocks, a key is frequent if it has at least K items on each
/// side. The pairs between two blocks are M·Mᵀ for the frequent keys, where M holds each block's weight by key, and are
/// listed for the rare ones. Two-dimensional prefix sums then give F at the blocks' ends, and each item of the two
/// tails takes a binary search. With the schoolbook product, K = Θ(√q) balances O(n·K) to build against O(n / K · log
/// n) for a query.
/// </summary>
internal sealed class EqualityGrid(Problem problem, OracleMemory memory, bool followsPaper, Work work)
    : PointOracle(problem.Left.Length, memory)
{
    // A step of building is much cheaper than a binary search, so K is this many times √q.
    private const int BlocksPerRoot = 4;

    // Nanoseconds for an item of a tail, and for a cell of the grid.
    private const double ItemCost = 15;
    private const double CellCost = 4;

    private readonly KeyPositions _left = new(problem.Left, problem.Channels[0].Left, problem.KeyCount, work);
    private readonly KeyPositions _right = new(problem.Right, problem.Channels[0].Right, problem.KeyCount, work);

    /// <summary>
    /// The grid's memory is K² where the borders' is K·n, so on long series it affords far smaller blocks.
    /// </summary>
    public static bool BeatsBorders(int length, OracleMemory memory)
    {
        double blocks = Math.Min(Math.Sqrt(memory.AtFirst / 8.0 + 1), BlocksPerRoot * Math.Sqrt(length + 1.0));
        return Cost((int)(length / blocks)) < BorderTables.FirstCost(length, memory);
    }

    protected override int BlockFor(Demand demand) => followsPaper
        ? Fitting(Length / (BlocksPerRoot * Math.Sqrt(demand.Queries)), demand)
        : AdaptiveBlock(demand, block => (double)Length / block * (CellCost * Length / block + 0.5 * Length));

    protected override double BytesAt(int block, bool isHalved) => 8 * Math.Pow(Length / block + 1, 2);

    protected override double CostAt(int block) => Cost(block);

    protected override Func<int, int, long> Build(int block, bool isHalved, Work work)
    {
        int blocks = Length / block;
        int[] columns = new int[problem.KeyCount];
        int frequent = 0;
        for (int key = 0; key < columns.Length; key++)
            columns[key] = Math.Min(_left[key].Length, _right[key].Length) >= Math.Max(blocks, 1) ? frequent++ : -1;

        (Buffer<long> leftWeights, Buffer<long> rightWeights, _) = problem.Channels[0];
        long[] left = WeightsByKey(problem.Left, leftWeights, columns, frequent, block);
        long[] right = WeightsByKey(problem.Right, rightWeights, columns, frequent, block);
        work.Expect((double)blocks * Length);
        long[][] grid = new long[blocks + 1][];
        grid[0] = new long[blocks + 1];
        (work with { Threads = Length < Work.Stride ? 1 : work.Threads }).For(blocks, a =>
        {
            grid[a + 1] = Row(a, block, columns, left.AsSpan(a * frequent, frequent), right);
            work.Done(Length);
        });
        AddUp(grid);
        return (p, r) => At(grid, block, p, r);
    }

    private static double Cost(int block) => 100 + ItemCost * block / 2;

    [MethodImpl(Jit.Hot)]
    private static long[] WeightsByKey(Buffer<int> keys, Buffer<long> weights, int[] columns, int frequent, int block)
    {
        long[] matrix = new long[keys.Length / block * frequent];
        for (int i = 0; i < keys.Length / block * block; i++)
        {
            if (columns[keys[i]] >= 0)
                matrix[i / block * frequent + columns[keys[i]]] += Channel.Weight(weights, i);
        }

        return matrix;
    }

    [MethodImpl(Jit.Hot)]
    private static void AddUp(long[][] grid)
    {
        for (int a = 1; a < grid.Length; a++)
        {
            long[] above = grid[a - 1], row = grid[a];
            long sum = 0;
            for (int b = 0; b < row.Length; b++)
            {
                sum += row[b];
                row[b] = above[b] + sum;
            }
        }
    }

    /// <summary>
    /// The pairs of items from..to of one side with the other side's before a bound, negated if they run backwards.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static long Tail(Buffer<int> keys, Buffer<long> weights, int from, int to, KeyPositions other, int bound)
    {
        long sum = 0;
        for (int i = Math.Min(from, to), end = Math.Max(from, to); i < end; i++)
            sum += other.WeightBefore(keys[i], bound) * Channel.Weight(weights, i);

        return from < to ? sum : -sum;
    }

    /// <summary>The pairs of left block a with each right block b, at index b + 1.</summary>
    [MethodImpl(Jit.Hot)]
    private long[] Row(int a, int block, int[] columns, Span<long> frequentLeft, long[] frequentRight)
    {
        (Buffer<long> leftWeights, Buffer<long> rightWeights, _) = problem.Channels[0];
        int blocks = Length / block;
        long[] row = new long[blocks + 1];
        for (int b = 0; b < blocks && !frequentLeft.IsEmpty; b++)
        {
            row[b + 1] = DotProduct.Of(
                ref frequentLeft[0], ref frequentRight[b * frequentLeft.Length], frequentLeft.Length);
        }

        for (int i = a * block; i < (a + 1) * block; i++)
        {
            foreach (int j in columns[problem.Left[i]] < 0 ? _right[problem.Left[i]] : [])
            {
                if (j < blocks * block)
                    row[j / block + 1] += Channel.Weight(leftWeights, i) * Channel.Weight(rightWeights, j);
            }
        }

        return row;
    }

    private long At(long[][] grid, int block, int p, int r)
    {
        int a = Math.Min(p + block / 2, Length) / block, b = Math.Min(r + block / 2, Length) / block;
        (Buffer<long> leftWeights, Buffer<long> rightWeights, _) = problem.Channels[0];
        return grid[a][b] + Tail(problem.Left, leftWeights, a * block, p, _right, r)
            + Tail(problem.Right, rightWeights, b * block, r, _left, a * block);
    }
}
