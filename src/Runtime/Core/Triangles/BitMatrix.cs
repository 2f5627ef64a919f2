using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>A square matrix of bits, at first zeros, whose rows are whole cache lines.</summary>
internal readonly unsafe struct BitMatrix
{
    private readonly ulong* _words;

    public BitMatrix(int size, Arena arena, Work work)
    {
        Lines = LinesFor(size);
        int words = checked(size * Lines * BitRows.LineWords);
        _words = (words < Work.Stride ? arena.Zeros<ulong>(words) : arena.Zeros<ulong>(words, work)).Start;
    }

    /// <summary>The cache lines of a row.</summary>
    public int Lines { get; }

    public static int LinesFor(int size) => (size + BitRows.LineBits - 1) / BitRows.LineBits;

    public static long Bytes(int size) => (long)size * LinesFor(size) * Lanes.CacheLine;

    [MethodImpl(Jit.Inline)]
    public ref ulong Row(int row) => ref _words[(nint)row * Lines * BitRows.LineWords];

    [MethodImpl(Jit.Inline)]
    public void Set(int row, int column) => Unsafe.Add(ref Row(row), column >> 6) |= 1UL << column;
}
