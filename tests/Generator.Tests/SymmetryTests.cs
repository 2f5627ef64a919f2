using System.Reflection;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests;

/// <summary>The runtime reorders the items of a symmetric function, so a false claim is a wrong sum.</summary>
public sealed class SymmetryTests
{
    private const int RandomCount = 24;

    private const string Types = """
        internal readonly record struct Row(long X, long Y, bool On);
        internal sealed record Stay(string Room, System.DateTime From, System.DateTime To, decimal Rate);
        """;

    private const string Overlap = "Math.Max(0, Math.Min(a.Y, b.Y) - Math.Max(a.X, b.X))";

    private static readonly long[] Numbers = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

    private static readonly (bool IsSymmetric, string Type, string Body)[] Examples =
    [
        (true, "long F(Row a, Row b)", Overlap),
        (true, "long F(Row a, Row b)", $"{Overlap} * (a.X + b.X)"),
        (true, "long F(Row a, Row b)", $"a.On && b.On ? Math.Min(5, {Overlap}) : 0"),
        (true, "bool F(Row a, Row b, long k)", $"{Overlap} > k"),
        (true, "bool F(Row a, Row b)", "Math.Max(a.X, b.X) < Math.Min(a.Y, b.Y)"),
        (true, "long F(Row a, Row b)", "Math.Max(a.Y, b.Y) - Math.Min(a.X, b.X)"),
        (true, "long F(Row a, Row b)", "a.X < b.X ? a.Y : b.X < a.X ? b.Y : Math.Min(a.Y, b.Y)"),
        (true, "double F(Stay a, Stay b)",
            "Math.Max(0, ((a.To < b.To ? a.To : b.To) - (a.From > b.From ? a.From : b.From)).TotalMinutes)"),
        (true, "decimal F(Stay a, Stay b)", "a.Room == b.Room && a.From < b.To && b.From < a.To ? a.Rate + b.Rate : 0"),
        (true, "long F(long a, long b)", "Math.Abs(a - b)"),
        (true, "bool F(long a, long b)", "a - b < 3 && b - a <= 2"),
        (true, "bool F(int a, int b)", "a == b"),
        (true, "double F(double a, double b)", "Math.Abs(a - b)"),
        (true, "bool F(double a, double b)", "Math.Abs(a - b) < 3"),
        (true, "decimal F(decimal a, decimal b)", "Math.Max(a, b)"),
        (false, "long F(Row a, Row b)", "a.X < b.X ? a.Y : b.Y"),
        (false, "long F(Row a, Row b)", $"a.On ? {Overlap} : 0"),
        (false, "long F(Row a, Row b)", $"{Overlap} * a.X"),
        (false, "long F(Row a, Row b)", $"a.X == b.Y && a.Y == 1000 ? 1 : {Overlap}"),
        (false, "bool F(Row a, Row b)", "a.X < b.Y && b.X <= a.Y"),
        (false, "bool F(Row a, Row b)", "a.X * a.Y >= b.X * b.Y"),
        (false, "bool F(long a, long b)", "a - b < 3 && b - a <= 3"),
        (false, "long F(long a, long b)", "a == 1000 && b == 7 ? 0 : Math.Abs(a - b)"),
        (false, "bool F(double a, double b)", "a - b < 3 && b - a <= 3"),
        (false, "bool F(double a, double b)", "a > b"),
    ];

    public static TheoryData<int> Seeds => [.. Fuzzing.Seeds(2)];

    [Fact]
    public void Symmetry_is_proved_however_it_is_written_and_only_where_it_holds()
    {
        Build build = BuildOf(Examples.Select(example => $"{example.Type} => {example.Body}"));

        Assert.All(Examples.Index(), each => Assert.Equal(each.Item.IsSymmetric, IsClaimed(build, each.Index)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_claim_on_rows_holds_for_every_pair(int seed)
    {
        string[] symmetric =
        [
            "Math.Max(a.X, b.X)", "Math.Min(a.Y, b.Y)", "(a.X < b.X ? b.X : a.X)", "(a.Y <= b.Y ? a.Y : b.Y)",
            "(a.On == b.On ? 1L : 0)",
        ];
        string[] nearly = ["(a.X < b.X ? a.Y : b.Y)", "(a.X < b.Y && b.X <= a.Y ? 1L : 0)", "(a.On ? a.X : b.X)"];
        Build build = BuildOf(RandomFunctions(seed, "Row", symmetric, nearly));
        Type row = build.Assembly.GetType("Row")!;
        object[] rows =
        [
            .. from x in Numbers[2..^2]
               from y in Numbers[2..^2]
               from isOn in (bool[])[false, true]
               select Activator.CreateInstance(row, x, y, isOn)!,
        ];

        CheckClaims(build, rows);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_claim_on_numbers_holds_for_every_pair(int seed)
    {
        string[] symmetric = ["Math.Max(a, b)", "Math.Min(a, b)", "Math.Abs(a - b)", "(a + b)"];
        string[] nearly = ["(a - b < 2 && b - a <= 2 ? 1L : 0)", "(a == 1 ? b : Math.Max(a, b))"];

        CheckClaims(BuildOf(RandomFunctions(seed, "long", symmetric, nearly)), [.. Numbers.Cast<object>()]);
    }

    /// <summary>Functions of symmetric values. Each second one also has a value that is nearly so.</summary>
    private static IEnumerable<string> RandomFunctions(int seed, string type, string[] symmetric, string[] nearly)
    {
        var random = new Random(seed);
        for (int i = 0; i < RandomCount; i++)
        {
            var code = new RandomCode(random, "long");
            code.Variables.Clear();
            code.Variables.AddRange(random.GetItems(symmetric, 2));
            code.Variables.AddRange(random.GetItems(nearly, i % 2 * 2));
            string body = $"{code.Condition(i / 2 % 2)} ? {code.Polynomial(0)} : {code.Linear(0)}";
            yield return $"long F({type} a, {type} b) => {body}";
        }
    }

    private static void CheckClaims(Build build, object[] items)
    {
        ILookup<bool?, int> claims = Enumerable.Range(0, RandomCount).ToLookup(index => IsClaimed(build, index));
        Assert.InRange(claims[true].Count(), RandomCount / 4, RandomCount - 1);
        foreach (MethodInfo f in claims[true].Select(index => build.Method($"F{index}")))
        {
            var unequal =
                from a in items
                from b in items
                where !f.Invoke(null, [a, b])!.Equals(f.Invoke(null, [b, a]))
                select (f.Name, a, b);
            Assert.Empty(unequal);
        }
    }

    private static Build BuildOf(IEnumerable<string> functions)
    {
        IEnumerable<string> members = functions.Select((function, index) =>
            $"[Piecewise] static {function.Replace(" F(", $" F{index}(", StringComparison.Ordinal)};");
        return Build.Of(Build.Kernels(string.Join("\n", members.Prepend(RandomCode.Helpers("long")))), Types);
    }

    /// <summary>Null if the function was refused.</summary>
    private static bool? IsClaimed(Build build, int index)
    {
        SyntaxTree? file = build.Driver.GetRunResult().GeneratedTrees
            .SingleOrDefault(tree => tree.FilePath.Contains($".F{index}.", StringComparison.Ordinal));
        return file?.ToString() is { } code && code.Contains("denominator:", StringComparison.Ordinal)
            ? code.Contains("isSymmetric: true", StringComparison.Ordinal)
            : null;
    }
}
