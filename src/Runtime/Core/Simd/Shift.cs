using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RangeF.Core.Simd;

/// <summary>
/// A number of bits, from 0 to 63, by which a loop shifts its vectors. The JIT would move a plain int into a vector
/// register on every turn.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Shift(int bits)
{
    private readonly int _bits = bits;
    private readonly Vector<ulong> _lanes = new((ulong)bits);

    [MethodImpl(Jit.Inline)]
    public Vector<long> Left(Vector<long> values) =>
        Avx2.IsSupported && Vector<long>.Count == Vector256<long>.Count
            ? Avx2.ShiftLeftLogicalVariable(values.AsVector256(), _lanes.AsVector256()).AsVector()
            : values << _bits;

    [MethodImpl(Jit.Inline)]
    public Vector<long> Right(Vector<long> values) =>
        Avx512F.VL.IsSupported && Vector<long>.Count == Vector256<long>.Count
            ? Avx512F.VL.ShiftRightArithmeticVariable(values.AsVector256(), _lanes.AsVector256()).AsVector()
            : values >> _bits;
}
