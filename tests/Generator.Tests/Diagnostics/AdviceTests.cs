using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Rounding;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Diagnostics;

/// <summary>
/// What RF0002 says to write takes the place of the code between « and ». It must compile, and mean the same.
/// </summary>
public sealed partial class AdviceTests
{
    [Theory]
    [InlineData("bool", "double", "«x / y > 1.1»", "x > 1.1 * y")]
    [InlineData("bool", "double", "«2 <= (x + 1) / (y + 2)»", "x + 1 >= 2 * (y + 2)")]
    [InlineData("bool", "int", "«(double)x / y > 1.1»", "x > 1.1m * y")]
    [InlineData("bool", "long", "«x / y >= 2»", "x >= 2 * y")]
    [InlineData("double", "double", "x > y ? «(x - y) / y» : 0", "(x - y) * (1.0 / y)")]
    [InlineData("bool", "long", "«(x ^ y) == 0»", "x == y")]
    [InlineData("bool", "long", "«(x ^ y) < 0» || x > y", "(x < 0) != (y < 0)")]
    [InlineData("bool", "long", "«(x - y) * (x - y) < 4»", "Math.Abs(x - y) < 2")]
    [InlineData("bool", "double", "«5 >= Math.Pow(x - y, 2)»", "Math.Sqrt(5) >= Math.Abs(x - y)")]
    [InlineData("bool", "decimal", "«(x - y) * (x - y) < x * x»", "Math.Abs(x - y) < Math.Abs(x)")]
    [InlineData("bool", "long", "«(x - y) * (x + 3 - 2 * y) > 0»", "Math.Sign(x - y) * Math.Sign(x + 3 - 2 * y) > 0")]
    [InlineData("bool", "long", "«x * y > 3»", "x > (decimal)3 / y")]
    [InlineData("long", "long", "«Math.Abs((x - y) * x)»", "Math.Abs(x - y) * Math.Abs(x)")]
    [InlineData("long", "int", "x > y ? «(int)Math.Pow(x - y, 3)» : 0", "(long)Math.Pow(x - y, 3)")]
    [InlineData("bool", "long", "«(x - y) % 7 == 0»", "(7 + x % 7) % 7 == (7 + y % 7) % 7")]
    [InlineData("bool", "long", "«(x + y) % 3 != 0»", "(3 + x % 3) % 3 != (3 - y % 3) % 3")]
    [InlineData("bool", "long", "«(float)(x - y)» > 3", "1.0 * (x - y)")]
    public void The_advice_compiles_and_means_the_same(string result, string type, string code, string advice)
    {
        Build build = Follow(result, type, code, advice);
        object[] values =
            [.. new[] { 1, 2, 3, 4, 8, 9, 16 }.Select(value => Convert.ChangeType(value, Type(build), null))];
        foreach ((object x, object y) in values.SelectMany(_ => values, (x, y) => (x, y)))
        {
            double Run(string method) => Convert.ToDouble(build.Method(method).Invoke(null, [x, y]), null);
            Assert.Equal(Run("Original"), Run("F"), tolerance: 1e-12);
        }

        static Type Type(Build build) => build.Method().GetParameters()[0].ParameterType;
    }

    [Theory]
    [InlineData("(y - x).Days <= 30", "(y - x).TotalDays < 31")]
    [InlineData("(y - x).Days < 30", "(y - x).TotalDays < 30")]
    [InlineData("0 <= (y - x).Days", "(y - x).TotalDays > -1")]
    [InlineData("(y - x).Days > -30", "(y - x).TotalDays > -30")]
    [InlineData("(y - x).Days == 0", "(y - x).TotalDays > -1 && (y - x).TotalDays < 1")]
    [InlineData("Math.Abs((y - x).Days) != 30", "(Math.Abs((y - x).TotalDays) < 30 || Math.Abs((y - x).TotalDays) >= 31)")]
    public void The_advice_on_whole_days_counts_the_same_pairs(string code, string advice)
    {
        Build build = Follow("bool", "DateTime", $"«{code}»", advice);
        double[] days = [0, 0.5, 1, 30, 30.5, 31];
        DateTime[] times = [.. days.SelectMany(_ => new[] { 0, 1 }, (day, ticks) => DateTime.UnixEpoch.AddDays(day).AddTicks(ticks))];

        OwnMethod.Check(build.Function<DateTime, long>(), build.Method<DateTime, bool>("Original"), times, Engine.Auto, code);
    }

    [Fact]
    public void The_advice_on_concordant_pairs_counts_the_same_pairs()
    {
        Build build = Follow(
            "bool", "(double X, double Y)", "«(x.X - y.X) * (x.Y - y.Y) > 0»", "Math.Sign(x.X - y.X) * Math.Sign(x.Y - y.Y) > 0");
        (double, double)[] points = [.. OwnMethod.OnBoundaries<double>(new Random(1), 40).Chunk(2).Select(pair => (pair[0], pair[1]))];

        OwnMethod.Check(
            build.Function<(double, double), long>(), build.Method<(double, double), bool>("Original"), points, Engine.Auto, "The advice");
    }

    [Theory]
    [InlineData("bool", "Version", "«x != y»", "!Equals(x, y)")]
    [InlineData("bool", "long", "«x / y > 1.1»", "x > 1.1m * y")]
    [InlineData("long", "long", "x > y ? «(x - y)^2» : 0", "(x - y) * (x - y)")]
    public void The_advice_compiles(string result, string type, string code, string advice) =>
        Follow(result, type, code, advice);

    [Theory]
    [InlineData("long", "x ^ y", "x * x for a power, or x != y", "x != y ? x * x : 0")]
    [InlineData("long", "x % y", "one item at a time", "x % 7 > y % 7 ? 1 : 0")]
    [InlineData("decimal", "Math.Abs(x - y) / 2", "divide by a decimal such as 2m", "Math.Abs(x - y) / 2m")]
    [InlineData("long", "(int)Math.Abs(x - y)", "Remove it", "Math.Abs(x - y)")]
    [InlineData("long", "~Math.Max(x, y)", "write -t - 1", "-Math.Max(x, y) - 1")]
    public void General_advice_can_be_followed(string result, string code, string words, string followed)
    {
        Build.Expect("RF0002", Build.Kernels(Declare(result, "long", code)), words);
        var build = Build.OfMembers(Declare(result, "long", followed));
        Assert.Empty(build.Findings);
        Assert.NotEmpty(build.Image());
    }

    // The decay's factors, Exp(3 * 300) and its inverse, would overflow.
    [Theory]
    [InlineData("(a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y) <= r * r ? 1 : 0", "Math.Abs(a.X - b.X) <= r && Math.Abs(a.Y - b.Y) <= r")]
    [InlineData("Math.Sqrt(Math.Pow(a.X - b.X, 2) + Math.Pow(a.Y - b.Y, 2)) <= r ? 1 : 0", "Math.Abs(a.X - b.X) <= r && Math.Abs(a.Y - b.Y) <= r")]
    [InlineData("a.Y == b.Y ? Math.Exp(-r * (b.X - a.X)) : 0", "a.Y == b.Y")]
    public void What_cannot_be_summed_can_be_listed(string code, string readable)
    {
        const string Parameters = "((double X, double Y) a, (double X, double Y) b, double r)";
        Diagnostic finding = Build.Expect("RF0002", Build.Kernels($"[Piecewise] static double F{Parameters} => {code};"), "ListWithin");
        Assert.DoesNotContain("Write ", Build.Describe(finding), StringComparison.Ordinal);

        var build = Build.OfMembers($"[Piecewise] static bool F{Parameters} => {readable}; static double Original{Parameters} => {code};");
        var original = build.Method("Original").CreateDelegate<Func<(double, double), (double, double), double, double>>();
        var function = (PairFunction<(double, double), long>)build.Method("FPairs").Invoke(null, [3.0])!;
        (double, double)[] points = [.. Enumerable.Range(0, 40).Select(i => (300 + i / 4.0, i * 7 % 11 * 0.6))];
        double loop = points.SelectMany((a, i) => points.Skip(i + 1).Select(b => original(a, b, 3))).Sum();

        Assert.Empty(build.Findings);
        Assert.True(loop > 0);
        Assert.Equal(loop, function.ListWithin(points).Sum(pair => original(points[pair.Left], points[pair.Right], 3)));
    }

    private static string Declare(string result, string type, string code) =>
        $"[Piecewise] static {result} F({type} x, {type} y) => {code};";

    private static Build Follow(string result, string type, string marked, string expected)
    {
        string code = Marked().Replace(marked, "$1");
        string message = Build.Describe(Build.Expect("RF0002", Build.Kernels(Declare(result, type, code)), "Write "));
        string advice = Advice().Match(message).Groups[1].Value;
        Assert.Equal(expected, advice);
        var build = Build.OfMembers(
            Declare(result, type, Marked().Replace(marked, advice)) + $"static {result} Original({type} x, {type} y) => {code};");
        Assert.Empty(build.Findings);
        Assert.NotEmpty(build.Image());
        return build;
    }

    [GeneratedRegex("«(.*)»")]
    private static partial Regex Marked();

    [GeneratedRegex("Write (.*) instead")]
    private static partial Regex Advice();
}
