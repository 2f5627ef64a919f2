using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// The appendix's online Mo. F(p₀, r) is stored for every r and every multiple p₀ of B = n / √q. A query then extends
/// p₀ to p one item at a time, against the snapshot at r of a persistent tree of the right items. Only p moves, so all
/// p₀ share the snapshots. O(n √q) to build, and O(B log n) for a query.
/// </summary>
internal sealed class PersistentMo : PointOracle
{
    // Nanoseconds for one level of the tree.
    private const double LevelCost = 3;

    private readonly Problem _problem;
    private readonly int _levels;

    // A binary trie of keys, copied along the path of each insertion. Snapshot r starts at the r-th run of nodes, and
    // node 0 is the empty tree.
    private readonly Node[] _nodes;

    public PersistentMo(Problem problem, OracleMemory memory, Work work)
        : base(problem.Left.Length, memory)
    {
        _problem = problem;
        _levels = LevelMaps.LevelCount(problem.KeyCount);
        long nodes = Length * (_levels + 1L) + 1;
        if (nodes > Array.MaxLength)
        {
            throw new InsufficientMemoryException(FormattableString.Invariant(
                $"An index of {Length} values is too large for Engine.Mo, whose tree is one array. Use Engine.Auto."));
        }

        _nodes = new Node[nodes];
        foreach ((int from, int to) in work.Strides(Length))
        {
            for (int j = from; j < to; j++)
                Insert(j);
        }
    }

    protected override int BlockFor(Demand demand) => Fitting(Length / Math.Sqrt(demand.Queries), demand);

    protected override double BytesAt(int block, bool isHalved) =>
        BorderRows.Bytes(Length, block, _problem.Channels[0].IsCount, isHalved);

    protected override double CostAt(int block) => LevelCost * _levels * block / 2;

    protected override Func<int, int, long> Build(int block, bool isHalved, Work work)
    {
        work.Expect(BorderRows.Steps(Length, block, isHalved));
        var rows = new BorderRows(_problem, block, isHalved, work);
        return (p, r) => rows.At(p / block, r) + Extend(p / block * block, p, r);
    }

    private int Root(int snapshot) => snapshot == 0 ? 0 : (snapshot - 1) * (_levels + 1) + 1;

    /// <summary>Makes snapshot j + 1.</summary>
    [MethodImpl(Jit.Hot)]
    private void Insert(int j)
    {
        long weight = Channel.Weight(_problem.Channels[0].Right, j);
        int key = _problem.Right[j], old = Root(j), copy = Root(j + 1);
        for (int level = _levels - 1; level >= 0; level--, copy++)
        {
            Node node = _nodes[old];
            bool isHigh = (key >> level & 1) == 1;
            _nodes[copy] = new Node(isHigh ? node.Low : copy + 1, isHigh ? copy + 1 : node.High, node.Weight + weight);
            old = isHigh ? node.High : node.Low;
        }

        _nodes[copy] = new Node(0, 0, _nodes[old].Weight + weight);
    }

    [MethodImpl(Jit.Hot)]
    private long Extend(int from, int to, int snapshot)
    {
        long sum = 0;
        for (int i = from; i < to; i++)
        {
            int node = Root(snapshot);
            long below = 0;
            for (int level = _levels - 1; level >= 0; level--)
            {
                int isHigh = -(_problem.Left[i] >> level & 1), low = _nodes[node].Low;
                below += _nodes[low & isHigh].Weight;
                node = low ^ ((low ^ _nodes[node].High) & isHigh);
            }

            long matching = _problem.Relation == Relation.Greater ? below : _nodes[node].Weight;
            sum += matching * Channel.Weight(_problem.Channels[0].Left, i);
        }

        return sum;
    }

    private readonly record struct Node(int Low, int High, long Weight);
}
