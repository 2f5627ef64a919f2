using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>
/// Estimates where a key stands among all, as a code of a few bits that never falls as the key rises. The keys' span is
/// cut into equal cells, and each cell gets as many codes as a sample suggests. So the codes are spread evenly even
/// where the keys are not: the top 12 bits of doubles hardly vary.
/// </summary>
internal readonly unsafe struct Quantiles
{
    // Gives each power of two of doubles about one cell, and the table stays in the first-level cache.
    private const int MostCellBits = 11;

    // A cell's first code is in the high half, and its number of codes in the low half.
    private readonly ulong* _cells;
    private readonly long _min;
    private readonly int _unusedBits;
    private readonly int _fractionBits;

    /// <summary>
    /// The codes are below 2^<paramref name="codeBits"/>, which is well above the number of keys, or 2²⁴.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Quantiles(Buffer<long> keys, KeyBounds bounds, int codeBits, Arena scratch)
    {
        int cellBits = Math.Min(MostCellBits, BitOperations.Log2((uint)keys.Length) - 1);
        _min = bounds.Min;
        _unusedBits = BitOperations.LeadingZeroCount(bounds.Span | 1);
        _fractionBits = 32 - cellBits;
        int cellCount = (int)(Scaled(bounds.Max) >> 32) + 1;
        ulong* cells = scratch.Zeros<ulong>(cellCount).Start;
        _cells = cells;

        // An odd step falls in with few periods of the data.
        int step = Math.Clamp(keys.Length >> (cellBits + 1), 2, 64) | 1;
        ulong samples = 0;
        for (long i = 0; i < keys.Length; i += step)
        {
            cells[Scaled(keys.Start[i]) >> 32]++;
            samples++;
        }

        // A quarter of the codes are shared equally. However wrong the sample, keys with close codes are then close.
        ulong quarter = 1UL << (codeBits - 2);
        ulong leastCodes = (quarter - 1) / (ulong)cellCount;
        ulong codesPerSample = (3 * quarter << 32) / samples;
        ulong first = 0;
        for (int cell = 0; cell < cellCount; cell++)
        {
            ulong codes = leastCodes + (cells[cell] * codesPerSample >> 32);
            cells[cell] = first << 32 | codes;
            first += codes;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Encode(ReadOnlySpan<long> keys, uint* codes)
    {
        Quantiles inRegisters = this;
        for (int i = 0; i < keys.Length; i++)
            codes[(uint)i] = inRegisters.Code(keys[i]);
    }

    [MethodImpl(Jit.Inline)]
    public uint Code(long key)
    {
        ulong scaled = Scaled(key);
        ulong cell = _cells[scaled >> 32];
        return (uint)((cell + (ulong)(uint)scaled * (uint)cell) >> 32);
    }

    /// <summary>The key's cell in the high half, and its place within the cell in the low half.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong Scaled(long key) => (ulong)(key - _min) << _unusedBits >> _fractionBits;
}
