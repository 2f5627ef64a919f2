using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Direct;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// All summands of a function on one series, each ready for single queries, with the memory limit shared between them.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The arena lives as long as the index.")]
internal sealed class OnlineSums
{
    // What building one summand needs for a moment.
    private const int SeriesBytesPerValue = 24;

    // Ranks, their mirror and the keys for pair by pair.
    private const int TermBytesPerValue = 32;

    // Weights, and either their prefix sums or the diagonals.
    private const int SummandBytesPerValue = 40;

    // What a term usually takes for each value, with its tables.
    private const double SetUpSteps = 60;

    // Holds the keys, weights and diagonals. It is never disposed: the collector takes it with the index.
    private readonly Arena _arena = new();
    private readonly List<(long Coefficient, long[]? Multiplier, SignedSum[] Parts)> _summands = [];
    private readonly List<PointOracle> _oracles = [];
    private readonly Work _rebuilding;
    private long _queries;

    public OnlineSums(Expansion expansion, Engine engine, Work work)
    {
        long length = expansion.Length;
        long bytes = LeastBytes(expansion, engine, term => term.CountSummands + term.WeightedSummands, work);
        if (bytes > work.MemoryBytes && LeastBytes(expansion, engine, _ => 0, work) <= work.MemoryBytes)
            bytes = LeastBytes(expansion, engine, term => term.CountExactly(work), work);

        work.Require(bytes, FormattableString.Invariant($"An index of {length} values"));
        List<List<Summand>> summands = expansion.Terms.ConvertAll(term => term.Summands(expansion.Words, work));
        int oracleCount =
            expansion.Terms.Select((term, k) => summands[k].Count * OracleCount(term, engine, work)).Sum();
        var memory = new OracleMemory((work.MemoryBytes - bytes) / Math.Max(oracleCount, 1), oracleCount);
        _rebuilding = new Work(null) { Threads = work.Threads };
        work.Expect(SetUpSteps * length * summands.Count);
        for (int k = 0; k < summands.Count; k++)
            AddTerm(expansion.Terms[k].Condition(work), summands[k], engine, memory, work);

        work.Expect(_oracles.Count);
        foreach (PointOracle oracle in _oracles)
        {
            Work stage = work.Stage(1);
            oracle.Expect(1, stage);
            stage.Finish();
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Sum(Query query, bool isWithin, Span<long> words)
    {
        words.Clear();
        if (query.Pairs(isWithin) == 0)
            return;

        // The paper's doubling: the guess of the number of queries stays between the true number and twice that.
        long queries = _oracles.Count == 0 ? 0 : Interlocked.Increment(ref _queries);
        if (BitOperations.IsPow2(queries - 1))
            Expect(2 * (queries - 1));

        long subtotal = 0;
        foreach ((long coefficient, long[]? multiplier, SignedSum[] parts) in _summands)
        {
            foreach (SignedSum part in parts)
                subtotal += coefficient * part.Sign * part.Sum(query, isWithin);

            if (multiplier is not null)
            {
                ExactSums.AddProduct(words, subtotal, multiplier);
                subtotal = 0;
            }
        }

        // The kernels hold only pointers into it.
        GC.KeepAlive(_arena);
    }

    private static long LeastBytes(Expansion expansion, Engine engine, Func<ExpandedTerm, long> summands, Work work)
    {
        long length = expansion.Length;
        long bytes = length * (SeriesBytesPerValue + expansion.BytesPerItem);
        foreach (ExpandedTerm term in expansion.Terms)
        {
            long parts = term.Condition(work).MostParts;
            long forSummand = parts * length * SummandBytesPerValue
                + OracleCount(term, engine, work) * PointOracle.LeastBytes(engine, length);
            bytes += length * (parts * TermBytesPerValue + term.PartBytesPerItem) + summands(term) * forSummand;
        }

        return bytes;
    }

    private static int OracleCount(ExpandedTerm term, Engine engine, Work work)
    {
        if (term.Relation == Relation.Always || engine == Engine.Direct)
            return 0;

        Conjunction condition = term.Condition(work);
        bool hasLevels = term.Relation == Relation.Greater && engine == Engine.Equality;
        return condition.MostParts * (hasLevels ? LevelMaps.LevelCount(condition.MostKeys) : 1);
    }

    private void AddTerm(Conjunction condition, List<Summand> summands, Engine engine, OracleMemory memory, Work work)
    {
        // Products need their weights only until they have the prefix sums.
        using var temporary = new Arena();
        Channel[] channels = Summand.Channels(summands, condition.Count == 0 ? temporary : _arena, work);
        List<SignedSum>[] parts = Array.ConvertAll(channels, _ => new List<SignedSum>());
        for (int k = 0; condition.Count == 0 && k < channels.Length; k++)
        {
            var products = new Products<long>(channels[k].Left, channels[k].Right, needsWithin: true, _arena, work);
            parts[k].Add(new SignedSum(1, products.Sum));
        }

        foreach ((Predicate predicate, int sign) in condition.Count == 0 ? [] : condition.Parts(work))
        {
            var keys = new KeptKeys(predicate, _arena);
            for (int k = 0; k < channels.Length; k++)
                parts[k].Add(new SignedSum(sign, Prepare(keys, condition.Maps, channels[k], engine, memory, work)));
        }

        _summands.AddRange(
            summands.Select((summand, k) => (summand.Coefficient, summand.Multiplier, parts[k].ToArray())));
    }

    private void Expect(long queries) => _oracles.ForEach(oracle => oracle.Expect(queries, _rebuilding));

    private Func<Query, bool, long> Prepare(
        KeptKeys keys, LevelMaps maps, Channel channel, Engine engine, OracleMemory memory, Work work)
    {
        PairKernel? pairs = engine is Engine.Auto or Engine.Direct ? keys.Kernel(channel, work) : null;
        if (engine == Engine.Direct)
            return (query, isWithin) => ShortQueries.SumSliced(pairs!, query, isWithin, _rebuilding);

        var problem = Problem.OfSeries(keys.Relation, keys.Ranks(work), [channel], _arena, work);
        bool isEquality = problem.Relation == Relation.Equal;
        PointOracle[] oracles = engine switch
        {
            Engine.Mo => [new PersistentMo(problem, memory, work)],
            Engine.Equality when isEquality => [new EqualityGrid(problem, memory, followsPaper: true, work)],
            Engine.Equality => LevelGrids(problem, maps, memory, work),
            _ when isEquality && EqualityGrid.BeatsBorders(problem.Left.Length, memory) =>
                [new EqualityGrid(problem, memory, followsPaper: false, work)],
            _ => [new BorderTables(problem, pairs!, memory)],
        };
        _oracles.AddRange(oracles);
        return new OnlineSummand(problem, oracles, pairs, _arena, work).Sum;
    }

    /// <summary>A comparison as an equality for each bit level.</summary>
    private PointOracle[] LevelGrids(Problem problem, LevelMaps maps, OracleMemory memory, Work work)
    {
        var grids = new PointOracle[LevelMaps.LevelCount(problem.KeyCount)];
        for (int level = 0; level < grids.Length; level++)
        {
            SmallKeys keys = maps.At(new SmallKeys(problem.Left, problem.Right, problem.KeyCount), level, _arena);
            var equality = new Problem(Relation.Equal, keys.Count, keys.Left, keys.Right, problem.Channels);
            grids[level] = new EqualityGrid(equality, memory, followsPaper: true, work);
        }

        return grids;
    }

    /// <summary>One of the single predicates that a condition falls into.</summary>
    private readonly record struct SignedSum(int Sign, Func<Query, bool, long> Sum);
}
