using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles.Intervals;

/// <summary>Numbers ids below a bound from 0, in order of first use. Clearing costs only as much as was used.</summary>
internal sealed class Renumbering(int bound)
{
    // A number plus one, or 0 for an id that has none.
    private readonly int[] _cells = new int[bound];

    /// <summary>The id behind each number.</summary>
    public List<int> Ids { get; } = [];

    public int Count => Ids.Count;

    [MethodImpl(Jit.Inline)]
    public int NumberOf(int id)
    {
        ref int cell = ref _cells[id];
        if (cell == 0)
        {
            Ids.Add(id);
            cell = Ids.Count;
        }

        return cell - 1;
    }

    public void Clear()
    {
        foreach (int id in Ids)
            _cells[id] = 0;

        Ids.Clear();
    }
}
