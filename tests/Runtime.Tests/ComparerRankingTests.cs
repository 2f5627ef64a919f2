using RangeF.Core.Execution;
using RangeF.Core.Ranking;

namespace RangeF.Tests;

public class ComparerRankingTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(Work.Stride / 4)]
    [InlineData(Work.Stride / 4 + 1)]
    [InlineData(Work.Stride / 2)]
    [InlineData(Work.Stride + 777)]
    [InlineData(2 * Work.Stride - 1)]
    public void Merged_runs_give_the_ranks_of_one_sort(int length)
    {
        var random = new Random(length);
        int[] values = [.. Enumerable.Range(0, length).Select(_ => random.Next(length))];
        int[] distinct = [.. values.Distinct().Order()];
        long[] ranks = new long[length];
        using var source = new CancellationTokenSource();

        int[] firsts = ComparerRanking.Rank(values, ranks, source.Token);

        Assert.Equal(distinct, firsts.Select(position => values[position]));
        Assert.Equal(values, ranks.Select(rank => distinct[rank]));
    }

    [Fact]
    public void A_long_sort_stops_soon_after_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        int comparisons = 0;
        Watched[] values = [.. Enumerable.Range(0, 200_000).Select(value => new Watched(value, Compared))];

        Assert.Throws<OperationCanceledException>(
            () => RangeQueries.InversionsWithin(values, new QueryOptions { CancellationToken = source.Token }));
        Assert.InRange(comparisons, 1, values.Length);

        void Compared()
        {
            comparisons++;
            source.Cancel();
        }
    }

    private sealed record Watched(int Value, Action Compared) : IComparable<Watched>
    {
        public int CompareTo(Watched? other)
        {
            Compared();
            return Value.CompareTo(other!.Value);
        }
    }
}
