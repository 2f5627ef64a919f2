using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>
/// The weight above a key, in a 16-way tree whose cells hold the weight of their later siblings: a masked vector
/// addition or one load on each level. The levels are unrolled, because the processor predicts by instruction whether a
/// load must wait for a store, and the top levels always must where the leaves never do. A lazy tree is the transpose,
/// for many more additions than lookups: a cell holds its own weight, and a lookup adds up the later siblings.
/// </summary>
internal readonly unsafe struct WideTree<TVector, T, TLazy> : IKeyedSums<WideTree<TVector, T, TLazy>>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>
    where TLazy : struct, IFlag
{
    private const int Bits = 4;
    private const int Ways = 1 << Bits;
    private const int UnrolledLevels = 5;

    // Row k selects the cells of a node before k, or after it in a lazy tree.
    private readonly T* _masks;

    // From the leaves up.
    private readonly T** _levels;
    private readonly int _depth;

    private WideTree(int keyCount, Arena arena, Work work)
    {
        int last = Math.Max(keyCount - 1, 0);
        _depth = int.Log2(last) / Bits + 1;
        _levels = (T**)arena.Take<nint>(_depth).Start;
        for (int level = 0; level < _depth; level++)
            _levels[level] = arena.Zeros<T>((last >> (Bits * level) | (Ways - 1)) + 1, work).Start;

        _masks = arena.Take<T>(Ways * Ways).Start;
        for (int cell = 0; cell < Ways * Ways; cell++)
        {
            int row = cell / Ways, way = cell % Ways;
            _masks[cell] = (TLazy.IsSet ? way > row : way < row) ? T.AllBitsSet : T.Zero;
        }
    }

    public static WideTree<TVector, T, TLazy> Create(int keyCount, Arena arena, Work work) =>
        new(keyCount, arena, work);

    [MethodImpl(Jit.Inline)]
    public void Prefetch(int key)
    {
        Lanes.Prefetch(ref _levels[0][key]);
        if (_depth >= UnrolledLevels)
        {
            // So many leaves push the second level out of the cache.
            Lanes.Prefetch(ref _levels[1][key >> Bits]);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Add(int key, long weight)
    {
        T amount = T.CreateTruncating(weight);
        Add(0, key, amount);
        Add(1, key, amount);
        Add(2, key, amount);
        Add(3, key, amount);
        Add(4, key, amount);
        for (int level = UnrolledLevels; level < _depth; level++)
            Add(level, key, amount);
    }

    [MethodImpl(Jit.Inline)]
    public long Matching(int key)
    {
        if (TLazy.IsSet)
            return SumOfLaterSiblings(key);

        T sum = Above(0, key) + Above(1, key) + Above(2, key) + Above(3, key) + Above(4, key);
        for (int level = UnrolledLevels; level < _depth; level++)
            sum += Above(level, key);

        return long.CreateTruncating(sum);
    }

    [MethodImpl(Jit.Inline)]
    private void Add(int level, nint key, T amount)
    {
        if (level == 0 || level < _depth)
        {
            nint cell = key >> (Bits * level);
            if (TLazy.IsSet)
            {
                _levels[level][cell] += amount;
                return;
            }

            ref T mask = ref _masks[(cell & (Ways - 1)) * Ways];
            Lanes.AddMasked(ref _levels[level][cell & -Ways], ref mask, Ways, TVector.Create(amount));
        }
    }

    [MethodImpl(Jit.Inline)]
    private long SumOfLaterSiblings(nint cell)
    {
        TVector sums = default;
        for (int level = 0; level < _depth; level++, cell >>= Bits)
        {
            T* node = _levels[level] + (cell & -Ways), mask = _masks + (cell & (Ways - 1)) * Ways;
            for (int way = 0; way < Ways; way += TVector.Count)
                sums += TVector.Load(ref *node, way) & TVector.Load(ref *mask, way);
        }

        return long.CreateTruncating(sums.Sum());
    }

    [MethodImpl(Jit.Inline)]
    private T Above(int level, nint key) =>
        level == 0 || level < _depth ? _levels[level][key >> (Bits * level)] : T.Zero;
}
