using System.Numerics;
using RangeF.Core.Execution;

namespace RangeF.Indexing;

/// <summary>The memory for one oracle's tables, and the number of oracles in its index.</summary>
internal readonly record struct OracleMemory(long Bytes, int Oracles)
{
    // What Auto builds before any query shows that more would pay.
    private const long FirstBytes = 128 << 20;

    public long AtFirst => Math.Min(Bytes, FirstBytes / Oracles);
}

/// <summary>
/// Gives F(p, r) one point at a time, from tables over blocks of items. Smaller blocks cost more to build and less to
/// ask.
/// </summary>
internal abstract class PointOracle(int length, OracleMemory memory, bool startsHalved = false)
{
    // Queries read these three without the lock. Each is a word at most, and is written only under it.
    private volatile Func<int, int, long>? _table;
    private volatile bool _isHalved = startsHalved;
    private volatile float _pointCost;

    private readonly object _gate = new();
    private long _queries;
    private Work _rebuilding;

    // No block is longer than the series, so the first guess always builds.
    private int _block = int.MaxValue;

    /// <summary>What a point now costs, in nanoseconds.</summary>
    public double PointCost => _pointCost;

    /// <summary>
    /// Whether the tables cover only p + r ≤ n. That is all that queries within a range need, and between ranges in
    /// order, so the other half waits for the first query that is neither.
    /// </summary>
    protected bool IsHalved => _isHalved;

    protected int Length { get; } = length;

    protected OracleMemory Memory { get; } = memory;

    /// <summary>What an oracle needs with its longest blocks, and beside the tables that its memory bounds.</summary>
    public static long LeastBytes(Engine engine, long length) =>
        length * (engine == Engine.Mo ? 64 + 16 * BitOperations.Log2((ulong)length + 1) : 80);

    public long At(int p, int r)
    {
        if (_isHalved && p + r > Length)
            CoverAll();

        return (_table ?? WaitForTable())(p, r);
    }

    /// <summary>Rebuilds the tables if this many queries call for smaller blocks.</summary>
    public void Expect(long queries, Work work)
    {
        lock (_gate)
        {
            _rebuilding = new Work(null) { Threads = work.Threads };
            _queries = Math.Max(_queries, queries);
            int block = BlockFor(_queries);
            if (block < _block)
            {
                // The old tables go first, so that the two never add up past the limit.
                _table = null;
                _block = block;
                _pointCost = (float)CostAt(block);
                _table = Build(block, work);
            }
        }
    }

    protected abstract int BlockFor(long queries);

    protected abstract double BytesAt(int block);

    protected abstract double CostAt(int block);

    protected abstract Func<int, int, long> Build(int block, Work work);

    /// <summary>The least block, from a wished one up, whose tables fit.</summary>
    protected int Fitting(double wished, long bytes)
    {
        int block = (int)Math.Clamp(wished, 1, Length + 1);
        while (block <= Length && BytesAt(block) > bytes)
            block = Math.Min(block + 1 + block / 32, Length + 1);

        return block;
    }

    /// <summary>
    /// Auto's block: at first the best for as many queries as values, in a modest table. It then shrinks by halves, so
    /// that rebuilding costs no more than the queries that called for it.
    /// </summary>
    protected int AdaptiveBlock(long queries, Func<int, double> buildCost)
    {
        if (_block == int.MaxValue)
            return Fitting(Cheapest(Length), Memory.AtFirst);

        int wished = Fitting(Cheapest(queries / 2), Memory.Bytes);
        return wished <= _block / 2 ? wished : _block;

        int Cheapest(long count)
        {
            int block = Length + 1;
            for (int smaller = block; smaller > 1;)
            {
                smaller = (int)(smaller * 0.8);
                block = Total(smaller, count) < Total(block, count) ? smaller : block;
            }

            return block;
        }

        double Total(int block, long count) => buildCost(block) + count * CostAt(block);
    }

    private void CoverAll()
    {
        lock (_gate)
        {
            if (_isHalved)
            {
                // The table goes before the flag, so no reader that sees the flag cleared finds the old table.
                _table = null;
                _isHalved = false;
                _block = int.MaxValue;
                Expect(_queries, _rebuilding);
            }
        }
    }

    private Func<int, int, long> WaitForTable()
    {
        lock (_gate)
        {
            // Still missing only if a rebuild ran out of memory.
            _table ??= Build(_block, _rebuilding);
            return _table;
        }
    }
}
