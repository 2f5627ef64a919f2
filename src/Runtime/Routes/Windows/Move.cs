using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Routes.Windows;

internal enum Side
{
    Left,
    Right,
}

/// <summary>Which of a query's sources a target meets.</summary>
internal enum Meets
{
    All,
    Earlier,
    Later,
}

/// <summary>
/// One edge of the ranges moving forward. For each query it passes a run of targets, and their pairs with a run of the
/// other side's items, the sources, enter the query's sum or leave it.
/// </summary>
internal sealed unsafe class Move(
    Side side, int sign, Runs targets, Runs sources, Meets meets = Meets.All, int firstQuery = 0)
{
    // The queries before it have no target in the block that is being handed over, or in a later one.
    private int _query;

    /// <summary>That of the targets.</summary>
    public Side Side => side;

    public int First { get; } = targets.Starts[firstQuery];

    public int End { get; } = targets.Ends[targets.Ends.Length - 1];

    /// <summary>Set if no item pairs with itself: its place among the sources, less that among the targets.</summary>
    public int? SelfShift { get; init; }

    private int Queries => targets.Ends.Length;

    /// <summary>
    /// Each target's sources. A target between two queries' gets those of the next one, and counts for neither.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Band ToBand(Arena arena)
    {
        // The loops write whole vectors.
        Buffer<int> starts = arena.Take<int>(End - First + Vector<int>.Count).Slice(0, End - First);
        Buffer<int> ends = arena.Take<int>(End - First + Vector<int>.Count).Slice(0, End - First);
        if (meets is Meets.All or Meets.Earlier)
            Spread(sources.Starts.Start, starts.Start - First);

        if (meets is Meets.All or Meets.Later)
            Spread(sources.Ends.Start, ends.Start - First);

        var band = new Band(side == Side.Left, First, starts, ends) { FirstSelf = First + SelfShift };
        if (meets != Meets.All)
            CutAtTargets(band);

        return band;
    }

    /// <summary>Starts again from the first target.</summary>
    public void Rewind() => _query = firstQuery;

    /// <summary>Goes on to the next block of targets, and returns whether each belongs to a query of its own.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Seek(int from, int count)
    {
        while (_query < Queries && targets.Ends[_query] <= from)
            _query++;

        return HasOneTargetEach(from, count);
    }

    /// <summary>Adds the sums of that block to the changes of their queries, or subtracts them.</summary>
    [MethodImpl(Jit.Hot)]
    public void HandOver(in Digits sums, int from, int count, bool isOneEach, in DigitSum changes, Arena scratch)
    {
        for (int place = sums.Low; place < sums.High; place++)
        {
            if (isOneEach)
                AddEach(sums.Place(place), count, changes.Place(place) + _query);
            else
                AddRuns(sums.Place(place), from, count, changes.Place(place), scratch);
        }

        _query += isOneEach ? count : 0;
    }

    /// <summary>The same for all targets at once, when each has a plain 64-bit sum.</summary>
    [MethodImpl(Jit.Hot)]
    public void HandOver(Buffer<long> sums, Span<long> changes, Arena scratch, Work work)
    {
        const int BlockLength = 2048;
        Rewind();
        fixed (long* cells = changes)
        {
            // The first query's many targets get blocks of their own, as each later query may have just one.
            int firstTargets = targets.Ends[firstQuery] - First;
            for (int from = 0, to; from < sums.Length; from = to)
            {
                to = Math.Min(from + BlockLength, from < firstTargets ? firstTargets : sums.Length);
                if (Seek(First + from, to - from))
                {
                    AddEach(sums.Start + from, to - from, cells + _query);
                    _query += to - from;
                }
                else
                {
                    scratch.Reset();
                    AddRuns(sums.Start + from, First + from, to - from, cells, scratch);
                }

                work.Done(to - from);
            }
        }
    }

    /// <summary>
    /// Gives each target its query's value. What a query writes past its targets, the next overwrites.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Spread(int* byQuery, int* byTarget)
    {
        int* lasts = targets.Ends.Start;
        int target = First;
        for (int query = firstQuery, queries = Queries; query < queries;)
        {
            int stop = Math.Min(query + Vector<int>.Count, queries);
            bool isOneEach = stop == query + Vector<int>.Count
                && Vector.Load(lasts + query) == Lanes.Numbers + new Vector<int>(target + 1);
            if (isOneEach)
            {
                Vector.Load(byQuery + query).Store(byTarget + target);
                target += Vector<int>.Count;
                query = stop;
            }

            for (; query < stop; query++)
            {
                var value = new Vector<int>(byQuery[query]);
                do
                {
                    value.Store(byTarget + target);
                    target += Vector<int>.Count;
                }
                while (target < lasts[query]);
                target = lasts[query];
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void CutAtTargets(Band band)
    {
        Vector<int> target = Lanes.Numbers + new Vector<int>(First);
        int* starts = band.Starts.Start;
        int* ends = band.Ends.Start;
        bool meetsEarlier = meets == Meets.Earlier;
        for (nint k = 0, count = band.Targets; k < count; k += Vector<int>.Count)
        {
            Vector<int> next = target + Vector<int>.One;
            if (meetsEarlier)
            {
                Vector.Min(Vector.Load(starts + k), target).Store(starts + k);
                target.Store(ends + k);
            }
            else
            {
                next.Store(starts + k);
                Vector.Max(Vector.Load(ends + k), next).Store(ends + k);
            }

            target += new Vector<int>(Vector<int>.Count);
        }
    }

    /// <summary>As in windows with a step of one.</summary>
    [MethodImpl(Jit.Inline)]
    private bool HasOneTargetEach(int from, int count)
    {
        if (Queries - _query < count)
            return false;

        int* starts = targets.Starts.Start + _query;
        int* ends = targets.Ends.Start + _query;
        Vector<int> target = Lanes.Numbers + new Vector<int>(from);
        var end = new Vector<int>(from + count);
        Vector<int> faults = default;
        for (nint k = 0; k < count; k += Vector<int>.Count)
        {
            Vector<int> startsElsewhere = Vector.Load(starts + k) ^ target;
            Vector<int> endsElsewhere = Vector.Load(ends + k) ^ (target + Vector<int>.One);
            faults |= (startsElsewhere | endsElsewhere) & Vector.LessThan(target, end);
            target += new Vector<int>(Vector<int>.Count);
        }

        return faults == default;
    }

    [MethodImpl(Jit.Inline)]
    private void AddEach(long* sums, int count, long* changes)
    {
        nint k = 0;
        for (bool adds = sign > 0; k + Vector<long>.Count <= count; k += Vector<long>.Count)
        {
            Vector<long> change = Vector.Load(changes + k);
            (adds ? change + Vector.Load(sums + k) : change - Vector.Load(sums + k)).Store(changes + k);
        }

        for (; k < count; k++)
            changes[k] += sign * sums[k];
    }

    [MethodImpl(Jit.Hot)]
    private void AddRuns(long* sums, int from, int count, long* changes, Arena scratch)
    {
        long* before = scratch.Take<long>(count + 1).Start;
        before[0] = 0;
        RunningSums.Write(sums, before + 1, count);
        int* starts = targets.Starts.Start;
        int* ends = targets.Ends.Start;
        for (int query = _query; query < Queries && starts[query] < from + count; query++)
        {
            int start = Branchless.Max(starts[query] - from, 0);
            int end = Branchless.Min(ends[query] - from, count);
            changes[query] += sign * (before[end] - before[start]);
        }
    }
}
