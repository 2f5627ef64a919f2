using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Core.Totals;

namespace RangeF.Listing;

/// <summary>Evaluates f exactly on pairs that meet its conditions, but whose weights may still come to zero.</summary>
internal static class NonZero
{
    // So many pairs' columns and sums stay in the cache.
    private const int Stride = 2048;

    /// <summary>Moves the pairs whose f is not zero to the front, and returns their number.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Keep(Span<(int Left, int Right)> pairs, Dataset data, int leftStart, int rightStart, Work work)
    {
        using var memory = new Workspace();
        int kept = 0;
        foreach ((int from, int to) in work.Strides(pairs.Length, Stride))
        {
            memory.Segment.Reset();
            int count = to - from;
            Buffer<int> positions = memory.Segment.Take<int>(2 * count);
            for (int k = 0; k < count; k++)
            {
                positions[k] = leftStart + pairs[from + k].Left;
                positions[count + k] = rightStart + pairs[from + k].Right;
            }

            Buffer<long> signs = Signs(data, positions, memory, work);
            for (int k = 0; k < count; k++)
            {
                pairs[kept] = pairs[from + k];
                kept += signs[k] != 0 ? 1 : 0;
            }
        }

        return kept;
    }

    /// <summary>
    /// The positions are those of all left items, and then of their partners. Each meets only its own.
    /// </summary>
    private static Buffer<long> Signs(Dataset whole, Buffer<int> positions, Workspace memory, Work work)
    {
        CompiledFormula function = whole.Function;
        Arena arena = memory.Segment;
        int count = positions.Length / 2;
        var lefts = Transfer.Picking(positions.Slice(0, count), 0);
        var rights = Transfer.Picking(positions.Slice(count, count), count);
        var data = new Dataset(function, Selection.Of(function, whole.Columns, lefts, rights, arena, work), rights.End);
        var left = new Stretch(data, 0, count, arena, memory.Scratch);
        var right = new Stretch(data, count, count, arena, memory.Scratch);
        var conditions = new Conditions(left, right);
        Buffer<int> edges = Permutation.Numbers(0, count + 1, arena, work);
        var diagonal = new Band(TargetsAreLeft: true, First: 0, edges.Slice(0, count), edges.Slice(1, count));

        var limbs = new WeightLimbs(right, TargetSums.LimbBits(1), arena);
        var sums = new TargetSums(function.ByLeft, limbs, TargetSums.WidthBits(1), arena);
        for (int term = 0; term < function.Terms.Count; term++)
            sums.Add(term, conditions.Of(term, work), diagonal, memory.Scratch, work);

        Buffer<long> signs = arena.Take<long>(count);
        foreach (int from in left.EachBlock(work))
            sums.MultiplyOut(left, from).ToDigits().WriteSigns(signs.Slice(from, left.BlockLength));

        return signs;
    }
}
