using RangeF.Calls;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Indexing;

/// <summary>
/// Answers an index's queries from tables, where those fit and pay. Otherwise it keeps the columns and answers each
/// query as a batch of one, until those batches have cost as much as tables that pay would.
/// </summary>
internal sealed class IndexSolver<TSum>
{
    // What Auto holds before any query shows that more would pay. A long series gets its bytes for each value instead,
    // of which the tables over blocks still take no more than the first figure.
    private const long FirstBytes = 128 << 20;
    private const long FirstBytesPerValue = 512;

    // Beside the columns, so that an index without tables can answer ranges of some thousand values.
    private const long LeastBatchBytes = 4 << 20;

    // Nanoseconds to build a byte of the tables over blocks.
    private const double ByteCost = 1;

    private readonly object _gate = new();
    private readonly Engine _engine;
    private readonly Work _querying;
    private readonly Rounding<TSum> _rounding;
    private readonly int _words;
    private readonly long _keyBytes;

    // Null if tables never fit.
    private readonly TablePlan? _plan;

    // Queries read these two without the lock. The tables come before the columns go.
    private volatile KeptColumns? _columns;
    private volatile OnlineSums? _tables;
    private double _spentWithoutTables;

    public IndexSolver(Dataset data, Arena columns, Engine engine, Work work)
    {
        int length = data.Length;
        long withoutTables = data.BytesPerItem * length + LeastBatchBytes;
        long room = Math.Max(work.MemoryBytes, withoutTables);
        _engine = engine;
        _querying = new Work(null) { Threads = work.Threads, MemoryBytes = work.MemoryBytes };
        _columns = new KeptColumns(data, columns);
        _keyBytes = room / 4;
        using Expansion expansion = Expand(data);
        _rounding = new Rounding<TSum>(expansion.Scale);
        _words = expansion.Words;
        TablePlan? plan = expansion.BytesPerItem * length <= room ? new(expansion, engine, work.Stage(0)) : null;
        long least = Math.Min(withoutTables, plan?.LeastBytes ?? long.MaxValue);
        work.Require(least, FormattableString.Invariant($"An index of {length} values"));
        if (plan is not { SpareBytes: >= 0 })
            return;

        _plan = plan;
        long first = Math.Min(FirstBytes, Math.Max(FirstBytes, FirstBytesPerValue * length) - plan.KeptBytes);
        var half = new Query(0, length / 2, 0, length / 2);
        if (engine != Engine.Auto || (first >= 0 && plan.Pays(half, isWithin: true, first)))
            TryBuild(expansion, first, work);

        GC.KeepAlive(columns);
    }

    public bool HasTables => _tables is not null;

    /// <summary>False if the sum does not fit.</summary>
    public bool TrySum(Query query, bool isWithin, out TSum sum)
    {
        if (_columns is { } columns && !TryEarnTables(columns, query, isWithin))
        {
            try
            {
                sum = SumAsBatch(columns, query, isWithin);
                return true;
            }
            catch (OverflowException)
            {
                sum = default!;
                return false;
            }
            catch (InsufficientMemoryException) when (_plan is not null)
            {
                if (!TryBuildLate(columns, FirstBytes))
                    throw;
            }
        }

        Span<long> words = _words <= 64 ? stackalloc long[_words] : new long[_words];
        _tables!.Sum(query, isWithin, words);
        return _rounding.TryRound(words, out sum);
    }

    private Expansion Expand(Dataset data)
    {
        var expansion = new Expansion(data, .., (long)data.Length * data.Length, Rounding<TSum>.IsInteger);
        expansion.KeepKeysWithin(_keyBytes);
        return expansion;
    }

    private TSum SumAsBatch(KeptColumns columns, Query query, bool isWithin)
    {
        Range left = query.LeftStart..query.LeftEnd, right = query.RightStart..query.RightEnd;
        int length = columns.Data.Length;
        QueryList queries = isWithin ? new(length, [left]) : new(length, null, [(left, right)]);
        TSum sum = BatchSolver.Sum<TSum>(columns.Data, queries, Engine.Auto, _querying)[0];
        GC.KeepAlive(columns);
        _querying.Finish();
        return sum;
    }

    /// <summary>Counts a query's cost as a batch, and builds the tables that all such queries have paid for.</summary>
    private bool TryEarnTables(KeptColumns columns, Query query, bool isWithin)
    {
        if (_plan is null)
            return false;

        lock (_gate)
        {
            _spentWithoutTables += _plan.CostWithoutTables(query, isWithin);
            if (HasTables || _spentWithoutTables < _plan.SetUpCost)
                return HasTables;

            // The program keeps at least half of the free heap.
            double earned = Math.Max((_spentWithoutTables - _plan.SetUpCost) / ByteCost, FirstBytes);
            long bytes = (long)Math.Min(earned, Heap.FreeBytes / 2 - _plan.KeptBytes);
            return bytes >= 0 && _plan.Pays(query, isWithin, bytes) && TryBuildLate(columns, bytes);
        }
    }

    private bool TryBuildLate(KeptColumns columns, long firstBytes)
    {
        lock (_gate)
        {
            if (!HasTables)
            {
                // If it fails, the queries pay for the next try anew.
                _spentWithoutTables = 0;
                using Expansion expansion = Expand(columns.Data);
                TryBuild(expansion, firstBytes, _querying);
                GC.KeepAlive(columns);
            }

            return HasTables;
        }
    }

    private void TryBuild(Expansion expansion, long firstBytes, Work work)
    {
        try
        {
            _tables = new OnlineSums(expansion, _engine, _plan!.MemoryFor(firstBytes), work);
            _columns = null;
        }
        catch (OutOfMemoryException)
        {
            // The unfinished tables have filled the heap.
            Heap.Reclaim();
        }
    }

    /// <summary>The data holds only pointers into the arena.</summary>
    private sealed record KeptColumns(Dataset Data, Arena Arena);
}
