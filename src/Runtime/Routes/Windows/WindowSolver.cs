using System.Text;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Core.Totals;
using static RangeF.Routes.Wording;

namespace RangeF.Routes.Windows;

/// <summary>Shares a batch's segments out among the threads.</summary>
internal sealed class WindowSolver : ISolver
{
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
    private Work _work;
    private int _waveTerms = int.MaxValue;

    public WindowSolver(Dataset data, PinnedQueries queries, List<Segment> segments, Work work)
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

    public int Threads { get; private set; }

    private long Items { get; }

    public TSum[] Sum<TSum>(in Call call)
    {
        TSum[] sums = GC.AllocateUninitializedArray<TSum>(_queries.Count);
        _work.Expect(Items);
        int taken = -1;
        int? overflowed = Threads == 1 ? SumSegments(sums, ref taken, _work) : SumOnThreads(sums);
        return overflowed is int index ? throw call.Queries.Overflow<TSum>(index) : sums;
    }

    public void Describe<TSum>(in Call call, StringBuilder text)
    {
        int waves = (_data.Function.Terms.Count - 1) / _waveTerms + 1;
        text.Append(Some(Threads, "thread")).AppendWaves(waves).AppendLine();
        text.Append("Sliding, in " + Some(Segments.Count, "segment"));
        text.Append(" of up to " + Some(Largest.Items, "value") + ":");
        foreach (BandSize size in SizesIn(Largest))
            text.AppendTerm(size.HasEquality, size.Comparisons, size.Channels).Append(BandSolver.Describe(size));
    }

    /// <summary>What each term asks of the kernels in a segment.</summary>
    private List<BandSize> SizesIn(Segment segment)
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
                : Limb.CountFor(stretch.PrecisionOf(product.Left), TargetSums.LimbBits(width)));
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

            var solver = new SegmentSolver(_data, _queries, segment, _waveTerms, memory, stage);
            if (solver.Solve(sums.AsSpan(segment.First, segment.Count)) is int overflowed)
                return segment.First + overflowed;

            stage.Finish();
        }

        return null;
    }

    private double StepsIn(Segment segment) => (segment.Count == 1 ? 1 : 2)
        * SizesIn(segment).Sum(
            size => BandSolver.Cost(size) + (double)StepsPerChannel * size.Targets * (size.Counts + size.Weighted));

    /// <summary>Keeps as many threads as fit term by term, and then as many terms in a wave as fit those.</summary>
    public bool TryFitMemory()
    {
        long mostQueries = 0;
        foreach (Segment segment in Segments)
            mostQueries = Math.Max(mostQueries, segment.Count);

        double items = (double)Largest.Items + mostQueries;
        if (RoomPerItem(MostBytesPerItem * _data.Length) >= MostBytesPerItem)
            return true;

        long columns = _data.BytesPerItem * _data.Length;
        long besideKeys = MeasuredBytesPerItem();
        long least = besideKeys + Conditions.BytesPerItem(_data.Function, waveTerms: 1);
        while (Threads > 1 && RoomPerItem(columns) < least)
            _work = _work with { Threads = --Threads };

        _waveTerms = Conditions.WaveTermsWithin(_data.Function, RoomPerItem(columns) - besideKeys);
        return RoomPerItem(columns) >= least;

        // A segment's changes lie in one buffer.
        double RoomPerItem(long shared) =>
            Math.Min(((_work.MemoryBytes - shared) / Threads - FixedBytes) / items, Chunk.MostBytes / mostQueries);
    }

    /// <summary>
    /// A term's weights and sums wait together, and the changes have a place for each digit of the widest product.
    /// </summary>
    private long MeasuredBytesPerItem()
    {
        using var memory = new Workspace();
        var stretch = new Stretch(
            _data, Largest.UnionStart, Largest.UnionEnd - Largest.UnionStart, memory.Segment, memory.Scratch);
        int limbBits = TargetSums.LimbBits(Largest.Items);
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
        return bands + KernelBytes() + 2 * sizeof(long) * (limbs + sum.Bits / Digits.Bits);
    }

    private int KernelBytes() =>
        _data.Function.Terms.Exists(term => term.Equalities.Count + term.Orders.Count > 1) ? KernelBytesWithSeveral
        : KernelBytesPerColumn * (_data.Function.Keys.TrueForAll(keys => keys.Left == keys.Right) ? 1 : 2);
}
