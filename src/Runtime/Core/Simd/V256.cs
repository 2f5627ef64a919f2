using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RangeF.Core.Simd;

/// <summary>256-bit lanes.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct V256<T>(Vector256<T> lanes) : IVector<V256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> _lanes = lanes;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static V256<T> operator +(V256<T> a, V256<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V256<T> operator -(V256<T> a, V256<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V256<T> operator *(V256<T> a, V256<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V256<T> operator &(V256<T> a, V256<T> b) => new(a._lanes & b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V256<T> operator >>>(V256<T> a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Jit.Inline)]
    public static V256<T> Create(T value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static V256<T> Load(ref T source, nint offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Jit.Inline)]
    public static V256<T> AddIfGreater(V256<T> sum, V256<T> amount, V256<T> a, V256<T> b) =>
        new(sum._lanes + (Vector256.GreaterThan(a._lanes, b._lanes) & amount._lanes));

    [MethodImpl(Jit.Inline)]
    public static V256<T> AddIfEqual(V256<T> sum, V256<T> amount, V256<T> a, V256<T> b) =>
        new(sum._lanes + (Vector256.Equals(a._lanes, b._lanes) & amount._lanes));

    [MethodImpl(Jit.Inline)]
    public static V256<T> IfGreater(V256<T> a, V256<T> b, V256<T> then, V256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static V256<T> IfEqual(V256<T> a, V256<T> b, V256<T> then, V256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static unsafe V256<T> FromInts(int* source) => new(sizeof(T) switch
    {
        sizeof(long) => Vector256.WidenLower(Vector256.Load(source)).As<long, T>(),
        sizeof(int) => Vector256.Load(source).As<int, T>(),
        _ => Vector256.Narrow(Vector256.Load(source), Vector256.Load(source + Count / 2)).As<short, T>(),
    });

    [MethodImpl(Jit.Inline)]
    public static bool AreEqual(V256<T> a, V256<T> b) => a._lanes == b._lanes;

    [MethodImpl(Jit.Inline)]
    public void Store(ref T destination, nint offset) => _lanes.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Jit.Inline)]
    public T Sum() => Vector256.Sum(_lanes);
}
