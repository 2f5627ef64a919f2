using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Trees;

namespace RangeF.Routes.Inversions;

/// <summary>
/// Counts the pairs i &lt; j of one series with key i > key j, in O(n log n). With no sum to keep for each item, a long
/// series can be dealt into buckets by value, in order: a pair is an inversion of buckets, or one within a bucket. No
/// tree then outgrows the cache, and the only large temporary is one copy of the keys.
/// </summary>
internal sealed unsafe class InversionCount
{
    /// <summary>The most keys that are ranked and counted in one go.</summary>
    public const int MostUndealt = RadixRanking.MostKeys;

    /// <summary>Two copies, as nearly all keys may share a bucket and be dealt again.</summary>
    public const int BytesPerKey = 16;

    /// <summary>About what ranking and counting report.</summary>
    public const int StepsPerKey = 22;

    private readonly Buffer<long> _keys;
    private readonly Work _work;
    private readonly KeyBuckets _buckets;
    private readonly Buffer<long> _dealt;
    private readonly Buffer<int> _bucketStarts;

    // For each stride and bucket: first the stride's keys there, and then those of all earlier strides.
    private readonly Buffer<int> _counts;
    private long _total;

    private InversionCount(Buffer<long> keys, KeyBounds bounds, Arena scratch, Work work)
    {
        _keys = keys;
        _work = work;
        _buckets = new KeyBuckets(keys, bounds, scratch);
        _dealt = scratch.Take<long>(keys.Length);
        _bucketStarts = scratch.Zeros<int>(_buckets.Count + 1);
        _counts = scratch.Take<int>(((keys.Length - 1) / Work.Stride + 1) * _buckets.Count);
    }

    public static long Count(Buffer<long> keys, Work work)
    {
        KeyBounds bounds = KeyBounds.Of(keys.Span);
        if (bounds.Span == 0)
            return 0;

        using var scratch = new Arena();
        if (keys.Length > MostUndealt)
            return new InversionCount(keys, bounds, scratch, work).Count();

        Buffer<int> ranks = scratch.Take<int>(keys.Length);
        return Count(ranks, Ranker.Rank(keys, bounds, ranks, scratch, work), scratch, work);
    }

    private static long Count(Buffer<int> ranks, int rankCount, Arena scratch, in Work work) => Lanes.Width switch
    {
        512 => Count<V512<uint>>(ranks, rankCount, scratch, work),
        256 => Count<V256<uint>>(ranks, rankCount, scratch, work),
        128 => Count<V128<uint>>(ranks, rankCount, scratch, work),
        _ => Count<Scalar<uint>>(ranks, rankCount, scratch, work),
    };

    [MethodImpl(Jit.Hot)]
    private static long Count<TVector>(Buffer<int> ranks, int rankCount, Arena scratch, in Work work)
        where TVector : unmanaged, IVector<TVector, uint>
    {
        var created = new LineTree<TVector, uint>(rankCount, sumsBelow: false, scratch, work);
        LineTree<TVector, uint> above = created;
        long total = 0;
        foreach (int rank in ranks.Span)
        {
            total += above.Matching(rank);
            above.Add(rank, 1);
        }

        work.Done(8 * ranks.Length);
        return total;
    }

    private long Count()
    {
        _work.ForStrides(_keys.Length, CountWithinStride);
        _total += CountAcrossStrides();
        _work.ForStrides(_keys.Length, Deal);
        _work.For(_buckets.Count, bucket =>
        {
            int start = _bucketStarts[bucket];
            Buffer<long> keys = _dealt.Slice(start, _bucketStarts[bucket + 1] - start);
            Interlocked.Add(ref _total, Count(keys, _work with { Threads = 1 }));
        });
        return _total;
    }

    private Span<int> CountsOfStride(int from) =>
        _counts.Span.Slice(from / Work.Stride * _buckets.Count, _buckets.Count);

    /// <summary>The inversions of buckets among a stride's keys.</summary>
    private void CountWithinStride(int from, int to)
    {
        using var scratch = new Arena();
        Buffer<int> buckets = scratch.Take<int>(to - from);
        CountsOfStride(from).Clear();
        _buckets.Classify(_keys.Span[from..to], buckets.Span, CountsOfStride(from));
        Interlocked.Add(ref _total, Count(buckets, _buckets.Count, scratch, _work));
    }

    /// <summary>The inversions of buckets between two strides. It also lays out the buckets.</summary>
    [MethodImpl(Jit.Hot)]
    private long CountAcrossStrides()
    {
        Span<int> sizes = _bucketStarts.Span[1..];
        long total = 0;
        foreach ((int from, _) in _work.Strides(_keys.Length))
        {
            Span<int> counts = CountsOfStride(from);
            long earlierAbove = 0;
            for (int bucket = counts.Length - 1; bucket >= 0; bucket--)
            {
                int own = counts[bucket];
                total += own * earlierAbove;
                earlierAbove += sizes[bucket];
                counts[bucket] = sizes[bucket];
                sizes[bucket] += own;
            }
        }

        for (int bucket = 1; bucket < sizes.Length; bucket++)
            sizes[bucket] += sizes[bucket - 1];

        return total;
    }

    /// <summary>Finding a key's bucket again costs less than the fresh memory to keep it in.</summary>
    [MethodImpl(Jit.Hot)]
    private void Deal(int from, int to)
    {
        Span<int> cursors = CountsOfStride(from);
        for (int bucket = 0; bucket < cursors.Length; bucket++)
            cursors[bucket] += _bucketStarts[bucket];

        KeyBuckets buckets = _buckets;
        long* dealt = _dealt.Start;
        foreach (long key in _keys.Span[from..to])
            KeyBuckets.Append(key, dealt + cursors[buckets.Of(key)]++);
    }
}
