using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Core.Trees;

namespace RangeF.Core.Bands;

/// <summary>
/// Walks along a band's sources, and adds each to the totals by key. A target's sum is what matches it at its end, less
/// what matched it at its start. No source is ever taken out, as a look costs far less than a change. Cells may wrap
/// around, so long as that difference fits them.
/// </summary>
internal sealed unsafe class BandSweep : IKeyedKernel
{
    // Far enough for a fetch from memory to arrive, and within the margin of a buffer.
    private const int PrefetchDistance = 16;

    // A step takes a few nanoseconds.
    private const int Stride = Work.Stride / 2;

    private readonly Band _band;
    private readonly int* _targetKeys;
    private readonly int* _sourceKeys;
    private readonly long* _weights;
    private readonly long* _sums;
    private readonly int _keyCount;
    private readonly Work _work;
    private int _source;
    private int _started;
    private int _ended;

    private BandSweep(SmallKeys keys, in Band band, Buffer<long> weights, Buffer<long> sums, in Work work)
    {
        (Buffer<int> targetKeys, Buffer<int> sourceKeys) = band.Cut(keys.Left, keys.Right);
        _band = band;
        _source = band.FirstSource;
        _targetKeys = targetKeys.Start;
        _sourceKeys = sourceKeys.Start - _source;
        _weights = band.OfSources(weights).Start - _source;
        _sums = sums.Start;
        _keyCount = keys.Count;
        _work = work;
        MostWeight = weights.IsMissing ? band.Sources : KeyTotals.AnyWeight;
    }

    public long MostWeight { get; }

    /// <summary>Missing weights are all ones.</summary>
    public static void Sum(
        Relation relation, SmallKeys keys, in Band band, Buffer<long> weights, Buffer<long> sums, in Work work) =>
        new KeyTotals(relation, keys.Count, work, isReversed: band.TargetsAreLeft)
            .Run(new BandSweep(keys, band, weights, sums, work));

    /// <summary>Cells of 64 bits take the weights, and narrower ones count.</summary>
    public void Run<TTotals, T>(Func<TTotals> create)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        TTotals totals = create();
        bool outgrowsCache = Lanes.OutgrowsCache((long)_keyCount * sizeof(T));

        // Nothing matches yet at the first start, which in a whole table is every target's.
        ReadOnlySpan<int> starts = _band.Starts.Span;
        int later = starts[^1] == _source ? -1 : starts.IndexOfAnyExcept(_source);
        _started = later < 0 ? starts.Length : later;
        foreach ((int from, int to) in _work.Strides(_started))
            new Span<long>(_sums + from, to - from).Clear();

        while (_ended < starts.Length)
        {
            long before = (long)_source + _started + _ended;
            if (outgrowsCache)
                Advance<TTotals, T, Yes>(totals);
            else
                Advance<TTotals, T, No>(totals);

            _work.Done((outgrowsCache ? 8 : 5) * ((long)_source + _started + _ended - before));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static nint Key<TTotals, T, TPrefetch>(TTotals totals, int* keys, nint item)
        where TTotals : struct, IKeyTotals<T>
        where TPrefetch : struct, IFlag
    {
        if (TPrefetch.IsSet)
            totals.Prefetch(keys[item + PrefetchDistance]);

        return keys[item];
    }

    /// <summary>Goes on until a stride of sources is added, or a stride of targets is started or ended.</summary>
    [MethodImpl(Jit.Hot)]
    private void Advance<TTotals, T, TPrefetch>(in TTotals shared)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
        where TPrefetch : struct, IFlag
    {
        TTotals totals = shared;
        nint source = _source;
        nint started = _started;
        nint ended = _ended;
        nint mostSource = source + Stride;
        nint mostEnded = Math.Min(ended + Stride, _band.Targets);
        nint mostStarted = Math.Min(started + Stride, _band.Targets);
        for (; source < mostSource; source++)
        {
            for (; started < mostStarted && _band.Starts.Start[started] == source; started++)
            {
                T atStart = totals.Matching(Key<TTotals, T, TPrefetch>(totals, _targetKeys, started));
                _sums[started] = long.CreateTruncating(atStart);
            }

            // The next stride's targets may start here too.
            if (started == mostStarted && started < _band.Targets)
                break;

            for (; ended < mostEnded && _band.Ends.Start[ended] == source; ended++)
            {
                T atEnd = totals.Matching(Key<TTotals, T, TPrefetch>(totals, _targetKeys, ended));
                long* sum = _sums + ended;
                *sum = long.CreateTruncating(atEnd - T.CreateTruncating(*sum));
            }

            if (ended == mostEnded)
                break;

            T weight = sizeof(T) == sizeof(long) ? T.CreateTruncating(_weights[source]) : T.One;
            totals.Add(Key<TTotals, T, TPrefetch>(totals, _sourceKeys, source), weight);
        }

        _source = (int)source;
        _started = (int)started;
        _ended = (int)ended;
    }
}
