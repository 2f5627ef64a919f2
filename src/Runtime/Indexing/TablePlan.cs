using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Plans.Contract;

namespace RangeF.Indexing;

/// <summary>
/// What an index's tables would take and save, known before any is built. A condition falls into single predicates, its
/// parts, and each part of each summand has an oracle: hundreds of them for three comparisons. Costs are in
/// nanoseconds.
/// </summary>
internal sealed class TablePlan
{
    // Bytes for each value: a predicate's ranks and its keys beside weights, a summand's weights and its diagonals or
    // prefix sums, and what building or rebuilding one oracle needs for a moment.
    private const int RankBytes = 8;
    private const int WideKeyBytes = 16;
    private const int WeightBytes = 16;
    private const int DiagonalBytes = 16;
    private const int PrefixSumBytes = 24;
    private const int BuildingBytes = 104;

    // The objects and the margins around the buffers take as much as so many more values would.
    private const int OverheadValues = 128;

    // A part's ranks and diagonals, for each value.
    private const double SetUpCostPerValue = 100;

    // A batch of one: to start on a term, and for an item and a summand with one part. The routes share so much between
    // the parts that the latter grows only about as their square root.
    private const double TermCost = 2000;
    private const double ItemCost = 10;

    // The oracles of many parts evict each other from the cache, and each takes this many times as long.
    private const double CrowdingFactor = 2;

    private readonly int _length;
    private readonly long _oracles;
    private readonly double _lookupsPerPoint;
    private readonly double _startCost;
    private readonly double _pairCost;
    private readonly double _itemCost;

    /// <summary>It makes the terms' keys.</summary>
    public TablePlan(Expansion expansion, Engine engine, Work work)
    {
        _length = expansion.Length;
        long kept = 0, building = 0;
        foreach (ExpandedTerm term in expansion.Terms)
        {
            Conjunction condition = term.Condition(work);
            long summands = term.CountExactly(work);
            bool isCount = term.WeightedSummands == 0;
            long parts = condition.Count == 0 || engine == Engine.Direct ? 0 : condition.MostParts;
            bool hasLevels = term.Relation == Relation.Greater && engine == Engine.Equality;
            long oracles = summands * parts * (hasLevels ? LevelMaps.LevelCount(condition.MostKeys) : 1);
            long predicates = condition.Count + (condition.Count > 1 ? parts : 0);
            long weights = isCount ? 0 : WeightBytes;
            kept += predicates * (RankBytes + (isCount ? 0 : WideKeyBytes))
                + summands * (weights + (condition.Count > 0 ? DiagonalBytes : isCount ? 0 : PrefixSumBytes))
                + summands * parts * (RankBytes + weights) / 2
                + oracles * OracleBytes(engine, term.Relation);
            building = Math.Max(building, term.PartBytesPerItem);
            _oracles += oracles;
            _lookupsPerPoint += oracles * (term.Comparisons > 1 ? CrowdingFactor : 1);
            _startCost += TermCost;
            _pairCost += condition.Count == 0 ? 0 : summands * PairCost(condition.Count, isCount);
            _itemCost += summands * ItemCost * Math.Sqrt(parts);
            SetUpCost += SetUpCostPerValue * summands * Math.Max(parts, 1) * _length;
        }

        KeptBytes = kept * (_length + OverheadValues);
        LeastBytes = KeptBytes + _length * (expansion.BytesPerItem + building + BuildingBytes);
        SpareBytes = work.MemoryBytes - LeastBytes;
    }

    /// <summary>An upper bound on what the index holds beside the tables over blocks.</summary>
    public long KeptBytes { get; }

    /// <summary>That, and what building takes for a while.</summary>
    public long LeastBytes { get; }

    /// <summary>What the memory limit leaves for the tables over blocks. Negative if the rest does not fit.</summary>
    public long SpareBytes { get; }

    /// <summary>Of building all but the tables over blocks.</summary>
    public double SetUpCost { get; }

    /// <summary>Of testing one pair against so many predicates.</summary>
    public static double PairCost(int predicates, bool isCount) => Costs.Pair(isCount) * (1 + 1.2 * (predicates - 1));

    /// <summary>The oracles' shares, where their tables together start with so much.</summary>
    public OracleMemory MemoryFor(long firstBytes)
    {
        long oracles = Math.Max(_oracles, 1);
        return new OracleMemory(SpareBytes / oracles, Math.Clamp(firstBytes, 0, SpareBytes) / oracles, oracles);
    }

    public double CostWithoutTables(Query query, bool isWithin)
    {
        double items = query.LeftEnd - query.LeftStart + (isWithin ? 0 : query.RightEnd - query.RightStart);
        return _startCost + Math.Min(_pairCost * query.Pairs(isWithin), _itemCost * items);
    }

    /// <summary>Whether tables of so much would at least halve the time of a query.</summary>
    public bool Pays(Query query, bool isWithin, long bytes)
    {
        double points = (isWithin ? 1 : 4) * _lookupsPerPoint * BorderTables.FirstCost(_length, MemoryFor(bytes));
        return 2 * Math.Min(points, _pairCost * query.Pairs(isWithin)) <= CostWithoutTables(query, isWithin);
    }

    /// <summary>For each value: a persistent tree, the sorted blocks, or a level's keys and their positions.</summary>
    private long OracleBytes(Engine engine, Relation relation) =>
        engine == Engine.Mo ? 48 + 16 * BitOperations.Log2((ulong)_length + 1)
        : engine == Engine.Auto && relation == Relation.Greater ? 16
        : 48;
}
