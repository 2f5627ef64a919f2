using RangeF.Core.Execution;
using RangeF.Routes.Inversions;
using RangeF.Tests.Support;

namespace RangeF.Tests.Windows;

[Trait("Category", "Kernel")]
public class InversionsTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 10)]
    [InlineData(700, 30)]
    [InlineData(InversionCount.MostUndealt, 2)]
    [InlineData(InversionCount.MostUndealt + 1, 8)]
    [InlineData(5 * Work.Stride + 7, 4)]
    public void The_count_is_that_of_a_merge_sort(int length, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            long[] keys = random.Longs(length);
            if (seed % 4 == 3)
            {
                // All other keys then share one bucket, which is dealt again.
                keys = Array.ConvertAll(keys, key => key % 100_000);
                keys[^1] = long.MinValue;
            }

            using var arena = new Arena();
            var work = new Work(new QueryOptions { MaxDegreeOfParallelism = 1 + seed % 3 });

            long count = InversionCount.Count(arena.Copy(keys), work);

            Assert.Equal(MergeSort(keys), count);
        }
    }

    private static long MergeSort(Span<long> keys)
    {
        if (keys.Length < 2)
            return 0;

        int middle = keys.Length / 2;
        long inversions = MergeSort(keys[..middle]) + MergeSort(keys[middle..]);
        long[] first = keys[..middle].ToArray();
        for (int i = 0, j = middle, to = 0; i < middle; to++)
        {
            bool takesSecond = j < keys.Length && keys[j] < first[i];
            inversions += takesSecond ? middle - i : 0;
            keys[to] = takesSecond ? keys[j++] : first[i++];
        }

        return inversions;
    }
}
