using System.Runtime.CompilerServices;
using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// One summand's queries, modulo 2⁶⁴: from the diagonals and up to four values of F, which is the sum of the oracles.
/// </summary>
internal sealed class OnlineSummand
{
    private readonly PointOracle[] _oracles;
    private readonly PairKernel? _pairs;
    private readonly double _pairCost;
    private readonly Buffer<long> _prefixes;
    private readonly Buffer<long> _suffixes;

    /// <summary>With <paramref name="pairs"/>, short queries are answered pair by pair.</summary>
    public OnlineSummand(Problem problem, PointOracle[] oracles, PairKernel? pairs, Arena arena, Work work)
    {
        _oracles = oracles;
        _pairs = pairs;
        _pairCost = Costs.Pair(problem.Channels[0].IsCount);
        _prefixes = arena.Take<long>(problem.Left.Length + 1);
        _suffixes = arena.Take<long>(problem.Left.Length + 1);
        using var temporary = new Arena();
        Problem mirror = problem.Mirror(temporary, work);
        Diagonal.Sweep(problem, problem.Channels[0], _prefixes, work);
        Diagonal.Sweep(mirror, mirror.Channels[0], _suffixes, work);
    }

    [MethodImpl(Jit.Hot)]
    public long Sum(Query query, bool isWithin)
    {
        if (_pairs is not null && query.Pairs(isWithin) * _pairCost < _oracles[0].PointCost * (isWithin ? 1 : 4))
            return _pairs.Sum(query, isWithin);

        int n = _prefixes.Length - 1, near = n - query.RightStart, far = n - query.RightEnd;
        return isWithin
            ? _prefixes[query.LeftEnd] + _suffixes[near] - _suffixes[n] + At(query.LeftStart, far)
            : At(query.LeftEnd, near) - At(query.LeftStart, near) - At(query.LeftEnd, far) + At(query.LeftStart, far);
    }

    [MethodImpl(Jit.Inline)]
    private long At(int p, int r)
    {
        long sum = 0;
        for (int k = 0; k < _oracles.Length && p > 0 && r > 0; k++)
            sum += _oracles[k].At(p, r);

        return sum;
    }
}
