using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Trees;

/// <summary>The weight at a key. An equality needs no tree, only one cell for each key.</summary>
internal readonly unsafe struct KeyCells<T>(T* cells) : IKeyTotals<T>
    where T : unmanaged, IBinaryInteger<T>
{
    [MethodImpl(Jit.Inline)]
    public void Add(nint key, T weight) => cells[key] += weight;

    [MethodImpl(Jit.Inline)]
    public T Matching(nint key) => cells[key];

    [MethodImpl(Jit.Inline)]
    public void Prefetch(nint key) => Lanes.Prefetch(ref cells[key]);
}
