using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RangeF.Core.Simd;

/// <summary>128-bit lanes.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct V128<T>(Vector128<T> lanes) : IVector<V128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> _lanes = lanes;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static V128<T> operator +(V128<T> a, V128<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V128<T> operator -(V128<T> a, V128<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V128<T> operator *(V128<T> a, V128<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V128<T> operator &(V128<T> a, V128<T> b) => new(a._lanes & b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V128<T> operator >>>(V128<T> a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Jit.Inline)]
    public static V128<T> Create(T value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static V128<T> Load(ref T source, nint offset) => new(Vector128.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Jit.Inline)]
    public static V128<T> AddIfGreater(V128<T> sum, V128<T> amount, V128<T> a, V128<T> b) =>
        new(sum._lanes + (Vector128.GreaterThan(a._lanes, b._lanes) & amount._lanes));

    [MethodImpl(Jit.Inline)]
    public static V128<T> AddIfEqual(V128<T> sum, V128<T> amount, V128<T> a, V128<T> b) =>
        new(sum._lanes + (Vector128.Equals(a._lanes, b._lanes) & amount._lanes));

    [MethodImpl(Jit.Inline)]
    public static V128<T> IfGreater(V128<T> a, V128<T> b, V128<T> then, V128<T> otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static V128<T> IfEqual(V128<T> a, V128<T> b, V128<T> then, V128<T> otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static unsafe V128<T> FromInts(int* source) => new(sizeof(T) switch
    {
        sizeof(long) => Vector128.WidenLower(Vector128.Load(source)).As<long, T>(),
        sizeof(int) => Vector128.Load(source).As<int, T>(),
        _ => Vector128.Narrow(Vector128.Load(source), Vector128.Load(source + Count / 2)).As<short, T>(),
    });

    [MethodImpl(Jit.Inline)]
    public static bool AreEqual(V128<T> a, V128<T> b) => a._lanes == b._lanes;

    [MethodImpl(Jit.Inline)]
    public void Store(ref T destination, nint offset) => _lanes.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Jit.Inline)]
    public T Sum() => Vector128.Sum(_lanes);
}
