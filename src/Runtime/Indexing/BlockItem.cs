using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Indexing;

internal readonly record struct BlockItem(int Key, int Position)
{
    /// <summary>The items block by block, and within each in order of key. O(n + keys).</summary>
    [MethodImpl(Jit.Hot)]
    public static BlockItem[] InKeyOrder(Buffer<int> keys, int keyCount, int block, Work work)
    {
        int[] next = new int[keys.Length / block + 1];
        for (int index = 0; index < next.Length; index++)
            next[index] = index * block;

        int[] positions = new KeyPositions(keys, default, keyCount, work).Positions;
        BlockItem[] items = GC.AllocateUninitializedArray<BlockItem>(keys.Length);
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            foreach (int position in positions.AsSpan(from..to))
                items[next[position / block]++] = new BlockItem(keys[position], position);
        }

        return items;
    }
}
