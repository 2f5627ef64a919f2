using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RangeF.Core.Simd;

/// <summary>512-bit lanes. A conditional sum is one masked addition.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct V512<T>(Vector512<T> lanes) : IVector<V512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static V512<T> operator +(V512<T> a, V512<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V512<T> operator -(V512<T> a, V512<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V512<T> operator *(V512<T> a, V512<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V512<T> operator &(V512<T> a, V512<T> b) => new(a._lanes & b._lanes);

    [MethodImpl(Jit.Inline)]
    public static V512<T> operator >>>(V512<T> a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Jit.Inline)]
    public static V512<T> Create(T value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static V512<T> Load(ref T source, nint offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Jit.Inline)]
    public static V512<T> AddIfGreater(V512<T> sum, V512<T> amount, V512<T> a, V512<T> b) =>
        new(Vector512.ConditionalSelect(
            Vector512.GreaterThan(a._lanes, b._lanes), sum._lanes + amount._lanes, sum._lanes));

    [MethodImpl(Jit.Inline)]
    public static V512<T> AddIfEqual(V512<T> sum, V512<T> amount, V512<T> a, V512<T> b) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._lanes, b._lanes), sum._lanes + amount._lanes, sum._lanes));

    [MethodImpl(Jit.Inline)]
    public static V512<T> IfGreater(V512<T> a, V512<T> b, V512<T> then, V512<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static V512<T> IfEqual(V512<T> a, V512<T> b, V512<T> then, V512<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    [MethodImpl(Jit.Inline)]
    public static unsafe V512<T> FromInts(int* source) => new(sizeof(T) switch
    {
        sizeof(long) => Vector512.WidenLower(Vector512.Load(source)).As<long, T>(),
        sizeof(int) => Vector512.Load(source).As<int, T>(),
        _ => Vector512.Narrow(Vector512.Load(source), Vector512.Load(source + Count / 2)).As<short, T>(),
    });

    [MethodImpl(Jit.Inline)]
    public static bool AreEqual(V512<T> a, V512<T> b) => a._lanes == b._lanes;

    [MethodImpl(Jit.Inline)]
    public void Store(ref T destination, nint offset) => _lanes.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Jit.Inline)]
    public T Sum() => Vector512.Sum(_lanes);
}
