using RangeF.Generator.Tests.Hosts;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rows;

/// <summary>
/// The code for each kind of function over rows. Each is also run on a table whose sum is worked by hand.
/// </summary>
public sealed class ExampleTests
{
    // The clicks 0.9 and 0.4 of user u beat 0.5 and 0.1, and 0.1: 2·(3 + 5) + 7·5.
    [Fact]
    public Task Wins() => Check(
        """
        internal readonly record struct Click(string User, double Score, bool Clicked, double Weight);

        [Piecewise]
        public static double Wins(Click a, Click b) =>
            a.Clicked && !b.Clicked && a.User == b.User && a.Score > b.Score ? a.Weight * b.Weight : 0;
        """,
        """
        WinsPairs.SumBetween(
            new Kernels.Click[]
            {
                new("u", 0.9, true, 2), new("u", 0.5, false, 3), new("v", 0, false, 11), new("u", 0.4, true, 7), new("u", 0.1, false, 5),
            },
            [(.., ..)])[0]
        """,
        51);

    [Fact]
    public Task Kendall() => Check(
        """
        [Piecewise]
        public static int Kendall((double X, double Y) a, (double X, double Y) b) => Math.Sign(a.X - b.X) * Math.Sign(a.Y - b.Y);
        """,
        "KendallPairs.SumWithin([(1, 1), (2, 3), (3, 2), (3, 4)])",
        3);

    [Fact]
    public Task Concordant() => Check(
        """
        internal sealed record Patient(int Days, bool Died, double Risk);

        [Halfplane("a.Days < b.Days && a.Risk > b.Risk", "a.Died ? 1 : 0")]
        public static partial long Concordant(Patient a, Patient b);
        """,
        "ConcordantPairs.SumWithin([new(1, true, 9), new(2, false, 8), new(3, true, 1)]) + Kernels.Concordant(new(1, true, 2), new(2, true, 1))",
        3);

    [Fact]
    public Task Near() => Check(
        "[Piecewise] public static bool Near(double x, double y, double radius) => Math.Abs(x - y) < radius;",
        "NearPairs(0.5).SumWithin([1, 1.25, 1.5, 1]) + Kernels.NearPairs(0).SumWithin([1, 1])",
        4);

    [Fact]
    public Task SameBucket() => Check(
        "[Piecewise] public static bool SameBucket(long x, long y) => x / 10 == y / 10;",
        "SameBucketPairs.SumWithin([-9, 9, 10, 19, 3])",
        4);

    [Fact]
    public Task Falls() => Check(
        "[Piecewise] public static bool Falls(double? x, double? y) => x > y;",
        "FallsPairs.SumWithin([3, null, -1, 2, null])",
        2);

    // The distances 1, 5 and 4 give 0.5, 8 and 6.
    [Fact]
    public Task Huber() => Check(
        """
        [Piecewise]
        public static double Huber(double x, double y, double delta)
        {
            double d = Math.Abs(x - y);
            return d <= delta ? d * d / 2 : delta * (d - delta / 2);
        }
        """,
        "HuberPairs(2).SumWithin([0, 1, 5]) * 2",
        29);

    [Fact]
    public Task Above() => Check(
        "[Piecewise] public static bool Above(double x, double y) => x > y;", "AbovePairs.SumWithin([3, 1, 2])", 2);

    // The sale of day 3 looks back on 5 and 7, and that of day 2 on 5. The other shop's is alone.
    [Fact]
    public Task Recent() => Check(
        """
        internal sealed record Sale(string Shop, DateTime At, decimal Price);

        [Piecewise]
        public static decimal Recent(Sale a, Sale b, TimeSpan span) =>
            a.Shop == b.Shop && b.At < a.At && a.At - b.At <= span ? b.Price : 0;
        """,
        """
        RecentPairs(System.TimeSpan.FromDays(2)).SumBetween(
            new Kernels.Sale[]
            {
                new("s", new(2025, 1, 1), 5), new("s", new(2025, 1, 3), 11), new("t", new(2025, 1, 2), 13), new("s", new(2025, 1, 2), 7),
            },
            [(.., ..)])[0]
        """,
        17);

    [Fact]
    public Task Covers() => Check(
        """
        internal sealed record Sale(string Shop, DateTime At, decimal Price);
        internal sealed record Offer(string Shop, DateTime From, DateTime To);

        [Piecewise]
        public static bool Covers(Offer offer, Sale sale) => offer.Shop == sale.Shop && offer.From <= sale.At && sale.At < offer.To;
        """,
        """
        CoversPairs.SumBetween(
            [new("t", new(2025, 1, 1), new(2025, 1, 3)), new("s", new(2025, 1, 1), new(2025, 1, 3))],
            [new("s", new(2025, 1, 1), 5), new("s", new(2025, 1, 3), 11), new("t", new(2025, 1, 2), 13), new("s", new(2025, 1, 2), 7)])
        """,
        3);

    private static async Task Check(string members, string call, long expected)
    {
        var build = Build.Of(Build.Kernels(members), Guest.Caller($"(long)(Kernels.{call})"));
        Assert.Equal(expected, Guest.Run(build));
        await Verify(build.Driver).UseDirectory("../Snapshots").ScrubLinesContaining("GeneratedCode(");
    }
}
