using System.Numerics;
using System.Runtime.CompilerServices;

namespace RangeF.Core.Simd;

/// <summary>One lane, for processors without vectors and for arrays shorter than one.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Scalar<T>(T lane) : IVector<Scalar<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly T _lane = lane;

    public static int Count => 1;

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> operator +(Scalar<T> a, Scalar<T> b) => new(a._lane + b._lane);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> operator -(Scalar<T> a, Scalar<T> b) => new(a._lane - b._lane);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> operator *(Scalar<T> a, Scalar<T> b) => new(a._lane * b._lane);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> operator &(Scalar<T> a, Scalar<T> b) => new(a._lane & b._lane);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> operator >>>(Scalar<T> a, int bits) => new(a._lane >>> bits);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> Create(T value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> Load(ref T source, nint offset) => new(Unsafe.Add(ref source, offset));

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> AddIfGreater(Scalar<T> sum, Scalar<T> amount, Scalar<T> a, Scalar<T> b) =>
        sum + (amount & Mask(a._lane > b._lane));

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> AddIfEqual(Scalar<T> sum, Scalar<T> amount, Scalar<T> a, Scalar<T> b) =>
        sum + (amount & Mask(a._lane == b._lane));

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> IfGreater(Scalar<T> a, Scalar<T> b, Scalar<T> then, Scalar<T> otherwise) =>
        otherwise + ((then - otherwise) & Mask(a._lane > b._lane));

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> IfEqual(Scalar<T> a, Scalar<T> b, Scalar<T> then, Scalar<T> otherwise) =>
        otherwise + ((then - otherwise) & Mask(a._lane == b._lane));

    [MethodImpl(Jit.Inline)]
    public static unsafe Scalar<T> FromInts(int* source) => new(T.CreateTruncating(*source));

    [MethodImpl(Jit.Inline)]
    public static bool AreEqual(Scalar<T> a, Scalar<T> b) => a._lane == b._lane;

    [MethodImpl(Jit.Inline)]
    public void Store(ref T destination, nint offset) => Unsafe.Add(ref destination, offset) = _lane;

    [MethodImpl(Jit.Inline)]
    public T Sum() => _lane;

    [MethodImpl(Jit.Inline)]
    private static Scalar<T> Mask(bool condition) => new(T.CreateTruncating(-(condition ? 1 : 0)));
}
