using System.Buffers;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// Each block's items in order of key, so that the pairs between a part of one left block and a part of one right block
/// take one merge.
/// </summary>
internal sealed class SortedBlocks(Problem problem, int block, Work work)
{
    private readonly BlockItem[] _left = BlockItem.InKeyOrder(problem.Left, problem.KeyCount, block, work);
    private readonly BlockItem[] _right = BlockItem.InKeyOrder(problem.Right, problem.KeyCount, block, work);

    /// <summary>In nanoseconds.</summary>
    public static double Cost(int block) => 100 + 2.0 * block;

    /// <summary>Each of the two ranges is not empty, and lies in one block.</summary>
    public long Sum(Query corner)
    {
        int lefts = corner.LeftEnd - corner.LeftStart, rights = corner.RightEnd - corner.RightStart;
        BlockItem[] buffer = ArrayPool<BlockItem>.Shared.Rent(lefts + rights + 1);
        Select(_left, corner.LeftStart, lefts, buffer);
        Select(_right, corner.RightStart, rights, buffer.AsSpan(lefts));
        ReadOnlySpan<BlockItem> left = buffer.AsSpan(0, lefts), right = buffer.AsSpan(lefts, rights);
        long greater = Merge(left, right, 0);
        long sum = problem.Relation == Relation.Greater ? greater : Merge(left, right, 1) - greater;
        ArrayPool<BlockItem>.Shared.Return(buffer);
        return sum;
    }

    /// <summary>
    /// Without a branch: every item is written, and the next overwrites it unless it is in range. So there is one spare
    /// cell.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Select(BlockItem[] items, int start, int count, Span<BlockItem> selected)
    {
        int first = start / block * block, kept = 0;
        foreach (BlockItem item in items.AsSpan(first, Math.Min(block, items.Length - first)))
        {
            selected[kept] = item;
            kept += (uint)(item.Position - start) < (uint)count ? 1 : 0;
        }
    }

    /// <summary>The pairs whose left key, raised by <paramref name="lift"/>, is greater than the right.</summary>
    [MethodImpl(Jit.Hot)]
    private long Merge(ReadOnlySpan<BlockItem> left, ReadOnlySpan<BlockItem> right, int lift)
    {
        (Buffer<long> leftWeights, Buffer<long> rightWeights, _) = problem.Channels[0];
        long below = 0, sum = 0;
        int i = 0;
        for (int j = 0; i < left.Length && j < right.Length;)
        {
            int takesRight = (right[j].Key - lift - left[i].Key) >> 31;
            below += Channel.Weight(rightWeights, right[j].Position) & takesRight;
            sum += (below * Channel.Weight(leftWeights, left[i].Position)) & ~takesRight;
            i += 1 + takesRight;
            j -= takesRight;
        }

        for (; i < left.Length; i++)
            sum += below * Channel.Weight(leftWeights, left[i].Position);

        return sum;
    }
}
