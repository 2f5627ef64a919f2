using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Routes.Windows;

/// <summary>A run of items for each query.</summary>
internal readonly record struct Runs(Buffer<int> Starts, Buffer<int> Ends);

/// <summary>
/// One side's ranges in a segment, counted from the start of its stretch. Before the first query stands an empty range
/// at that query's start, so that every query has a previous one.
/// </summary>
internal readonly struct Edges
{
    private readonly Buffer<int> _starts;
    private readonly Buffer<int> _ends;

    public Edges(PinnedQueries queries, Segment segment, bool isLeft, int origin, int length, Arena arena)
    {
        _starts = arena.Take<int>(segment.Count + 1);
        _ends = arena.Take<int>(segment.Count + 1);
        queries.Copy(isLeft, segment.First, origin, Now.Starts.Span, Now.Ends.Span);
        _starts[0] = _starts[1];
        _ends[0] = _starts[1];
        (bool areValid, AreDisjoint, MostWidth) = Survey();

        // Kernels trust these positions.
        if (!areValid || _starts[0] < 0 || _ends[segment.Count] > length || !queries.AreInBounds(segment.Span))
            throw new InvalidOperationException("The ranges were changed while they were being summed.");
    }

    public Runs Now => Between(_starts, 1, _ends, 1);

    public Runs Previous => Between(_starts, 0, _ends, 0);

    /// <summary>After the end has moved, and before the start has.</summary>
    public Runs Widened => Between(_starts, 0, _ends, 1);

    /// <summary>The items that the end passes.</summary>
    public Runs Entering => Between(_ends, 0, _ends, 1);

    /// <summary>The items that the start passes.</summary>
    public Runs Leaving => Between(_starts, 0, _starts, 1);

    public bool AreDisjoint { get; }

    /// <summary>The most items from a previous start to an end, which bounds every band.</summary>
    public int MostWidth { get; }

    private int Count => _starts.Length - 1;

    private Runs Between(Buffer<int> starts, int startsFrom, Buffer<int> ends, int endsFrom) =>
        new(starts.Slice(startsFrom, Count), ends.Slice(endsFrom, Count));

    [MethodImpl(Jit.Hot)]
    private unsafe (bool AreValid, bool AreDisjoint, int MostWidth) Survey()
    {
        int* starts = _starts.Start;
        int* ends = _ends.Start;
        Vector<int> faults = default;
        Vector<int> overlaps = default;
        Vector<int> widths = default;
        int k = 0;
        for (; k + Vector<int>.Count <= Count; k += Vector<int>.Count)
        {
            Vector<int> start = Vector.Load(starts + k + 1);
            Vector<int> previousStart = Vector.Load(starts + k);
            Vector<int> end = Vector.Load(ends + k + 1);
            Vector<int> previousEnd = Vector.Load(ends + k);
            faults |= Vector.LessThan(start, previousStart) | Vector.LessThan(end, previousEnd);
            faults |= Vector.LessThan(end, start);
            overlaps |= Vector.LessThan(start, previousEnd);
            widths = Vector.Max(widths, end - previousStart);
        }

        bool areValid = faults == default;
        bool areDisjoint = overlaps == default;
        int mostWidth = 0;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            mostWidth = Math.Max(mostWidth, widths[lane]);

        for (; k < Count; k++)
        {
            areValid &= starts[k + 1] >= starts[k] && ends[k + 1] >= ends[k] && ends[k + 1] >= starts[k + 1];
            areDisjoint &= starts[k + 1] >= ends[k];
            mostWidth = Math.Max(mostWidth, ends[k + 1] - starts[k]);
        }

        return (areValid, areDisjoint, mostWidth);
    }
}
