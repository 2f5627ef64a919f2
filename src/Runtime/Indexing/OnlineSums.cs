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
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>An index's tables: all summands of a function on one series, each ready for single queries.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The arena lives as long as the index.")]
internal sealed class OnlineSums
{
    // What a term usually takes for each value, with its tables.
    private const double SetUpSteps = 60;

    // Holds the keys, weights and diagonals.
    private readonly Arena _arena = new(isLasting: true);
    private readonly List<(long Coefficient, long[]? Multiplier, Func<Query, bool, long> Sum)> _summands = [];
    private readonly List<PointOracle> _oracles = [];
    private readonly Engine _engine;
    private readonly OracleMemory _memory;
    private readonly Work _rebuilding;

    // No table could speed up a query with fewer pairs, so those call for no larger ones.
    private readonly double _leastCountedPairs;
    private long _queries;

    public OnlineSums(Expansion expansion, Engine engine, OracleMemory memory, Work work)
    {
        _engine = engine;
        _memory = memory;
        _rebuilding = new Work(null) { Threads = work.Threads };
        _leastCountedPairs = engine == Engine.Auto ? BorderTables.LoadCost / Costs.Pair(isNarrow: false) : 0;
        work.Expect(SetUpSteps * expansion.Length * expansion.Terms.Count);
        foreach (ExpandedTerm term in expansion.Terms)
            AddTerm(term.Condition(work), term.Summands(expansion.Words, work), expansion.Length, work);

        work.Expect(_oracles.Count);
        foreach (PointOracle oracle in _oracles)
        {
            Work stage = work.Stage(1);
            oracle.Start(stage);
            stage.Finish();
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Sum(Query query, bool isWithin, Span<long> words)
    {
        words.Clear();
        long pairs = query.Pairs(isWithin);
        if (pairs == 0)
            return;

        // The paper's doubling: the guess of the number of queries stays between the true number and twice that.
        long queries = _oracles.Count == 0 || pairs < _leastCountedPairs ? 0 : Interlocked.Increment(ref _queries);
        if (BitOperations.IsPow2(queries - 1))
            Expect(2 * (queries - 1));

        long subtotal = 0;
        foreach ((long coefficient, long[]? multiplier, Func<Query, bool, long> sum) in _summands)
        {
            subtotal += coefficient * sum(query, isWithin);
            if (multiplier is not null)
            {
                ExactSums.AddProduct(words, subtotal, multiplier);
                subtotal = 0;
            }
        }

        // The kernels hold only pointers into it.
        GC.KeepAlive(_arena);
    }

    private void AddTerm(Conjunction condition, List<Summand> summands, int length, Work work)
    {
        // Products need their weights only until they have the prefix sums.
        using var temporary = new Arena();
        Channel[] channels = Summand.Channels(summands, condition.Count == 0 ? temporary : _arena, work);
        KeptKeys[] keys = Array.ConvertAll(condition.All, predicate => new KeptKeys(predicate, _arena));
        Func<Query, bool, long>[] sums =
            condition.Count == 0 ? Array.ConvertAll(channels, channel => ByPrefixSums(channel, work))
            : _engine == Engine.Direct ? Array.ConvertAll(channels, channel => PairByPair(keys, channel, work))
            : ByOracles(condition, keys, channels, length, work);
        _summands.AddRange(summands.Zip(sums, (summand, sum) => (summand.Coefficient, summand.Multiplier, sum)));
    }

    /// <summary>Stops at the first oracle that finds no memory, as the others would find none either.</summary>
    private void Expect(long queries) => _ = _oracles.TrueForAll(oracle => oracle.TryExpect(queries));

    private Func<Query, bool, long> ByPrefixSums(Channel channel, Work work) =>
        new Products<long>(channel.Left, channel.Right, needsWithin: true, _arena, work).Sum;

    private Func<Query, bool, long> PairByPair(KeptKeys[] keys, Channel channel, Work work)
    {
        PairKernel pairs = KeptKeys.Kernel(keys, channel, work);
        return (query, isWithin) => ShortQueries.SumSliced(pairs, query, isWithin, _rebuilding);
    }

    private Func<Query, bool, long>[] ByOracles(
        Conjunction condition, KeptKeys[] keys, Channel[] channels, int length, Work work)
    {
        OnlineSummand[] summands = Array.ConvertAll(channels, channel => new OnlineSummand(
            _engine == Engine.Auto ? KeptKeys.Kernel(keys, channel, work) : null,
            TablePlan.PairCost(condition.Count, channel.IsCount),
            length,
            _arena));
        foreach ((Predicate predicate, int sign) in condition.Parts(work))
        {
            KeptKeys part = keys is [KeptKeys only] ? only : new KeptKeys(predicate, _arena);
            for (int k = 0; k < channels.Length; k++)
            {
                var problem = Problem.OfSeries(part.Relation, part.Ranks(work), [channels[k]], _arena, work);
                PointOracle[] oracles = OraclesFor(problem, part, channels[k], condition.Maps, work);
                _oracles.AddRange(oracles);
                summands[k].Add(sign, problem, oracles, work);
            }
        }

        return Array.ConvertAll<OnlineSummand, Func<Query, bool, long>>(summands, summand => summand.Sum);
    }

    private PointOracle[] OraclesFor(Problem problem, KeptKeys keys, Channel channel, LevelMaps maps, Work work)
    {
        bool isEquality = problem.Relation == Relation.Equal;
        return _engine switch
        {
            Engine.Mo => [new PersistentMo(problem, _memory, work)],
            Engine.Equality when isEquality => [new EqualityGrid(problem, _memory, followsPaper: true, work)],
            Engine.Equality => LevelGrids(problem, maps, work),
            _ when isEquality && EqualityGrid.BeatsBorders(problem.Left.Length, _memory) =>
                [new EqualityGrid(problem, _memory, followsPaper: false, work)],
            _ => [new BorderTables(problem, KeptKeys.Kernel([keys], channel, work), _memory)],
        };
    }

    /// <summary>A comparison as an equality for each bit level.</summary>
    private PointOracle[] LevelGrids(Problem problem, LevelMaps maps, Work work)
    {
        var grids = new PointOracle[LevelMaps.LevelCount(problem.KeyCount)];
        for (int level = 0; level < grids.Length; level++)
        {
            SmallKeys keys = maps.At(new SmallKeys(problem.Left, problem.Right, problem.KeyCount), level, _arena);
            var equality = new Problem(Relation.Equal, keys.Count, keys.Left, keys.Right, problem.Channels);
            grids[level] = new EqualityGrid(equality, _memory, followsPaper: true, work);
        }

        return grids;
    }
}
