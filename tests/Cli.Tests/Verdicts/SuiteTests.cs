using MathNet.Numerics.Statistics;
using RangeF.Cli.Findings;
using RangeF.Cli.Tests.Reading;

namespace RangeF.Cli.Tests;

public class SuiteTests : ReadingTest
{
    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void A_relative_value_is_divided_by_the_median_slowness_of_the_other_timings(int count)
    {
        var data = new MadeUp(count);
        string history = MadeUp.History(
            [[.. Enumerable.Repeat(4.0, 20)], .. Enumerable.Range(0, count).Select(_ => data.Timings(20))]);
        SeriesChanges[] read =
            [.. ReadAll(history, "--by benchmark").Result.Series.Select(it => new SeriesChanges(it, it.Values, 0, []))];

        SeriesChanges[] all = Suite.WithRelativeValues(read, new(true, null, null, null));

        Assert.Null(all[0].Relative);
        Assert.All(all[1..], own => Assert.All(own.Values, (value, run) =>
        {
            double slowness = all[1..].Where(other => other != own)
                .Select(other => Math.Log(other.Values[run] / other.Values.Median()))
                .Median();
            Assert.Equal(value / Math.Exp(slowness), own.Relative![run], 1e-9);
        }));
    }
}
