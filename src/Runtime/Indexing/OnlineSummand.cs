using System.Runtime.CompilerServices;
using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// One summand's queries, modulo 2⁶⁴: from the diagonals and up to four values of F, which is a sum of oracles.
/// </summary>
/// <param name="pairs">Answers the queries that are cheaper pair by pair, if there is one.</param>
/// <param name="pairCost">Its nanoseconds for a pair.</param>
/// <param name="length">The number of items.</param>
/// <param name="arena">For the diagonals.</param>
internal sealed class OnlineSummand(PairKernel? pairs, double pairCost, int length, Arena arena)
{
    private readonly Buffer<long> _prefixes = arena.Zeros<long>(length + 1);
    private readonly Buffer<long> _suffixes = arena.Zeros<long>(length + 1);
    private readonly List<(int Sign, PointOracle Oracle)> _oracles = [];

    /// <summary>Adds one of the single predicates that the condition falls into, before any query.</summary>
    public void Add(int sign, Problem problem, PointOracle[] oracles, Work work)
    {
        using var temporary = new Arena();
        Buffer<long> diagonal = temporary.Take<long>(_prefixes.Length);
        AddDiagonal(problem, _prefixes);
        AddDiagonal(problem.Mirror(temporary, work), _suffixes);
        foreach (PointOracle oracle in oracles)
            _oracles.Add((sign, oracle));

        void AddDiagonal(Problem swept, Buffer<long> total)
        {
            Diagonal.Sweep(swept, swept.Channels[0], diagonal, work);
            QueryWords.MultiplyAdd(total, diagonal, sign, work.Stage(0));
        }
    }

    [MethodImpl(Jit.Hot)]
    public long Sum(Query query, bool isWithin)
    {
        double pointCost = _oracles.Count == 0 ? 0 : _oracles.Count * _oracles[0].Oracle.PointCost;
        if (pairs is not null && query.Pairs(isWithin) * pairCost < pointCost * (isWithin ? 1 : 4))
            return pairs.Sum(query, isWithin);

        int n = _prefixes.Length - 1, near = n - query.RightStart, far = n - query.RightEnd;
        return isWithin
            ? _prefixes[query.LeftEnd] + _suffixes[near] - _suffixes[n] + At(query.LeftStart, far)
            : At(query.LeftEnd, near) - At(query.LeftStart, near) - At(query.LeftEnd, far) + At(query.LeftStart, far);
    }

    [MethodImpl(Jit.Inline)]
    private long At(int p, int r)
    {
        long sum = 0;
        for (int k = 0; k < _oracles.Count && p > 0 && r > 0; k++)
            sum += _oracles[k].Sign * _oracles[k].Oracle.At(p, r);

        return sum;
    }
}
