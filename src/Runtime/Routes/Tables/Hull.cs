using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>
/// For each block of targets, a run of blocks that holds all the sources that it can pair with. It is right for items
/// in any order, and narrow where they are sorted by a key that f keeps close. No start or end falls, so it gives a
/// band. O(n), from each block's extreme keys.
/// </summary>
internal sealed class Hull
{
    private readonly Table _table;
    private readonly int _block;
    private readonly int _sources;

    // In a triangle, the source after the first target.
    private readonly int? _firstLater;
    private readonly Arena _arena;
    private readonly Buffer<int> _starts;
    private readonly Buffer<int> _ends;

    private Hull(Table table, int block, int start, int end, Arena arena)
    {
        _table = table;
        _block = block;
        _sources = table.Right.Length;
        _firstLater = table.IsTriangle ? table.Left.Start + 1 - table.Right.Start : null;
        _arena = arena;
        _starts = arena.Take<int>(BlocksOf(table.Left.Length));
        _ends = arena.Take<int>(_starts.Length);
        _starts.Span.Fill(start);
        _ends.Span.Fill(end);
    }

    /// <summary>The hull of each term, or null for one that has no pair.</summary>
    public static Hull?[] OfTerms(
        Table table, CompiledFormula function, Conditions conditions, int block, Arena arena, Work work)
    {
        Dictionary<CompiledTest, Hull?> byTest = [];
        return [.. function.Terms.Select(OfTerm)];

        Hull? OfTerm(CompiledTerm term)
        {
            var hull = new Hull(table, block, 0, (table.Right.Length + block - 1) / block, arena);
            IEnumerable<CompiledTest> bothWays = term.Equalities.SelectMany(
                test => (CompiledTest[])[new(Operator.AtLeast, test.Keys), new(Operator.AtMost, test.Keys)]);
            IEnumerable<CompiledTest> tests = term.Orders.Concat(bothWays);
            foreach (CompiledTest test in tests.Where(each => table.SortedKeys!.Contains(each.Keys)))
            {
                if (!byTest.TryGetValue(test, out Hull? own))
                    own = byTest[test] = hull.OfTest(conditions.KeysOf(test, work), test.Operator, work);

                if (own is null)
                    return null;

                hull.Intersect(own);
            }

            return hull.MeanWidth() > 0 ? hull : null;
        }
    }

    /// <summary>The sources of some targets, from the first one's start to the last one's end.</summary>
    [MethodImpl(Jit.Hot)]
    public static Interval SourcesOf(Hull?[] hulls, Interval targets)
    {
        int start = int.MaxValue;
        int end = 0;
        foreach (Hull hull in hulls.OfType<Hull>())
        {
            for (int block = targets.Start / hull._block, last = hull.BlocksOf(targets.End); block < last; block++)
            {
                (int first, int past) = hull.RunOf(block);
                start = first < past ? Math.Min(start, first) : start;
                end = first < past ? Math.Max(end, past) : end;
            }
        }

        return new Interval(Math.Min(start, end), end);
    }

    /// <summary>About how many sources a target meets.</summary>
    [MethodImpl(Jit.Hot)]
    public double MeanWidth()
    {
        long total = 0;
        for (int block = 0; block < _starts.Length; block++)
        {
            (int start, int end) = RunOf(block);
            total += Branchless.Max(end - start, 0);
        }

        return (double)total / _starts.Length;
    }

    /// <summary>The part of a band that lies inside.</summary>
    [MethodImpl(Jit.Hot)]
    public unsafe Band Narrow(in Band band, Arena arena)
    {
        // The loop writes whole vectors.
        Buffer<int> starts = arena.Take<int>(band.Targets + Vector<int>.Count).Slice(0, band.Targets);
        Buffer<int> ends = arena.Take<int>(band.Targets + Vector<int>.Count).Slice(0, band.Targets);
        var sources = new Vector<int>(_sources);
        for (int block = 0; block < _starts.Length; block++)
        {
            Vector<int> first = Vector.Min(new Vector<int>(_starts[block] * _block), sources);
            var past = new Vector<int>(_ends[block] * _block);
            for (int k = block * _block; k < Math.Min((block + 1) * _block, band.Targets); k += Vector<int>.Count)
            {
                Vector<int> start = Vector.Max(first, Vector.Load(band.Starts.Start + k));
                start.Store(starts.Start + k);
                Vector.Max(start, Vector.Min(past, Vector.Load(band.Ends.Start + k))).Store(ends.Start + k);
            }
        }

        return band with { Starts = starts, Ends = ends, IsSorted = true };
    }

    private int BlocksOf(int items) => (items + _block - 1) / _block;

    /// <summary>In items, and in a triangle only those after the block's first.</summary>
    [MethodImpl(Jit.Inline)]
    private (int Start, int End) RunOf(int block)
    {
        int later = _firstLater + block * _block ?? 0;
        return (Branchless.Max(_starts[block] * _block, later), Branchless.Min(_ends[block] * _block, _sources));
    }

    [MethodImpl(Jit.Hot)]
    private unsafe void Intersect(Hull other)
    {
        for (int k = 0; k < _starts.Length; k += Vector<int>.Count)
        {
            Vector.Max(Vector.Load(_starts.Start + k), Vector.Load(other._starts.Start + k)).Store(_starts.Start + k);
            Vector.Min(Vector.Load(_ends.Start + k), Vector.Load(other._ends.Start + k)).Store(_ends.Start + k);
        }
    }

    private Hull? OfTest(KeyPair keys, Operator test, in Work work)
    {
        var order = new TurnedKeys(keys, test);
        if (_table.IsTriangle && !order.PassesLater(_table.Left.Start - _table.Right.Start))
            return null;

        using var temporary = new Arena();
        if (_table.Groups is { } groups)
        {
            Operator loose = test is Operator.Greater or Operator.AtLeast ? Operator.AtLeast : Operator.AtMost;
            order = new TurnedKeys(keys.Within(groups, temporary), loose);
        }

        Buffer<long> targets = order.BestTargets(_block, temporary, work);
        Buffer<long> sources = order.BestSources(_block, temporary, work);
        var hull = new Hull(_table, _block, 0, 0, _arena);
        Buffer<long>[] best = [temporary.Take<long>(targets.Length), temporary.Take<long>(targets.Length)];
        (work with { Threads = work.RunsFor(_table.Items) }).For(2, edge =>
        {
            if (edge == 0)
                hull.FindStarts(order, targets, sources, best[0]);
            else
                hull.FindEnds(order, targets, sources, best[1]);
        });
        return hull;
    }

    /// <summary>A block's run starts at the first source that passes with any target from there on.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindStarts(TurnedKeys order, Buffer<long> targets, Buffer<long> sources, Buffer<long> best)
    {
        long greatest = long.MinValue;
        for (int block = targets.Length - 1; block >= 0; block--)
            best[block] = greatest = Math.Max(targets[block], greatest);

        for (int block = 0, start = 0; block < targets.Length; block++)
        {
            while (start < sources.Length && !order.Passes(best[block], sources[start]))
                start++;

            _starts[block] = start;
        }
    }

    /// <summary>A block's run ends after the last source that passes with any target up to there.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindEnds(TurnedKeys order, Buffer<long> targets, Buffer<long> sources, Buffer<long> best)
    {
        long greatest = long.MinValue;
        for (int block = 0; block < targets.Length; block++)
            best[block] = greatest = Math.Max(targets[block], greatest);

        for (int block = targets.Length - 1, end = sources.Length; block >= 0; block--)
        {
            while (end > 0 && !order.Passes(best[block], sources[end - 1]))
                end--;

            _ends[block] = end;
        }
    }
}
