using RangeF.Core.Execution;

namespace RangeF.Indexing;

/// <summary>One oracle's share of an index's memory for tables.</summary>
/// <param name="Bytes">The most that it may ever hold.</param>
/// <param name="AtFirst">What Auto builds before the queries show that more would pay.</param>
/// <param name="Oracles">The number of oracles in the index.</param>
internal readonly record struct OracleMemory(long Bytes, long AtFirst, long Oracles);

/// <summary>
/// Gives F(p, r) one point at a time, from tables over blocks of items. Smaller blocks cost more to build and less to
/// ask. New tables are built beside the old ones, which answer until then, and stay if the building fails.
/// </summary>
internal abstract class PointOracle(int length, OracleMemory memory, bool startsHalved = false)
{
    private readonly object _gate = new();

    // Queries read it without the lock.
    private volatile Table? _table;
    private long _queries = 1;
    private Work _rebuilding;

    /// <summary>What a point now costs, in nanoseconds.</summary>
    public double PointCost => _table!.PointCost;

    protected int Length { get; } = length;

    /// <summary>Builds the first tables, before any query.</summary>
    public void Start(Work work)
    {
        _rebuilding = new Work(null) { Threads = work.Threads };
        Rebuild(new Demand(_queries, Room(), startsHalved, int.MaxValue), work);
    }

    public long At(int p, int r)
    {
        Table table = _table!;
        return (table.IsHalved && p + r > Length ? CoverAll() : table).At(p, r);
    }

    /// <summary>Rebuilds the tables if this many queries call for smaller blocks. False if memory ran out.</summary>
    public bool TryExpect(long queries)
    {
        lock (_gate)
        {
            _queries = Math.Max(_queries, queries);
            return TryRebuild(new Demand(_queries, Room(), _table!.IsHalved, _table.Block));
        }
    }

    protected abstract int BlockFor(Demand demand);

    protected abstract double BytesAt(int block, bool isHalved);

    protected abstract double CostAt(int block);

    protected abstract Func<int, int, long> Build(int block, bool isHalved, Work work);

    /// <summary>The least block, from a wished one up, whose tables fit.</summary>
    protected int Fitting(double wished, Demand demand)
    {
        int block = (int)Math.Clamp(wished, 1, Length + 1);
        while (block <= Length && BytesAt(block, demand.IsHalved) > demand.Bytes)
            block = Math.Min(block + 1 + block / 32, Length + 1);

        return block;
    }

    /// <summary>
    /// Auto's block: at first the best for as many queries as values, in a modest table. It then shrinks by halves, so
    /// that rebuilding costs no more than the queries that called for it.
    /// </summary>
    protected int AdaptiveBlock(Demand demand, Func<int, double> buildCost)
    {
        int modest = Fitting(Cheapest(Length), demand with { Bytes = Math.Min(demand.Bytes, memory.AtFirst) });
        int earned = Fitting(Cheapest(demand.Queries / 2), demand);
        int wished = earned <= modest / 2 ? earned : modest;
        return wished <= demand.Block / 2 ? wished : demand.Block;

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

    /// <summary>What the old tables leave of the share. The program keeps at least half of the free heap.</summary>
    private long Room() => Math.Min(memory.Bytes - (_table?.Bytes ?? 0), Heap.FreeBytes / 2 / memory.Oracles);

    private void Rebuild(Demand demand, Work work)
    {
        int block = BlockFor(demand);
        if (block < demand.Block)
        {
            long bytes = (long)BytesAt(block, demand.IsHalved);
            _table = new Table(Build(block, demand.IsHalved, work), block, demand.IsHalved, CostAt(block), bytes);
        }
    }

    private bool TryRebuild(Demand demand)
    {
        try
        {
            Rebuild(demand, _rebuilding);
            return true;
        }
        catch (OutOfMemoryException)
        {
            // The unfinished tables have filled the heap.
            Heap.Reclaim();
            return false;
        }
    }

    private Table CoverAll()
    {
        lock (_gate)
        {
            Table old = _table!;
            if (!old.IsHalved)
                return old;

            if (TryRebuild(new Demand(_queries, Room(), IsHalved: false, int.MaxValue)))
            {
                // Under a tight limit those tables were small, and the halved ones have now left room.
                TryExpect(_queries);
            }
            else
            {
                // One block for the whole series needs no table.
                Func<int, int, long> bare = Build(Length + 1, isHalved: false, _rebuilding);
                _table = old with { At = (p, r) => p + r > Length ? bare(p, r) : old.At(p, r), IsHalved = false };
            }

            return _table!;
        }
    }

    /// <summary>What new tables are for, and what they may take.</summary>
    /// <param name="Queries">The number that is expected.</param>
    /// <param name="Bytes">The most for the tables.</param>
    /// <param name="IsHalved">
    /// Whether they cover only p + r ≤ n. That is all that queries within a range need, and between ranges in order, so
    /// the other half waits for the first query that is neither.
    /// </param>
    /// <param name="Block">That of the tables that they must improve on, or <see cref="int.MaxValue"/>.</param>
    protected readonly record struct Demand(long Queries, long Bytes, bool IsHalved, int Block);

    private sealed record Table(Func<int, int, long> At, int Block, bool IsHalved, double PointCost, long Bytes);
}
