using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>For kernels that are made of others: buffers of partial sums, one for each channel.</summary>
internal static unsafe class PartialSums
{
    public static Buffer<long>[] Take(int channels, int length, Arena arena)
    {
        var buffers = new Buffer<long>[channels];
        foreach (ref Buffer<long> buffer in buffers.AsSpan())
            buffer = arena.Take<long>(length);

        return buffers;
    }

    /// <summary>sums += sign · parts</summary>
    public static void Add(ReadOnlySpan<Buffer<long>> sums, Buffer<long>[] parts, long sign, in Work work)
    {
        for (int channel = 0; channel < parts.Length; channel++)
        {
            long* sum = sums[channel].Start;
            long* part = parts[channel].Start;
            work.ForStrides(parts[channel].Length, (from, to) => Add(sum, part, sign, from, to));
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Add(long* sums, long* parts, long sign, nint from, nint to)
    {
        for (nint k = from; k < to; k++)
            sums[k] += sign * parts[k];
    }
}
