using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Kernels;

/// <summary>The weights of a changing set of left items, by key.</summary>
internal interface IKeyedSums<TSelf>
    where TSelf : struct, IKeyedSums<TSelf>
{
    static abstract TSelf Create(int keyCount, Arena arena, Work work);

    void Add(int key, long weight);

    /// <summary>The weight of the items that stand in the relation to a right key.</summary>
    long Matching(int key);

    /// <summary>Starts to fetch the cell that is least likely to be in the cache.</summary>
    void Prefetch(int key);
}

/// <summary>A loop that runs on any <see cref="IKeyedSums{TSelf}"/>.</summary>
internal interface IKeyedKernel
{
    /// <summary>The most weight that its sums hold at once, or <see cref="KeyedSums.AnyWeight"/>.</summary>
    long MostWeight { get; }

    void Run<TSums>(Arena arena)
        where TSums : struct, IKeyedSums<TSums>;
}

/// <summary>Runs a kernel on the fastest structure for its relation, in 32-bit cells if its weight fits them.</summary>
internal static unsafe class KeyedSums
{
    public const long AnyWeight = long.MaxValue;

    public static void Run(IKeyedKernel kernel, Relation relation) => Run<No>(kernel, relation);

    /// <summary>For a comparison with many more additions than lookups.</summary>
    public static void RunLazily(IKeyedKernel kernel) => Run<Yes>(kernel, Relation.Greater);

    private static void Run<TLazy>(IKeyedKernel kernel, Relation relation)
        where TLazy : struct, IFlag
    {
        using var arena = new Arena();
        if (kernel.MostWeight <= int.MaxValue)
            Run<int, TLazy>(kernel, relation, arena);
        else
            Run<long, TLazy>(kernel, relation, arena);
    }

    private static void Run<T, TLazy>(IKeyedKernel kernel, Relation relation, Arena arena)
        where T : unmanaged, IBinaryInteger<T>
        where TLazy : struct, IFlag
    {
        if (relation == Relation.Equal)
        {
            kernel.Run<EqualSums<T>>(arena);
            return;
        }

        switch (Lanes.Width)
        {
            case 512: kernel.Run<WideTree<V512<T>, T, TLazy>>(arena); break;
            case 256: kernel.Run<WideTree<V256<T>, T, TLazy>>(arena); break;
            case 128: kernel.Run<WideTree<V128<T>, T, TLazy>>(arena); break;
            default: kernel.Run<FenwickSums<T>>(arena); break;
        }
    }

    private readonly struct EqualSums<T>(T* cells) : IKeyedSums<EqualSums<T>>
        where T : unmanaged, IBinaryInteger<T>
    {
        public static EqualSums<T> Create(int keyCount, Arena arena, Work work) =>
            new(arena.Zeros<T>(keyCount, work).Start);

        [MethodImpl(Jit.Inline)]
        public void Prefetch(int key) => Lanes.Prefetch(ref cells[key]);

        [MethodImpl(Jit.Inline)]
        public void Add(int key, long weight) => cells[key] += T.CreateTruncating(weight);

        [MethodImpl(Jit.Inline)]
        public long Matching(int key) => long.CreateTruncating(cells[key]);
    }

    /// <summary>Without vectors, a binary tree does fewer additions.</summary>
    private readonly struct FenwickSums<T>(T* cells, int keyCount) : IKeyedSums<FenwickSums<T>>
        where T : unmanaged, IBinaryInteger<T>
    {
        public static FenwickSums<T> Create(int keyCount, Arena arena, Work work) =>
            new(arena.Zeros<T>(keyCount, work).Start, keyCount);

        [MethodImpl(Jit.Inline)]
        public void Prefetch(int key) => Lanes.Prefetch(ref cells[key]);

        [MethodImpl(Jit.Inline)]
        public void Add(int key, long weight)
        {
            for (; key > 0; key &= key - 1)
                cells[key] += T.CreateTruncating(weight);
        }

        [MethodImpl(Jit.Inline)]
        public long Matching(int key)
        {
            T sum = T.Zero;
            for (uint cell = (uint)key + 1; cell < (uint)keyCount; cell += cell & (0 - cell))
                sum += cells[cell];

            return long.CreateTruncating(sum);
        }
    }
}
