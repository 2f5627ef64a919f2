using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Adds each triangle to the counts of its three slots. The pivot's own slot waits in the head's cell, below the mark.
/// An edge lies in fewer triangles than there are vertices, so no count overflows.
/// </summary>
internal readonly unsafe struct Credit(int* counts) : IWedgeVisitor
{
    public bool IsDone => false;

    [MethodImpl(Jit.Inline)]
    public void Prefetch(int slot) => Lanes.Prefetch(ref counts[slot]);

    [MethodImpl(Jit.Inline)]
    public void Visit(Fan fan, int[] heads, int* cells)
    {
        // A local, as the JIT would reload the field after each store.
        int* bySlot = counts;
        int found = 0;
        for (nint slot = fan.FirstSlot, end = fan.Slot; slot < end; slot++)
        {
            int* cell = cells + heads.At(slot);
            int closes = *cell >>> 31;
            *cell += closes;
            bySlot[slot] += closes;
            found += closes;
        }

        bySlot[fan.Slot] += found;
    }

    [MethodImpl(Jit.Inline)]
    public void Leave(int slot, int added) => counts[slot] += added;
}
