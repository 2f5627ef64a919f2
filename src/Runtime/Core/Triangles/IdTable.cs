using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Numbers up to <paramref name="capacity"/> ids in order of first use, by open addressing. A dictionary would do, but
/// it cannot be cancelled while it grows.
/// </summary>
internal sealed class IdTable(int capacity, CancellationToken cancellation)
{
    private const int FirstCells = 1024;

    // Random, so that no list of ids can be made to collide. The numbers do not depend on it.
    private readonly ulong _multiplier = ((ulong)Random.Shared.NextInt64() << 1) | 1;

    // A number plus one, or 0 where the cell is free.
    private int[] _cells = new int[Math.Min(FirstCells, 2L * capacity)];

    /// <summary>The id behind each number.</summary>
    public int[] Ids { get; } = Lanes.Uninitialized<int>(capacity);

    public int Count { get; private set; }

    [MethodImpl(Jit.Inline)]
    public int NumberOf(int id)
    {
        ref int cell = ref Find(id);
        return cell > 0 ? cell - 1 : Add(id, ref cell);
    }

    [MethodImpl(Jit.Inline)]
    private ref int Find(int id)
    {
        ulong hash = (uint)id * _multiplier;
        hash = (hash ^ (hash >> 32)) * _multiplier;
        int[] cells = _cells;
        int index = (int)((hash >> 32) * (uint)cells.Length >> 32);
        while (cells[index] != 0 && Ids[cells[index] - 1] != id)
            index = index + 1 == cells.Length ? 0 : index + 1;

        return ref cells[index];
    }

    [MethodImpl(Jit.Hot)]
    private int Add(int id, ref int cell)
    {
        int number = Count++;
        Ids[number] = id;
        cell = number + 1;
        if (Count > _cells.Length / 4 && _cells.Length < 2L * capacity)
            Grow();

        return number;
    }

    [MethodImpl(Jit.Hot)]
    private void Grow()
    {
        _cells = new int[Math.Min(4L * _cells.Length, 2L * capacity)];
        for (int number = 0; number < Count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            Find(Ids[number]) = number + 1;
        }
    }
}
