using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Simd;
using RangeF.Terms;

namespace RangeF.Engines;

/// <summary>The weights of a changing set of left items, by key.</summary>
internal interface IKeyedSums<TSelf>
    where TSelf : struct, IKeyedSums<TSelf>
{
    static abstract TSelf Create(int keyCount);

    void Add(int key, long weight);

    /// <summary>The weight of the items that stand in the relation to a right key.</summary>
    long Matching(int key);
}

/// <summary>A loop that runs on any <see cref="IKeyedSums{TSelf}"/>.</summary>
internal interface IKeyedKernel
{
    void Run<TSums>()
        where TSums : struct, IKeyedSums<TSums>;
}

internal static class KeyedSums
{
    /// <summary>Runs a kernel on the fastest structure for the relation. Counts take 32-bit cells.</summary>
    public static void Run<TKernel>(TKernel kernel, Relation relation, bool isCount)
        where TKernel : struct, IKeyedKernel
    {
        if (isCount)
        {
            Run<TKernel, int>(kernel, relation);
        }
        else
        {
            Run<TKernel, long>(kernel, relation);
        }
    }

    private static void Run<TKernel, T>(TKernel kernel, Relation relation)
        where TKernel : struct, IKeyedKernel
        where T : unmanaged, IBinaryInteger<T>
    {
        if (relation == Relation.Equal)
        {
            kernel.Run<EqualSums<T>>();
            return;
        }

        switch (Lanes.Width)
        {
            case 512: kernel.Run<GreaterSums<V512<T>, T>>(); break;
            case 256: kernel.Run<GreaterSums<V256<T>, T>>(); break;
            case 128: kernel.Run<GreaterSums<V128<T>, T>>(); break;
            default: kernel.Run<FenwickSums<T>>(); break;
        }
    }

    private readonly struct EqualSums<T>(T[] cells) : IKeyedSums<EqualSums<T>>
        where T : unmanaged, IBinaryInteger<T>
    {
        public static EqualSums<T> Create(int keyCount) => new(new T[keyCount]);

        [MethodImpl(Jit.Inline)]
        public void Add(int key, long weight) => cells[key] += T.CreateTruncating(weight);

        [MethodImpl(Jit.Inline)]
        public long Matching(int key) => long.CreateTruncating(cells[key]);
    }

    /// <summary>A 16-way tree whose cells hold the weight of their later siblings: a masked vector addition or one load on each level.</summary>
    private readonly struct GreaterSums<TVector, T>(ArraySegment<T> cells, int[] levels, T[] ramp) : IKeyedSums<GreaterSums<TVector, T>>
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
    {
        private const int Bits = 4;
        private const int Ways = 1 << Bits;

        public static GreaterSums<TVector, T> Create(int keyCount)
        {
            List<int> levels = [];
            int size = 0;
            for (int last = keyCount - 1; last > 0; last >>= Bits)
            {
                levels.Add(size);
                size += (last | (Ways - 1)) + 1;
            }

            return new(Lanes.Aligned<T>(size), [.. levels], Lanes.Ramp<T>(Ways));
        }

        [MethodImpl(Jit.Inline)]
        public void Add(int key, long weight)
        {
            TVector amount = TVector.Create(T.CreateTruncating(weight));
            ref T first = ref cells.First();
            foreach (int level in levels)
            {
                Lanes.AddMasked(ref Unsafe.Add(ref first, level + (key & -Ways)), ref ramp.At(Ways - (key & (Ways - 1))), Ways, amount);
                key >>= Bits;
            }
        }

        [MethodImpl(Jit.Inline)]
        public long Matching(int key)
        {
            T sum = T.Zero;
            ref T first = ref cells.First();
            foreach (int level in levels)
            {
                sum += Unsafe.Add(ref first, level + key);
                key >>= Bits;
            }

            return long.CreateTruncating(sum);
        }
    }

    /// <summary>Without vectors, a binary tree does fewer additions.</summary>
    private readonly struct FenwickSums<T>(T[] cells) : IKeyedSums<FenwickSums<T>>
        where T : unmanaged, IBinaryInteger<T>
    {
        public static FenwickSums<T> Create(int keyCount) => new(new T[keyCount]);

        [MethodImpl(Jit.Inline)]
        public void Add(int key, long weight)
        {
            for (; key > 0; key &= key - 1)
            {
                cells[key] += T.CreateTruncating(weight);
            }
        }

        [MethodImpl(Jit.Inline)]
        public long Matching(int key)
        {
            T sum = T.Zero;
            for (uint cell = (uint)key + 1; cell < cells.Length; cell += cell & (0 - cell))
            {
                sum += cells[cell];
            }

            return long.CreateTruncating(sum);
        }
    }
}
