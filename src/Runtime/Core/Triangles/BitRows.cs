using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// The dot product of two rows of bits, popcount(a AND b). .NET has no vector popcount for x86, so bytes are counted by
/// table lookup, behind carry-save adders that leave one lookup for every four vectors. At 128 bits, the scalar
/// instruction is the faster. ARM counts the ones of each byte itself.
/// </summary>
internal static class BitRows
{
    /// <summary>Rows are whole cache lines.</summary>
    public const int LineBits = 512;

    public const int LineWords = LineBits / 64;

    // The number of ones in each of 0 .. 15, a byte for each.
    private const ulong LowNibbleCounts = 0x0302020102010100;
    private const ulong HighNibbleCounts = 0x0403030203020201;

    private interface IBits<TVector>
        where TVector : struct
    {
        static abstract int Words { get; }

        static abstract TVector And(ref ulong a, ref ulong b, nint offset);

        /// <summary>Adds a and b to <paramref name="sum"/> in each bit position, and returns the carries.</summary>
        static abstract TVector CarrySave(ref TVector sum, TVector a, TVector b);

        /// <summary>Adds the number of ones in each word of the bits to that word of the counts.</summary>
        static abstract TVector AddOnes(TVector counts, TVector bits);

        static abstract TVector Double(TVector counts);

        static abstract int Sum(TVector counts);
    }

    /// <summary>The time for one line of both rows, in nanoseconds.</summary>
    public static double LineCost => Has512 ? 0.5 : Avx2.IsSupported ? 0.9 : 1.6;

    private static bool Has512
    {
        [MethodImpl(Jit.Inline)]
        get => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;
    }

    [MethodImpl(Jit.Inline)]
    public static int Dot(ref ulong a, ref ulong b, int lines) =>
        Has512 ? Dot<Bits512, Vector512<ulong>>(ref a, ref b, lines * LineWords)
        : Avx2.IsSupported ? Dot<Bits256, Vector256<ulong>>(ref a, ref b, lines * LineWords)
        : AdvSimd.IsSupported ? DotByBytes(ref a, ref b, lines * LineWords)
        : DotByWords(ref a, ref b, lines * LineWords);

    [MethodImpl(Jit.Inline)]
    private static int Dot<TBits, TVector>(ref ulong a, ref ulong b, nint words)
        where TBits : IBits<TVector>
        where TVector : struct
    {
        nint k = 0;
        nint step = TBits.Words;
        TVector counts = default;
        if (words >= 8 * step)
        {
            TVector ones = default;
            TVector twos = default;
            for (; k + 4 * step <= words; k += 4 * step)
            {
                TVector first = TBits.CarrySave(
                    ref ones, TBits.And(ref a, ref b, k), TBits.And(ref a, ref b, k + step));
                TVector second = TBits.CarrySave(
                    ref ones, TBits.And(ref a, ref b, k + 2 * step), TBits.And(ref a, ref b, k + 3 * step));
                counts = TBits.AddOnes(counts, TBits.CarrySave(ref twos, first, second));
            }

            counts = TBits.AddOnes(TBits.Double(TBits.AddOnes(TBits.Double(counts), twos)), ones);
        }

        for (; k < words; k += step)
            counts = TBits.AddOnes(counts, TBits.And(ref a, ref b, k));

        return TBits.Sum(counts);
    }

    [MethodImpl(Jit.Inline)]
    private static int DotByBytes(ref ulong a, ref ulong b, nint words)
    {
        Vector128<uint> counts = default;
        for (nuint k = 0; k < (nuint)words; k += LineWords)
        {
            Vector128<byte> line = Ones(ref a, ref b, k) + Ones(ref a, ref b, k + 2);
            line += Ones(ref a, ref b, k + 4) + Ones(ref a, ref b, k + 6);
            counts = AdvSimd.AddPairwiseWideningAndAdd(counts, AdvSimd.AddPairwiseWidening(line));
        }

        return (int)Vector128.Sum(counts);

        [MethodImpl(Jit.Inline)]
        static Vector128<byte> Ones(ref ulong a, ref ulong b, nuint k) =>
            AdvSimd.PopCount((Vector128.LoadUnsafe(ref a, k) & Vector128.LoadUnsafe(ref b, k)).AsByte());
    }

    [MethodImpl(Jit.Inline)]
    private static int DotByWords(ref ulong a, ref ulong b, nint words)
    {
        int count = 0;
        for (nint k = 0; k < words; k += 4)
        {
            count += Ones(ref a, ref b, k) + Ones(ref a, ref b, k + 1);
            count += Ones(ref a, ref b, k + 2) + Ones(ref a, ref b, k + 3);
        }

        return count;

        [MethodImpl(Jit.Inline)]
        static int Ones(ref ulong a, ref ulong b, nint k) =>
            BitOperations.PopCount(Unsafe.Add(ref a, k) & Unsafe.Add(ref b, k));
    }

    private readonly struct Bits512 : IBits<Vector512<ulong>>
    {
        // Truth tables of three inputs.
        private const byte Majority = 0xE8;
        private const byte Parity = 0x96;

        public static int Words => 8;

        [MethodImpl(Jit.Inline)]
        public static Vector512<ulong> And(ref ulong a, ref ulong b, nint offset) =>
            Vector512.LoadUnsafe(ref a, (nuint)offset) & Vector512.LoadUnsafe(ref b, (nuint)offset);

        [MethodImpl(Jit.Inline)]
        public static Vector512<ulong> CarrySave(ref Vector512<ulong> sum, Vector512<ulong> a, Vector512<ulong> b)
        {
            Vector512<ulong> carries = Avx512F.TernaryLogic(sum, a, b, Majority);
            sum = Avx512F.TernaryLogic(sum, a, b, Parity);
            return carries;
        }

        [MethodImpl(Jit.Inline)]
        public static Vector512<ulong> AddOnes(Vector512<ulong> counts, Vector512<ulong> bits)
        {
            Vector512<byte> nibble = Vector512.Create((byte)15);
            Vector512<byte> table = Vector512.Create(
                LowNibbleCounts, HighNibbleCounts, LowNibbleCounts, HighNibbleCounts,
                LowNibbleCounts, HighNibbleCounts, LowNibbleCounts, HighNibbleCounts).AsByte();
            Vector512<byte> low = Avx512BW.Shuffle(table, bits.AsByte() & nibble);
            Vector512<byte> high = Avx512BW.Shuffle(table, (bits >>> 4).AsByte() & nibble);
            return counts + Avx512BW.SumAbsoluteDifferences(low + high, Vector512<byte>.Zero).AsUInt64();
        }

        [MethodImpl(Jit.Inline)]
        public static Vector512<ulong> Double(Vector512<ulong> counts) => counts + counts;

        [MethodImpl(Jit.Inline)]
        public static int Sum(Vector512<ulong> counts) => Bits256.Sum(counts.GetLower() + counts.GetUpper());
    }

    private readonly struct Bits256 : IBits<Vector256<ulong>>
    {
        public static int Words => 4;

        [MethodImpl(Jit.Inline)]
        public static Vector256<ulong> And(ref ulong a, ref ulong b, nint offset) =>
            Vector256.LoadUnsafe(ref a, (nuint)offset) & Vector256.LoadUnsafe(ref b, (nuint)offset);

        [MethodImpl(Jit.Inline)]
        public static Vector256<ulong> CarrySave(ref Vector256<ulong> sum, Vector256<ulong> a, Vector256<ulong> b)
        {
            Vector256<ulong> either = a ^ b;
            Vector256<ulong> carries = (a & b) | (sum & either);
            sum ^= either;
            return carries;
        }

        [MethodImpl(Jit.Inline)]
        public static Vector256<ulong> AddOnes(Vector256<ulong> counts, Vector256<ulong> bits)
        {
            Vector256<byte> nibble = Vector256.Create((byte)15);
            Vector256<byte> table =
                Vector256.Create(LowNibbleCounts, HighNibbleCounts, LowNibbleCounts, HighNibbleCounts).AsByte();
            Vector256<byte> low = Avx2.Shuffle(table, bits.AsByte() & nibble);
            Vector256<byte> high = Avx2.Shuffle(table, (bits >>> 4).AsByte() & nibble);
            return counts + Avx2.SumAbsoluteDifferences(low + high, Vector256<byte>.Zero).AsUInt64();
        }

        [MethodImpl(Jit.Inline)]
        public static Vector256<ulong> Double(Vector256<ulong> counts) => counts + counts;

        [MethodImpl(Jit.Inline)]
        public static int Sum(Vector256<ulong> counts)
        {
            Vector128<ulong> half = counts.GetLower() + counts.GetUpper();
            return (int)(half + Sse2.UnpackHigh(half, half)).ToScalar();
        }
    }
}
