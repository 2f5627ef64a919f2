using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Core.Totals;

namespace RangeF.Routes.Windows;

/// <summary>
/// Sums a function over the queries of one segment. For each move and term, a kernel adds up the weights of each
/// target's sources. Those sums, times the target's own weights, are the exact changes from one query to the next.
/// </summary>
internal sealed class SegmentSolver
{
    // Below this, a table's pairs are quicker to visit than to sort.
    private const int LeastSortedItems = 512;

    // Terms wait, so that they share one pass over the targets, until their weights and sums take this much.
    private const int MostWaitingBytes = 8 << 20;

    // For wider ranges, a kernel ranks the keys anyway.
    private const int LeastRankedWidth = 200;

    // A block's totals go to the queries without a carry if they are no larger.
    private const double MostUncarried = 1L << 61;

    private readonly CompiledFormula _function;
    private readonly Workspace _memory;
    private readonly Work _work;
    private readonly Stretch _left;
    private readonly Stretch _right;
    private readonly Conditions _conditions;
    private readonly WeightLimbs _leftLimbs;
    private readonly WeightLimbs _rightLimbs;
    private readonly Motion _motion;
    private readonly bool _isWithin;
    private readonly int _mostWidth;
    private readonly double _mostPairs;
    private DigitSum _changes;

    public SegmentSolver(
        Dataset data, PinnedQueries queries, Segment segment, int waveTerms, Workspace memory, Work work)
    {
        _function = data.Function;
        _memory = memory;
        _work = work;
        _isWithin = queries.IsWithin;
        memory.Segment.Reset();
        memory.Terms.Reset();
        Query span = segment.SharesItems
            ? new Query(segment.UnionStart, segment.UnionEnd, segment.UnionStart, segment.UnionEnd)
            : segment.Span;
        _left = new Stretch(data, span.LeftStart, span.LeftEnd - span.LeftStart, memory.Segment, memory.Scratch);
        _right = segment.SharesItems
            ? _left
            : new Stretch(data, span.RightStart, span.RightEnd - span.RightStart, memory.Segment, memory.Scratch);
        _conditions = new Conditions(_left, _right);
        _conditions.UseWaves(waveTerms, memory.Wave);

        var left = new Edges(queries, segment, isLeft: true, span.LeftStart, _left.Length, memory.Segment);
        Edges right = _isWithin
            ? left
            : new Edges(queries, segment, isLeft: false, span.RightStart, _right.Length, memory.Segment);
        _motion = queries.SkipsSelves ? Motion.OfEach(left, right, span.LeftStart - span.RightStart)
            : !_isWithin ? Motion.Between(left, right)
            : SortsTable(_function, segment, work) && left.AreDisjoint ? Motion.WithinSymmetric(left)
            : Motion.Within(left);
        _mostWidth = Math.Max(left.MostWidth, right.MostWidth);
        _mostPairs = (double)left.MostWidth * right.MostWidth;
        int limbBits = TargetSums.LimbBits(_mostWidth);
        _leftLimbs = new WeightLimbs(_left, limbBits, memory.Terms);
        _rightLimbs = _right == _left ? _leftLimbs : new WeightLimbs(_right, limbBits, memory.Terms);
        _changes = new DigitSum(segment.Count, memory.Segment);
    }

    /// <summary>
    /// Whether a segment of queries within is a table whose order of rows a kernel should be free to change.
    /// </summary>
    public static bool SortsTable(CompiledFormula function, Segment segment, Work work) =>
        function.Formula.IsSymmetric
        && function.MostComparisons > 1
        && segment.Count == 1
        && segment.Items >= (work.Tuning.SegmentItems ?? LeastSortedItems);

    /// <summary>Writes the sums, and returns the index of the first that does not fit, if there is one.</summary>
    public int? Solve<TSum>(Span<TSum> sums)
    {
        Precision pairs = Precision.OfIntegers(_mostPairs);
        Precision precision = _left.PairPrecision(_right) * pairs;
        if (precision.IsZero)
        {
            sums.Clear();
            return null;
        }

        int halvings = _motion.CountsTwice ? 1 : 0;
        Planes? planes = Planes.Of(_left, _right, precision, pairs, TargetSums.LimbBits(_mostWidth), _memory);
        if (planes is null)
            SumDigits();
        else if (SumPlanes(planes, halvings, sums))
            return null;

        _memory.Scratch.Reset();
        return DigitRounding.Round(
            _changes.ToDigits(), precision, halvings, _function.Divisor, sums, _memory.Scratch, _work);
    }

    [MethodImpl(Jit.Hot)]
    private static unsafe bool Intersect(Buffer<sbyte> first, Buffer<sbyte> second)
    {
        int i = 0;
        while (i + Vector<sbyte>.Count <= first.Length
            && (Vector.Load(first.Start + i) & Vector.Load(second.Start + i)) == default)
        {
            i += Vector<sbyte>.Count;
        }

        while (i < first.Length && (first[i] & second[i]) == 0)
            i++;

        return i < first.Length;
    }

    private static Span<TTo> As<TSum, TTo>(Span<TSum> sums) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<TSum, TTo>(ref MemoryMarshal.GetReference(sums)), sums.Length);

    /// <summary>Writes plain longs or doubles. It leaves other sums as digits, and returns false.</summary>
    private unsafe bool SumPlanes<TSum>(Planes planes, int halvings, Span<TSum> sums)
    {
        bool isWhole = _function.Divisor.IsOne;
        if (isWhole && typeof(TSum) == typeof(long) && planes.TryCountInOnes())
        {
            Span<long> longs = As<TSum, long>(sums);
            longs.Clear();
            fixed (long* first = longs)
                AddUp(planes, [new Buffer<long>(first, longs.Length)]);

            for (int query = 0; halvings > 0 && query < longs.Length; query++)
                longs[query] /= 2;

            return true;
        }

        var parts = new Buffer<long>[planes.Precisions.Count];
        foreach (ref Buffer<long> part in parts.AsSpan())
            part = _memory.Segment.Zeros<long>(sums.Length);

        AddUp(planes, parts);
        if (isWhole && typeof(TSum) == typeof(double)
            && PlaneRounding.TryRound(parts, planes.Precisions, halvings, As<TSum, double>(sums), _memory.Scratch))
        {
            return true;
        }

        for (int plane = 0; plane < parts.Length; plane++)
            _changes.Add(parts[plane], planes.Precisions[plane].Bits, planes.Precisions[plane].Low);

        return false;
    }

    /// <summary>Turns zeros into each plane's sum for each query.</summary>
    private unsafe void AddUp(Planes planes, Buffer<long>[] changes)
    {
        foreach (Move move in _motion.Moves)
        {
            Band band = move.ToBand(_memory.Segment);
            var totals = new Buffer<long>[changes.Length];
            for (int term = 0; term < _function.Terms.Count && band.Targets > 0; term++)
            {
                if (!IsZero(term))
                    planes.Add(term, _conditions.Of(term, _work), band, totals, _work);
            }

            for (int plane = 0; plane < changes.Length; plane++)
                move.HandOver(totals[plane], changes[plane].Span, _memory.Scratch, _work);
        }

        for (int plane = 0; _motion.Accumulates && plane < changes.Length; plane++)
            RunningSums.Write(changes[plane].Start, changes[plane].Start, changes[plane].Length);
    }

    private void SumDigits()
    {
        foreach (Move move in _motion.Moves)
        {
            if (move.First < move.End)
                Add(move);
        }

        if (_motion.Accumulates)
            _changes.Accumulate();
    }

    private void Add(Move move)
    {
        bool targetsAreLeft = move.Side == Side.Left;
        Stretch targets = targetsAreLeft ? _left : _right;
        Regrouping regrouping = targetsAreLeft ? _function.ByLeft : _function.ByRight;
        WeightLimbs weightLimbs = targetsAreLeft ? _rightLimbs : _leftLimbs;
        Band band = move.ToBand(_memory.Segment);
        var sums = new TargetSums(regrouping, weightLimbs, TargetSums.WidthBits(_mostWidth), _memory.Terms);
        for (int term = 0; term < _function.Terms.Count; term++)
        {
            if (!IsZero(term))
                sums.Add(term, _conditions.Of(term, _work), band, _memory.Scratch, _work);

            if (sums.Bytes > (_work.Tuning.WaitingBytes ?? MostWaitingBytes))
            {
                MultiplyOut(sums, move, targets);
                _memory.Terms.Reset();
                _leftLimbs.Forget();
                _rightLimbs.Forget();
                sums = new TargetSums(regrouping, weightLimbs, TargetSums.WidthBits(_mostWidth), _memory.Terms);
            }
        }

        MultiplyOut(sums, move, targets);
    }

    /// <summary>Multiplies the sums by their targets' weights, and adds the results to the queries' changes.</summary>
    [MethodImpl(Jit.Hot)]
    private void MultiplyOut(in TargetSums sums, Move move, Stretch targets)
    {
        move.Rewind();
        _changes.MakeRoom(MostUncarried);
        double load = 0;
        for (int from = move.First; from < move.End && sums.Steps > 0; from += Digits.BlockLength)
        {
            targets.MoveTo(from, move.End);
            int count = targets.BlockLength;
            DigitSum totals = sums.MultiplyOut(targets, from - move.First);
            bool isOneEach = move.Seek(from, count);
            Digits digits = isOneEach && totals.Load <= MostUncarried ? totals.Uncarried : totals.ToDigits();
            load = Math.Max(load, digits.Peak * (isOneEach ? 1 : move.End - move.First));
            _changes.Cover(digits.Low, digits.High);
            move.HandOver(digits, from, count, isOneEach, _changes, targets.Blocks);
            _work.Done(sums.Steps * count);
        }

        _changes.Load += load;
    }

    private bool IsZero(int term)
    {
        _conditions.MoveTo(term);
        return NeedsTies(_function.Terms[term]) || _conditions.Of(term, _work).OrdersAConstant;
    }

    /// <summary>
    /// Whether a term is zero here, as it asks two items for the same value in a column that has no ties.
    /// </summary>
    private bool NeedsTies(CompiledTerm term)
    {
        for (int k = 0; _left == _right && k < term.Equalities.Count; k++)
        {
            KeyPair keys = _conditions.KeysOf(term.Equalities[k], _work);
            bool isWorthRanking = keys.IsRanked || _mostWidth >= LeastRankedWidth || _function.MostComparisons > 1;
            if (keys.IsOneColumn && isWorthRanking && keys.Ranks(_work).Count == _left.Length)
                return _isWithin || !AdmitsAnItemOnBothSides(term);
        }

        return false;
    }

    /// <summary>Between two ranges, such an item may meet itself.</summary>
    private bool AdmitsAnItemOnBothSides(CompiledTerm term) =>
        term.LeftMask.IsOne
        || term.RightMask.IsOne
        || Intersect(_left.MaskOf(term.LeftMask, _work), _right.MaskOf(term.RightMask, _work));
}
