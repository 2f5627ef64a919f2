using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// The right items between r and r₀, the nearest multiple of a block. F(p, r) is F(p, r₀) plus <see cref="Sign"/> times
/// their pairs.
/// </summary>
internal readonly struct Tail
{
    /// <summary>The points whose tails are looked up between two looks at the cancellation.</summary>
    public const int PointStride = 1 << 11;

    [MethodImpl(Jit.Inline)]
    public Tail(int r, int blockBits, int length)
    {
        Block = NearestBlock(r, blockBits);
        int beyond = r - Branchless.Min(Block << blockBits, length);

        // Without branches, as either side is as likely as the other.
        Sign = (beyond >> 31) | 1;
        Start = r - (beyond & ~(beyond >> 31));
        End = r - (beyond & (beyond >> 31));
    }

    /// <summary>r₀ in blocks. Where that is past the last item, the missing items count as nothing.</summary>
    public int Block { get; }

    public int Start { get; }

    public int End { get; }

    public int Sign { get; }

    [MethodImpl(Jit.Inline)]
    public static int NearestBlock(int r, int blockBits) => (r + ((1 << blockBits) >> 1)) >> blockBits;
}
