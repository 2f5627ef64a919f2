using static RangeF.Statistics.Tests.Brute;

namespace RangeF.Statistics.Tests;

public class KendallTauTests
{
    [Theory]
    [MemberData(nameof(Samples.Seeds), MemberType = typeof(Samples))]
    public void Each_range_matches_the_definition(int seed)
    {
        var random = new Random(seed);
        double[] x = Samples.Series(random, random.Next(20, 150), seed);
        double[] y = Samples.Series(random, x.Length, random.Next(8));
        Range[] ranges = Samples.Batch(random, x.Length, seed / 8);

        foreach (var (range, result) in ranges.Zip(KendallTau.Test(x, y, ranges)))
        {
            long s = Within(x[range])
                .Zip(Within(y[range]), (a, b) => Math.Sign(a.X - a.Y) * Math.Sign(b.X - b.Y))
                .Sum();
            double Untied(double[] column) => Within(column[range]).Count(pair => pair.X != pair.Y);
            double variance = Variance(x[range].Length, TieSizes(x[range]), TieSizes(y[range]));
            Assert.Equal((x[range].Length, s), (result.Count, result.S));
            AssertClose(s / Math.Sqrt(Untied(x) * Untied(y)), result.Tau);
            AssertClose(variance, result.Variance, 1);
            AssertClose(s == 0 ? 0 : s / Math.Sqrt(variance), result.Z);
        }
    }

    [Fact]
    public void Against_time_and_with_continuity_it_is_the_Mann_Kendall_test()
    {
        KendallTauResult result = KendallTau.Test(Samples.Of(100, i => i), Samples.Nile).WithContinuity();

        AssertClose(-0.28074133472461305, result.Tau);
        AssertClose(3.658262921664328e-05, result.PValue);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(8)]
    public void The_matrix_holds_the_test_of_each_two_columns(int count)
    {
        var random = new Random(count);
        double[][] columns = [.. Enumerable.Range(0, count).Select(shape => Samples.Series(random, 500, shape))];

        KendallTauResult[,] matrix = KendallTau.Matrix(columns);

        KendallTauResult[] expected = [.. from x in columns from y in columns select KendallTau.Test(x, y)];
        Assert.Equal(expected.Select(cell => cell.S), matrix.Cast<KendallTauResult>().Select(cell => cell.S));
        Assert.All(expected.Zip(matrix.Cast<KendallTauResult>()), pair => AssertClose(pair.First.Z, pair.Second.Z));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void The_exact_p_is_the_share_of_all_orders_that_agree_as_well(int count)
    {
        double[] x = Samples.Of(count, i => i);
        IEnumerable<double[]> orders = [[]];
        foreach (double value in x)
            orders = orders.SelectMany(order => x.Except(order), (order, next) => (double[])[.. order, next]);
        KendallTauResult[] tests = [.. orders.Select(order => KendallTau.Test(x, order))];

        double Share(long s) => tests.Average(test => Math.Abs(test.S) >= Math.Abs(s) ? 1.0 : 0);
        Assert.All(tests, test => AssertClose(Share(test.S), test.WithExactPValue().PValue));
    }

    [Theory]
    [InlineData(49, false, true)]
    [InlineData(50, false, false)]
    [InlineData(49, true, false)]
    [InlineData(2, true, false)]
    public void Only_small_samples_without_ties_have_an_exact_p(int count, bool hasTie, bool isExact)
    {
        double[] x = Samples.Of(count, i => hasTie ? Math.Max(i, 1) : i);
        KendallTauResult test = KendallTau.Test(x, x);

        double expected = isExact ? x.Aggregate(2.0, (chance, i) => chance / (i + 1)) : test.PValue;
        Assert.Equal(1, test.WithExactPValue().PValue / expected, 1e-12);
    }

    [Fact]
    public void Pairs_past_32_bits_are_counted() =>
        Assert.Equal(-4_999_950_000, KendallTau.Test(Samples.Of(100_000, i => i), Samples.Of(100_000, i => -i)).S);

    [Fact]
    public void Bad_columns_are_named()
    {
        Assert.Contains("x has 2 values and y has 1", Refusal(() => KendallTau.Test([1.0, 2], [1.0])));
        Assert.Contains("columns[1] has 1", Refusal(() => KendallTau.Matrix([[1, 2], [1]])));
        Assert.Contains("columns[1][0] is NaN", Refusal(() => KendallTau.Matrix([[1], [double.NaN]])));
    }

    /// <summary>Kendall's formula, over the sizes of the groups of ties.</summary>
    private static double Variance(double n, double[] t, double[] u)
    {
        static double Pairs(double size) => size * (size - 1);
        static double Triples(double size) => Pairs(size) * (size - 2);
        static double Spread(double size) => Pairs(size) * ((2 * size) + 5);

        return ((Spread(n) - t.Sum(Spread) - u.Sum(Spread)) / 18)
            + (t.Sum(Pairs) * u.Sum(Pairs) / Math.Max(1, 2 * Pairs(n)))
            + (t.Sum(Triples) * u.Sum(Triples) / Math.Max(1, 9 * Triples(n)));
    }
}
