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
    [Trait("Size", "Large")]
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

    /// <summary>A stride's keys in one bucket, times the earlier ones above it, are far more than 2³².</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void Falling_runs_of_equal_keys_give_all_pairs_between_the_runs(int run)
    {
        const long Length = 2_000_000;
        using var arena = new Arena();
        Buffer<long> keys = arena.Take<long>((int)Length);
        for (int i = 0; i < Length; i++)
            keys[i] = -(i / run);

        Assert.Equal(Length * (Length - run) / 2, InversionCount.Count(keys, new Work(null)));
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
