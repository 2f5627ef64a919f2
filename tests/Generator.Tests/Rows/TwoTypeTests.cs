using RangeF.Generator.Tests.Hosts;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rows;

/// <summary>Functions whose two arguments differ in type, against a loop over their own methods.</summary>
public sealed class TwoTypeTests
{
    // Both tables have a Size, of different types, and a Shop.
    private static readonly Lazy<Build> Project = new(() => Build.OfMembers("""
        [Piecewise]
        static long Keyed((string? Shop, int Size, int? Limit) a, (double Size, string? Shop) b, int gap) =>
            a.Shop == b.Shop && a.Limit is int limit && b.Size < limit && a.Size - gap <= b.Size ? a.Size : 0;

        [Piecewise]
        static long Guarded((string? Shop, int Size, int? Limit) a, (double Size, string? Shop) b, int gap) =>
            a.Shop != null && b.Shop != null && a.Shop.Length + gap > b.Shop.Length ? 1 : 0;

        [Halfplane("a.Size > b.Size + gap", "a.Limit ?? 7")]
        internal static partial long Declared((string? Shop, int Size, int? Limit) a, (double Size, string? Shop) b, int gap);

        [Piecewise]
        static bool Numbers(float x, double y) => x > y;
        """));

    [Theory]
    [InlineData("Keyed")]
    [InlineData("Guarded")]
    [InlineData("Declared")]
    public void Every_engine_agrees_with_the_method(string name)
    {
        var random = new Random(1);
        string?[] shops = [null, "a", "bb", "ccc"];
        var method = Project.Value.Method(name).CreateDelegate<Func<(string?, int, int?), (double, string?), int, long>>();
        foreach ((int lefts, int rights) in new[] { (0, 0), (0, 3), (3, 0), (1, 1), (9, 14), (25, 25) })
        {
            (string?, int, int?)[] left =
                [.. Enumerable.Range(0, lefts).Select(_ => (Any(shops), random.Next(5), Any<int?>(null, 2, 4)))];
            (double, string?)[] right = [.. Enumerable.Range(0, rights).Select(_ => (random.Next(9) / 2.0, Any(shops)))];
            var function = (PairFunction<(string?, int, int?), (double, string?), long>)
                Project.Value.Method(name + "Pairs").Invoke(null, [1])!;
            (Range Left, Range Right)[] pairs = [(.., ..), ((lefts / 3).., ..(rights / 2))];
            long[] expected =
                [.. pairs.Select(pair => left[pair.Left].Sum(a => right[pair.Right].Sum(b => method(a, b, 1))))];

            Assert.Equal(expected[0], function.SumBetween(left, right));
            Assert.Equal(left.Select(a => right.Sum(b => method(a, b, 1))), function.SumForEach(left, right));
            Assert.All(Enum.GetValues<Engine>(), engine =>
                Assert.Equal(expected, function.SumBetween(left, right, pairs, new QueryOptions { Engine = engine })));
        }

        T Any<T>(params T[] values) => values[random.Next(values.Length)];
    }

    [Fact]
    public void A_NaN_is_named_with_its_side_and_row()
    {
        var function = (PairFunction<float, double, long>)Project.Value.Property("NumbersPairs");

        Assert.Contains("x is NaN for left[1]", Refusal([1, float.NaN], [1, 2, 3]), StringComparison.Ordinal);
        Assert.Contains("y is NaN for right[2]", Refusal([1, 2], [1, 2, double.NaN]), StringComparison.Ordinal);

        string Refusal(float[] left, double[] right) =>
            Assert.Throws<ArgumentException>(() => function.SumBetween(left, right)).Message;
    }

    [Fact]
    public void Tables_come_in_every_form()
    {
        var build = Build.OfMembers("""
            [Piecewise] static bool F(int x, string y) => x > y.Length;

            internal static long All()
            {
                int[] left = [1, 2, 3];
                string[] right = ["", "ab"];
                System.Collections.Generic.List<string> list = [.. right];
                return FPairs.SumBetween(left, right) + FPairs.SumBetween(left.AsSpan(), ["", "ab"])
                    + FPairs.SumBetween(left, list) + FPairs.SumBetween(System.Linq.Enumerable.Range(1, 3), list, [(.., ..)])[0]
                    + FPairs.SumBetween(left.AsMemory(), right) + FPairs.SumBetween(left, right.AsMemory(), [(.., ..)])[0]
                    + FPairs.SumForEach(left, list)[2] + FPairs.SumForEach(left.AsMemory(), right)[2]
                    + (FPairs.Explain(left, list, [(.., ..)]) == FPairs.Explain(left.AsMemory(), right, [(.., ..)]) ? 100 : 0)
                    + (FPairs.Explain(left, right, [(.., ..)]).StartsWith(FPairs.ToString(), StringComparison.Ordinal) ? 200 : 0);
            }
            """);

        Assert.Equal(6 * 4 + 2 * 2 + 300, Guest.Run(build.Input.AddSyntaxTrees(
            Build.Compile([Guest.Caller("Kernels.All()")]).SyntaxTrees)));
    }
}
