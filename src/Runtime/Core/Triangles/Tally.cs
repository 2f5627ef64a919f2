using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>Counts triangles, and may stop once it has <paramref name="enough"/>.</summary>
internal unsafe struct Tally(long enough) : IWedgeVisitor
{
    public long Count { get; private set; }

    public readonly bool IsDone => Count >= enough;

    [MethodImpl(Jit.Inline)]
    public readonly void Prefetch(int slot)
    {
    }

    [MethodImpl(Jit.Inline)]
    public void Visit(Fan fan, int[] heads, int* cells)
    {
        int found = 0;
        for (nint slot = fan.FirstSlot; slot < fan.Slot; slot++)
            found += cells[heads.At(slot)] >>> 31;

        Count += found;
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Leave(int slot, int added)
    {
    }
}
