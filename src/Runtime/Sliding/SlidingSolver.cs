using RangeF.Bands;
using RangeF.Exact;
using RangeF.Execution;
using RangeF.Formulas;
using RangeF.Problems;
using RangeF.Terms;

namespace RangeF.Sliding;

/// <summary>
/// Answers batches whose ranges only move forward: windows, groups, splits and whole tables. Each item enters the sums
/// once and leaves them once, so the work is near-linear, and falls into segments that threads share out.
/// </summary>
internal sealed class SlidingSolver
{
    // A batch that jumps back starts anew each time. Up to so many visits to each item and query, that still beats the
    // plans for arbitrary ranges, which need several passes to start. Those are many more with a second comparison.
    private const int MostVisits = 4;
    private const int MostVisitsWithLevels = 32;

    // Shorter segments would spend too much on starting. A single count keeps so little for each item that more of them
    // fit the cache, which it uses if that leaves every thread several segments, and memory is plentiful.
    private const int LeastItems = 4096;
    private const int LeastLightItems = 16_000;

    // Starting on a segment costs about as much as those plans spend on this many items of short ranges.
    private const int StartItems = 2000;

    // With so many items to a query, a plan's one pass beats the four moves between overlapping windows.
    private const int LeastItemsPerSparseQuery = 50;

    // An item's band and total in one move.
    private const int BytesPerMove = 16;

    // What a kernel takes for an item: for each column of keys of a single predicate, and for several predicates.
    private const int KernelBytesPerColumn = 24;
    private const int KernelBytesWithSeveral = 96;

    // No weight has more limbs and places than fit this.
    private const long MostBytesPerItem = 1 << 16;

    private const long FixedBytes = 1 << 20;

    // What multiplying out one channel takes for each target.
    private const int StepsPerChannel = 4;

    private readonly Dataset _data;
    private readonly PinnedQueries _queries;
    private readonly Work _work;

    private SlidingSolver(Dataset data, PinnedQueries queries, List<Segment> segments, Work work)
    {
        _data = data;
        _queries = queries;
        _work = work;
        Segments = segments;
        Largest = segments[0];
        foreach (Segment segment in segments)
        {
            Items += segment.Items;
            Largest = segment.Items > Largest.Items ? segment : Largest;
        }

        Threads = Math.Min(segments.Count, work.RunsFor(8 * Items));
    }

    public List<Segment> Segments { get; }

    public Segment Largest { get; }

    public int Threads { get; }

    private long Items { get; }

    /// <summary>
    /// Null if the batch does not slide well, or if its largest segments would not fit the memory limit.
    /// </summary>
    public static SlidingSolver? For(Dataset data, PinnedQueries queries, bool neverFalls, Work work)
    {
        int visits = data.Function.MostComparisons > 1 ? MostVisitsWithLevels : MostVisits;
        double mostItems = neverFalls || work.Tuning.SlidingItems is not null
            ? double.PositiveInfinity
            : visits * ((double)data.Length + queries.Count) + StartItems;
        bool isLight = SegmentSolver.IsInversionCount(data.Function)
            && Math.Min(data.Length, work.MemoryBytes >> 10) >= 4L * work.Threads * LeastLightItems;
        int leastItems = isLight ? LeastLightItems : LeastItems;
        if (queries.Count == 0
            || Segment.Cut(queries, neverFalls, leastItems, mostItems, StartItems, work) is not { } segments)
        {
            return null;
        }

        var solver = new SlidingSolver(data, queries, segments, work);
        return !solver.CountsBetweenSparseWindows() && solver.FitsMemory() ? solver : null;
    }

    /// <summary>The sums, and the first query whose sum does not fit, if there is one.</summary>
    public (TSum[] Sums, int? Overflowed) Sum<TSum>()
    {
        TSum[] sums = GC.AllocateUninitializedArray<TSum>(_queries.Count);
        _work.Expect(Items);
        if (Threads == 1)
        {
            int taken = -1;
            return (sums, SumSegments(sums, ref taken, _work));
        }

        return (sums, SumOnThreads(sums));
    }

    /// <summary>What each term asks of the kernels in a segment.</summary>
    public List<BandSize> SizesIn(Segment segment)
    {
        using var memory = new Workspace();
        var stretch = new Stretch(
            _data, segment.UnionStart, segment.UnionEnd - segment.UnionStart, memory.Segment, memory.Scratch);
        Query middle = _queries[segment.First + segment.Count / 2];
        int width = Math.Max(middle.LeftEnd - middle.LeftStart, middle.RightEnd - middle.RightStart);
        bool isRectangle = _queries.IsWithin
            ? SegmentSolver.SortsTable(_data.Function, segment, _work)
            : segment.Count == 1 || width == segment.Items;
        return _data.Function.Terms.ConvertAll(term =>
        {
            int counts = term.Weights.Count(product => product.Left.IsOne);
            int weighted = term.Weights.Sum(product => product.Left.IsOne
                ? 0
                : Limb.CountFor(stretch.PrecisionOf(product.Left), SegmentSolver.LimbBits(width)));
            return new BandSize(
                term.Equalities.Count > 0,
                term.Orders.Count,
                segment.Items,
                segment.Items,
                width,
                isRectangle,
                counts,
                weighted);
        });
    }

    private int? SumOnThreads<TSum>(TSum[] sums)
    {
        int taken = -1;
        var overflows = new int?[Threads];
        Work each = _work with { Threads = _work.Threads / Threads };
        _work.For(Threads, thread => overflows[thread] = SumSegments(sums, ref taken, each));
        return overflows.Min();
    }

    /// <summary>Takes segments in order, until none is left or one has a sum that does not fit.</summary>
    private int? SumSegments<TSum>(TSum[] sums, ref int taken, Work work)
    {
        using var memory = new Workspace();
        for (int index = Interlocked.Increment(ref taken);
            index < Segments.Count;
            index = Interlocked.Increment(ref taken))
        {
            Segment segment = Segments[index];
            Work stage = work.Stage(segment.Items);
            if (stage.HasProgress)
                stage.Expect(StepsIn(segment));

            var solver = new SegmentSolver(_data, _queries, segment, memory, stage);
            if (solver.Solve(sums.AsSpan(segment.First, segment.Count)) is int overflowed)
                return segment.First + overflowed;

            stage.Finish();
        }

        return null;
    }

    private double StepsIn(Segment segment) => (segment.Count == 1 ? 1 : 2)
        * SizesIn(segment).Sum(
            size => BandSolver.Cost(size) + (double)StepsPerChannel * size.Targets * (size.Counts + size.Weighted));

    private bool CountsBetweenSparseWindows()
    {
        bool isSparse = Largest.Count > 1 && Largest.Items >= (long)LeastItemsPerSparseQuery * Largest.Count;
        if (_queries.IsWithin || !isSparse || _work.Tuning.SlidingItems is not null)
            return false;

        Query first = _queries[Largest.First];
        Query next = _queries[Largest.First + 1];
        bool overlap = next.LeftStart < first.LeftEnd && next.RightStart < first.RightEnd;
        bool startsMove = next.LeftStart > first.LeftStart && next.RightStart > first.RightStart;
        return overlap
            && startsMove
            && _data.Function.Terms is [{ Equalities: [], Orders: [_], Weights: [var only] }]
            && only is { Left.IsOne: true, Right.IsOne: true };
    }

    private bool FitsMemory()
    {
        long mostQueries = 0;
        foreach (Segment segment in Segments)
            mostQueries = Math.Max(mostQueries, segment.Count);

        double items = (double)Largest.Items + mostQueries;
        return Fits(MostBytesPerItem * _data.Length, MostBytesPerItem)
            || Fits(_data.BytesPerItem * _data.Length, MeasuredBytesPerItem());

        // A segment's changes lie in one buffer.
        bool Fits(double columns, long perItem) =>
            columns + Threads * (FixedBytes + items * perItem) <= _work.MemoryBytes
                && mostQueries * perItem <= Chunk.MostBytes;
    }

    /// <summary>
    /// A term's weights and sums wait together, and the changes have a place for each digit of the widest product.
    /// </summary>
    private long MeasuredBytesPerItem()
    {
        if (_queries is { IsWithin: true, Count: 1 } && SegmentSolver.IsInversionCount(_data.Function))
            return Conditions.BytesPerItem(_data.Function) + Inversions.BytesPerKey;

        using var memory = new Workspace();
        var stretch = new Stretch(
            _data, Largest.UnionStart, Largest.UnionEnd - Largest.UnionStart, memory.Segment, memory.Scratch);
        int limbBits = SegmentSolver.LimbBits(Largest.Items);
        long limbs = 0;
        Precision sum = Precision.Zero;
        foreach (CompiledTerm term in _data.Function.Terms)
        {
            long termLimbs = 0;
            foreach (WeightProduct product in term.Weights)
            {
                Precision left = stretch.PrecisionOf(product.Left);
                Precision right = stretch.PrecisionOf(product.Right);
                termLimbs += Math.Max(Limb.CountFor(left, limbBits), Limb.CountFor(right, limbBits));
                sum += product.Coefficient.Precision * left * right;
            }

            limbs = Math.Max(limbs, termLimbs);
        }

        long bands = BytesPerMove * (_queries.Count > 1 ? 4 : _data.Function.MostComparisons > 1 ? 2 : 1);
        return bands + KernelBytes() + Conditions.BytesPerItem(_data.Function)
            + 2 * sizeof(long) * (limbs + sum.Bits / Digits.Bits);
    }

    private int KernelBytes() =>
        _data.Function.Terms.Exists(term => term.Equalities.Count + term.Orders.Count > 1) ? KernelBytesWithSeveral
        : KernelBytesPerColumn * (_data.Function.Keys.TrueForAll(keys => keys.Left == keys.Right) ? 1 : 2);
}
