namespace RangeF.Core.Triangles;

/// <summary>What a search of <see cref="Wedges"/> does with the triangles that it finds.</summary>
internal unsafe interface IWedgeVisitor
{
    /// <summary>Whether the search may stop.</summary>
    bool IsDone { get; }

    /// <summary>Starts to fetch what the visitor keeps for a slot.</summary>
    void Prefetch(int slot);

    /// <summary>Sees a fan. Each of its wedges is a triangle if the cell of its other head is negative.</summary>
    void Visit(Fan fan, int[] heads, int* cells);

    /// <summary>Sees one of the pivot's own slots, with what the visits added to the cell of its head.</summary>
    void Leave(int slot, int added);
}

/// <summary>The wedges that the edge in a tail's <paramref name="Slot"/> makes with that tail's earlier ones.</summary>
internal readonly record struct Fan(int Tail, int FirstSlot, int Slot);
