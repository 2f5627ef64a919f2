using static RangeF.Statistics.Tests.Brute;

namespace RangeF.Statistics.Tests;

public class RankTestTests
{
    [Fact]
    public void Pettitt_splits_the_Nile_after_28_years()
    {
        ChangePoint change = Pettitt.Test(Samples.Nile);

        Assert.Equal((28, 1617), (change.Index, change.Statistic));
        AssertClose(3.5910221769362927e-07, change.PValue);
    }

    [Theory]
    [MemberData(nameof(Samples.Seeds), MemberType = typeof(Samples))]
    public void Pettitt_finds_the_first_greatest_split_of_each_range(int seed)
    {
        var random = new Random(seed);
        double[] values = Samples.Series(random, random.Next(2, 70), seed);
        Range[] ranges = Samples.Ranges(random, values.Length, 10, 2);

        foreach (var (range, change) in ranges.Zip(Pettitt.Test(values, ranges)))
        {
            double[] part = values[range];
            var (index, k) = Enumerable.Range(1, part.Length - 1)
                .Select(split => (split, k: Math.Abs(Rises(Between(part[..split], part[split..])))))
                .MaxBy(candidate => candidate.k);
            Assert.Equal((range.Start.GetOffset(values.Length) + index, k), (change.Index, (long)change.Statistic));
            Assert.InRange(change.PValue, 0, 1);
        }
    }

    [Fact]
    public void Pettitts_p_is_at_most_1() => Assert.Equal(new() { Index = 1, PValue = 1 }, Pettitt.Test([4.0, 4.0, 4.0]));

    [Fact]
    public void Mann_Whitney_on_the_halves_of_the_Nile_gives_Rs_figures()
    {
        MannWhitneyResult result = MannWhitney.Test(Samples.Nile.AsSpan(..50), Samples.Nile.AsSpan(50..));

        Assert.Equal(1777, result.U);
        AssertClose(0.0002835896406137053, result.PValue);
    }

    [Theory]
    [MemberData(nameof(Samples.Seeds), MemberType = typeof(Samples))]
    public void Mann_Whitney_matches_the_definition_for_any_two_ranges(int seed)
    {
        var random = new Random(seed);
        double[] values = Samples.Series(random, random.Next(2, 100), seed);
        var pairs = seed < 8 ? Ranges.Splits(values.Length) : Samples.Pairs(random, values.Length, seed < 16 ? 2 : 200);

        foreach (var (pair, result) in pairs.Zip(MannWhitney.Test(values, pairs)))
        {
            double[] left = values[pair.Left], right = values[pair.Right];
            double all = left.Length * right.Length, n = left.Length + right.Length;
            double u = Between(left, right).Sum(items => items.X > items.Y ? 1 : items.X == items.Y ? 0.5 : 0), excess = u - (all / 2);
            double variance = all / 12 * (n + 1 - (TieSizes([.. left, .. right]).Sum(t => (t * t * t) - t) / (n * (n - 1))));
            Assert.Equal((u, u / all), (result.U, result.Auc));
            AssertClose((2 * u / all) - 1, result.CliffsDelta, 1);
            AssertClose(excess == 0 ? 0 : (excess - (Math.Sign(excess) / 2.0)) / Math.Sqrt(variance), result.Z);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1 << 20)]
    public void Two_identical_tied_samples_do_not_differ(int length) =>
        Assert.Equal(new() { U = length * (length / 2.0), Auc = 0.5, PValue = 1 }, MannWhitney.Test(new double[length], new double[length]));
}
