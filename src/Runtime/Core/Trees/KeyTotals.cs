using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Trees;

/// <summary>Runs a kernel on the totals for its relation, in the narrowest cells that hold its weight.</summary>
/// <param name="relation">How a source's key must stand to the target's.</param>
/// <param name="keyCount">The keys are below this.</param>
/// <param name="work">For clearing the cells.</param>
/// <param name="isReversed">Whether it is the target's key that must be the greater.</param>
internal sealed unsafe class KeyTotals(Relation relation, int keyCount, Work work, bool isReversed = false)
{
    public const long AnyWeight = long.MaxValue;

    public void Run(IKeyedKernel kernel)
    {
        using var arena = new Arena();
        if (kernel.MostWeight <= ushort.MaxValue)
            Run<ushort>(kernel, arena);
        else if (kernel.MostWeight <= uint.MaxValue)
            Run<uint>(kernel, arena);
        else
            Run<ulong>(kernel, arena);
    }

    private void Run<T>(IKeyedKernel kernel, Arena arena)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        if (relation == Relation.Equal)
        {
            kernel.Run<KeyCells<T>, T>(() => new(arena.Zeros<T>(keyCount, work).Start));
            return;
        }

        switch (Lanes.Width)
        {
            case 512: RunOnTrees<V512<T>, T>(kernel, arena); break;
            case 256: RunOnTrees<V256<T>, T>(kernel, arena); break;
            case 128: RunOnTrees<V128<T>, T>(kernel, arena); break;
            default: RunOnTrees<Scalar<T>, T>(kernel, arena); break;
        }
    }

    private void RunOnTrees<TVector, T>(IKeyedKernel kernel, Arena arena)
        where TVector : unmanaged, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T> =>
        kernel.Run<LineTree<TVector, T>, T>(() => new(keyCount, sumsBelow: isReversed, arena, work));
}
