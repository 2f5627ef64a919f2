namespace RangeF.Core.Triangles;

/// <summary>
/// An edge as its head sees it: its tail, and its slot in <see cref="OrientedGraph.Heads"/>. A repeat has the tail 0,
/// which no edge leaves, and the slot of the edge that it repeats. A loop has the tail 0 and <see cref="LoopSlot"/>.
/// </summary>
internal record struct InEdge(int Tail, int Slot)
{
    /// <summary>The slot that holds no edge, so that its count stays 0.</summary>
    public const int LoopSlot = 0;
}
