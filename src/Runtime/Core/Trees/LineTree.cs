using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Trees;

/// <summary>
/// The weight below a key, or above it, in a tree whose nodes are one vector each. A cell holds the weight of its
/// earlier siblings, or of its later ones. So on each level a change is one masked addition, and a look is one load.
/// The cells are numbered as in a heap: a cell's parent is its index shifted right.
/// </summary>
/// <remarks>
/// The lowest levels are unrolled, because the processor predicts by instruction whether a load must wait for a store,
/// and the top levels always must where the leaves never do.
/// </remarks>
internal readonly unsafe struct LineTree<TVector, T> : IKeyTotals<T>
    where TVector : unmanaged, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>
{
    // For each way, the siblings that a weight there counts for.
    private readonly T* _masks;
    private readonly T* _cells;
    private readonly nint _firstLeaf;

    public LineTree(int keyCount, bool sumsBelow, Arena scratch, in Work work)
    {
        _masks = scratch.Zeros<T>(Ways * Ways).Start;
        for (int way = 0; way < Ways; way++)
        {
            var siblings = new Span<T>(_masks + way * Ways, Ways);
            (sumsBelow ? siblings[(way + 1)..] : siblings[..way]).Fill(T.AllBitsSet);
        }

        _firstLeaf = Ways;
        while ((Ways - 1L) * _firstLeaf < keyCount)
            _firstLeaf *= Ways;

        nint lastLeaf = _firstLeaf + Math.Max(keyCount - 1, 0);
        _cells = (T*)scratch.Take<TVector>(checked((int)((lastLeaf + Ways) / TVector.Count))).Start;
        for (nint first = _firstLeaf, last = lastLeaf; first > 0; first >>= Bits, last >>= Bits)
        {
            nint start = first & -Ways;
            new Buffer<T>(_cells + start, (int)((last | (Ways - 1)) + 1 - start)).Clear(work);
        }
    }

    // Narrow vectors take several to a node, which saves levels.
    private static int Bits
    {
        [MethodImpl(Jit.Inline)]
        get => TVector.Count == 32 ? 5 : TVector.Count == 16 ? 4 : TVector.Count > 2 ? 3 : 2;
    }

    private static int Ways
    {
        [MethodImpl(Jit.Inline)]
        get => 1 << Bits;
    }

    [MethodImpl(Jit.Inline)]
    public void Prefetch(nint key)
    {
        Lanes.Prefetch(ref _cells[_firstLeaf + key]);
        Lanes.Prefetch(ref _cells[(_firstLeaf + key) >> Bits]);
    }

    [MethodImpl(Jit.Inline)]
    public void Add(nint key, T weight)
    {
        TVector amount = TVector.Create(weight);
        nint cell = _firstLeaf + key;
        Add(cell, amount);
        cell >>= Bits;
        Add(cell, amount);
        if (cell >= Ways)
        {
            cell >>= Bits;
            Add(cell, amount);
            while (cell >= Ways)
            {
                cell >>= Bits;
                Add(cell, amount);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public T Matching(nint key)
    {
        nint cell = _firstLeaf + key;
        T sum = _cells[cell];
        cell >>= Bits;
        sum += _cells[cell];
        if (cell >= Ways)
        {
            cell >>= Bits;
            sum += _cells[cell];
            while (cell >= Ways)
            {
                cell >>= Bits;
                sum += _cells[cell];
            }
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private void Add(nint cell, TVector amount) =>
        Lanes.AddMasked(ref _cells[cell & -Ways], ref _masks[(cell & (Ways - 1)) * Ways], Ways, amount);
}
