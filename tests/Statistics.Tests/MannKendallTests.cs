using static RangeF.Statistics.Tests.Brute;

namespace RangeF.Statistics.Tests;

public class MannKendallTests
{
    [Fact]
    public void The_Nile_gives_the_figures_of_Rs_trend_package()
    {
        MannKendallResult result = MannKendall.Test(Samples.Nile);

        Assert.Equal((100, -1387), (result.Count, result.S));
        AssertClose(2029110 / 18.0, result.Variance);
        AssertClose(-4.128066522844101, result.Z);
        AssertClose(3.658262921664328e-05, result.PValue);
        AssertClose(-0.28074133472461305, result.Tau);
    }

    [Theory]
    [MemberData(nameof(Samples.Seeds), MemberType = typeof(Samples))]
    public void Each_range_matches_the_definition(int seed)
    {
        var random = new Random(seed);
        double[] values = Samples.Series(random, random.Next(20, 150), seed);
        Range[] ranges = (seed / 8) switch
        {
            0 => Ranges.Windows(values.Length, 17),
            1 => Samples.Ranges(random, values.Length, 3, 0),
            _ => Samples.Ranges(random, values.Length, 300, 0),
        };

        foreach (var (range, result) in ranges.Zip(MannKendall.Test(values, ranges)))
        {
            double[] part = values[range], ties = TieSizes(part);
            double n = part.Length, pairs = n * (n - 1) / 2, untied = pairs - ties.Sum(t => t * (t - 1) / 2);
            long s = Rises(Within(part));
            double variance = ((n * (n - 1) * ((2 * n) + 5)) - ties.Sum(t => t * (t - 1) * ((2 * t) + 5))) / 18;
            Assert.Equal((part.Length, s), (result.Count, result.S));
            AssertClose(variance, result.Variance);
            AssertClose(s == 0 ? 0 : (s - Math.Sign(s)) / Math.Sqrt(variance), result.Z);
            Assert.Equal(s / Math.Sqrt(pairs * untied), result.Tau, 12);
        }
    }

    [Fact]
    public void A_tiny_p_value_keeps_its_digits()
    {
        MannKendallResult result = MannKendall.Test([.. Enumerable.Range(0, 100).Select(i => (double)i)]);

        // Laplace's series for the normal tail, whose next term is below 1e-10 at this z.
        double z = 4949 / Math.Sqrt(112750), w = 1 / (z * z);
        double series = 1 - w + (3 * w * w) - (15 * Math.Pow(w, 3)) + (105 * Math.Pow(w, 4)) - (945 * Math.Pow(w, 5));
        AssertClose(Math.Sqrt(2 / Math.PI) * Math.Exp(-z * z / 2) / z * series, result.PValue);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1 << 21)]
    public void A_constant_series_has_no_trend(int length)
    {
        MannKendallResult result = MannKendall.Test(new double[length]);

        Assert.Equal(new() { Count = length, PValue = 1, Tau = double.NaN }, result);
    }

    [Fact]
    public void Two_points_are_no_evidence() =>
        Assert.Equal(new() { Count = 2, S = 1, Variance = 1, PValue = 1, Tau = 1 }, MannKendall.Test([1.0, 2.0]));

    [Fact]
    public void A_tie_whose_cube_passes_64_bits_leaves_the_exact_variance()
    {
        const int Tie = 1 << 22;
        var values = new double[Tie + 1];
        values[^1] = 1;

        MannKendallResult result = MannKendall.Test(values);

        // The odd value is equally likely at each place, so S is uniform on −t, −t + 2, …, t.
        Assert.Equal(Tie, result.S);
        Assert.Equal(Tie * (Tie + 2.0) / 3, result.Variance);
    }

    [Fact]
    public void A_long_series_of_seven_values_matches_running_counts()
    {
        var random = new Random(7);
        double[] values = [.. Enumerable.Range(0, 200_000).Select(_ => (double)random.Next(7))];
        var seen = new long[7];
        long s = 0;
        foreach (int value in values.Select(value => (int)value))
        {
            s += seen[..value].Sum() - seen[(value + 1)..].Sum();
            seen[value]++;
        }

        MannKendallResult result = MannKendall.Test(values);

        static long Term(long t) => t * (t - 1) * ((2 * t) + 5);
        Assert.Equal(s, result.S);
        AssertClose((Term(values.Length) - seen.Sum(Term)) / 18.0, result.Variance);
    }
}
