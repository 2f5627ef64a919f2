using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Ranks more keys than fit the cache, on all threads. The keys are dealt into <see cref="KeyBuckets"/>, and each
/// bucket is ranked on its own. Dealing again, in the same order, then collects the ranks. So no position travels with
/// a key, and all memory outside a bucket is read and written in streams.
/// </summary>
internal sealed unsafe class BucketRanking
{
    private readonly Buffer<long> _keys;
    private readonly Work _work;
    private readonly KeyBuckets _buckets;
    private readonly int _runs;

    // Holds each key's bucket until its rank is known.
    private readonly Buffer<int> _ranks;

    // The keys by bucket. A bucket's own ranks replace the first half of its keys.
    private readonly Buffer<long> _dealt;
    private readonly Buffer<int> _bucketStarts;
    private readonly Buffer<int> _firstRanks;

    // For each run of the keys and each bucket: first a count, and then the place of the next key or rank.
    private readonly Buffer<int> _keyCursors;
    private readonly Buffer<long> _rankCursors;

    public BucketRanking(Buffer<long> keys, KeyBounds bounds, Buffer<int> ranks, Arena scratch, Work work)
    {
        _keys = keys;
        _ranks = ranks;
        _work = work;
        _buckets = new KeyBuckets(keys, bounds, scratch);
        _runs = work.RunsFor(keys.Length);
        _dealt = scratch.Take<long>(keys.Length);
        _bucketStarts = scratch.Take<int>(Buckets + 1);
        _firstRanks = scratch.Take<int>(Buckets);
        _keyCursors = scratch.Zeros<int>(_runs * Buckets);
        _rankCursors = scratch.Take<long>(_runs * Buckets);
    }

    private int Buckets => _buckets.Count;

    public int Rank()
    {
        Passes.Run(_keys.Length, _runs, _work, Classify);
        PlaceCursors();
        Passes.Run(_keys.Length, _runs, _work, Deal);
        _work.For(Buckets, RankBucket);

        int count = 0;
        foreach (ref int firstRank in _firstRanks.Span)
        {
            int distinct = firstRank;
            firstRank = count;
            count += distinct;
        }

        Passes.Run(_keys.Length, _runs, _work, Collect);
        return count;
    }

    private void Classify(int run, int from, int to) =>
        _buckets.Classify(_keys.Span[from..to], _ranks.Span[from..to], _keyCursors.Span.Slice(run * Buckets, Buckets));

    private void PlaceCursors()
    {
        int place = 0;
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            _bucketStarts[bucket] = place;
            for (int cursor = bucket; cursor < _keyCursors.Length; cursor += Buckets)
            {
                int count = _keyCursors[cursor];
                _keyCursors[cursor] = place;
                _rankCursors[cursor] = (long)_bucketStarts[bucket] + place;
                place += count;
            }
        }

        _bucketStarts[Buckets] = place;
    }

    [MethodImpl(Jit.Hot)]
    private void Deal(int run, int from, int to)
    {
        long* keys = _keys.Start;
        uint* buckets = (uint*)_ranks.Start;
        int* cursors = _keyCursors.Start + run * Buckets;
        long* dealt = _dealt.Start;
        for (nint i = from; i < to; i++)
            KeyBuckets.Append(keys[i], dealt + cursors[buckets[i]]++);
    }

    /// <summary>Leaves the bucket's number of distinct keys where its first rank will be.</summary>
    private void RankBucket(int bucket)
    {
        Buffer<long> keys = _dealt.Slice(_bucketStarts[bucket], _bucketStarts[bucket + 1] - _bucketStarts[bucket]);
        using var scratch = new Arena();
        Buffer<int> ranks = scratch.Take<int>(keys.Length);
        _firstRanks[bucket] = Ranker.Rank(keys, KeyBounds.Of(keys.Span), ranks, scratch, _work with { Threads = 1 });
        ranks.Span.CopyTo(new Span<int>(keys.Start, keys.Length));
    }

    [MethodImpl(Jit.Hot)]
    private void Collect(int run, int from, int to)
    {
        int* ranks = _ranks.Start;
        long* cursors = _rankCursors.Start + run * Buckets;
        int* firstRanks = _firstRanks.Start;
        int* bucketRanks = (int*)_dealt.Start;
        for (nint i = from; i < to; i++)
        {
            uint bucket = (uint)ranks[i];
            int* place = bucketRanks + cursors[bucket]++;
            ranks[i] = firstRanks[bucket] + *place;
            Lanes.Prefetch(ref place[Lanes.CacheLine / sizeof(int)]);
        }
    }
}
