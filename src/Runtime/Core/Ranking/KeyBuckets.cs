using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Cuts many keys by their <see cref="Quantiles"/> into buckets that fit the cache. Each bucket spans a fraction of the
/// keys' bounds, so cutting a large one again soon comes to an end.
/// </summary>
internal readonly unsafe struct KeyBuckets
{
    private const int CodeBits = 24;

    // A bucket of about 2¹⁴ keys is ranked within the second-level cache.
    private const int KeysPerBucketBits = 14;

    // More streams than this miss the cache and the page table on every write.
    private const int MostBucketBits = 11;
    private const int LeastBucketBits = 4;

    private readonly Quantiles _quantiles;
    private readonly int _shift;

    public KeyBuckets(Buffer<long> keys, KeyBounds bounds, Arena scratch)
    {
        int lengthBits = BitOperations.Log2((uint)keys.Length) + 1;
        _shift = CodeBits - Math.Clamp(lengthBits - KeysPerBucketBits, LeastBucketBits, MostBucketBits);
        _quantiles = new Quantiles(keys, bounds, CodeBits, scratch);
    }

    public int Count => 1 << (CodeBits - _shift);

    /// <summary>Writes to one of many streams, more than the processor follows by itself.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Append(long key, long* place)
    {
        *place = key;
        Lanes.Prefetch(ref place[Lanes.CacheLine / sizeof(long)]);
    }

    [MethodImpl(Jit.Inline)]
    public int Of(long key) => (int)(_quantiles.Code(key) >> _shift);

    /// <summary>Writes each key's bucket, and adds to the buckets' counts.</summary>
    [MethodImpl(Jit.Hot)]
    public void Classify(ReadOnlySpan<long> keys, Span<int> buckets, Span<int> counts)
    {
        KeyBuckets inRegisters = this;
        buckets = buckets[..keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            int bucket = inRegisters.Of(keys[i]);
            buckets[i] = bucket;
            counts[bucket]++;
        }
    }
}
