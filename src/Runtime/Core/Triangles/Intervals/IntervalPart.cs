using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles.Intervals;

/// <summary>
/// The part V or W of the multigraph: base intervals of one array, each joined to the keys in it. An edge's
/// multiplicity is the sum of the weights that the key has there, and is kept as binary digits. A negative key matches
/// nothing, and gets no edge.
/// </summary>
internal sealed class IntervalPart(int[] keys, long[]? weights, int keyCount, bool ignoresRepeats = false)
{
    // Weights may be negative, so their sums are written in base −2, where small ones of either sign have few digits.
    private const ulong OddDigits = 0xAAAA_AAAA_AAAA_AAAA;

    private readonly Renumbering _intervals = new(2 * keys.Length);
    private readonly Renumbering _keysHere = new(keyCount);
    private readonly List<int> _starts = [0];
    private readonly List<ulong> _digitsUsed = [];
    private readonly List<int> _neighbours = [];
    private readonly List<ulong> _digits = [];

    public int Length => keys.Length;

    public int KeyCount => keyCount;

    public int VertexCount => _intervals.Count;

    /// <summary>What a 1 in a digit is worth, modulo 2⁶⁴.</summary>
    public long PlaceValue(int digit) => (weights is not null && digit % 2 == 1 ? -1L : 1L) << digit;

    /// <summary>The digits that are 1 on any edge of a vertex.</summary>
    public ulong DigitsUsed(int vertex) => _digitsUsed[vertex];

    /// <summary>The vertices of a range's base intervals in some levels, less those that have no edge.</summary>
    [MethodImpl(Jit.Hot)]
    public Span<int> Cover(Range range, (int From, int To) levels, Span<int> vertices, Work work)
    {
        int count = 0;
        foreach (int id in BaseIntervals.Split(range, levels, vertices))
        {
            int vertex = _intervals.NumberOf(id);
            if (vertex == _digitsUsed.Count)
                Join(BaseIntervals.Positions(id), work);

            if (_digitsUsed[vertex] != 0)
                vertices[count++] = vertex;
        }

        return vertices[..count];
    }

    /// <summary>
    /// Adds a vertex's edges that have a 1 in a digit to a simple graph, where the vertex is <paramref name="number"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void AddEdges(int vertex, int digit, int number, Renumbering numbers, List<(int U, int V)> edges, Work work)
    {
        for (int edge = _starts[vertex], end = _starts[vertex + 1]; edge < end; edge++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if ((_digits[edge] >> digit & 1) == 1)
                edges.Add((number, numbers.NumberOf(_neighbours[edge])));
        }
    }

    public void Clear()
    {
        _intervals.Clear();
        _starts.RemoveRange(1, _starts.Count - 1);
        _digitsUsed.Clear();
        _neighbours.Clear();
        _digits.Clear();
    }

    [MethodImpl(Jit.Hot)]
    private void Join(Range positions, Work work)
    {
        int first = _digits.Count;
        for (int i = positions.Start.Value; i < positions.End.Value; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            long weight = weights?[i] ?? 1;
            if (keys[i] >= 0 && weight != 0)
            {
                int edge = first + _keysHere.NumberOf(keys[i]);
                if (edge == _digits.Count)
                    _digits.Add(0);

                _digits[edge] += (ulong)weight;
            }
        }

        ulong used = 0;
        foreach (ref ulong sum in CollectionsMarshal.AsSpan(_digits)[first..])
        {
            sum = ignoresRepeats ? 1 : weights is null ? sum : (sum + OddDigits) ^ OddDigits;
            used |= sum;
        }

        _neighbours.AddRange(_keysHere.Ids);
        _keysHere.Clear();
        _starts.Add(_digits.Count);
        _digitsUsed.Add(used);
    }
}
