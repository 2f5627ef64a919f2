using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Diagnostics;

/// <summary>What is not an error, but must not be silent: RF0008 and RF0009.</summary>
public sealed class NoticeTests
{
    private const string Row = "record Row(double W, double X, double Y, double Z); [Piecewise] static bool F(Row a, Row b) => ";
    private const string Plain = "struct Plain(string region, int id) { public string Region = region; public int Id = id; } ";

    [Theory]
    [InlineData("RF0008", Row + "a.X - b.X + 0.1 «>» 0.3;", "decide this condition exactly")]
    [InlineData("RF0008", Row + "a.W - b.W < 0.1 && a.X - b.X «<» a.Y - b.Y;", "bring each item to its own side")]
    [InlineData("RF0008", Row + "a.W + b.W «==» 0.3 && a.X < b.X && a.Y < b.Y && a.Z < b.Z;", "past a limit")]
    [InlineData(
        "RF0008",
        """[Halfplane("x > y")] private static partial bool G(double x, double y); """ + Row + "«G»(1.1 * a.X, b.X);",
        "exactly")]
    [InlineData("RF0009", Plain + "[Piecewise] static bool F(Plain a, Plain b) => a.«Equals»(b);", "'Plain'")]
    [InlineData("RF0009", Plain + "[Piecewise] static bool F((Plain, int) a, (Plain, int) b) => «Equals»(a, b);", "record struct")]
    public void It_is_information(string id, string members, string words) =>
        Assert.Equal(DiagnosticSeverity.Info, Build.Expect(id, Build.Kernels(members), words).Severity);

    [Theory]
    [InlineData("var lines = a.Lines.GetEnumerator(); return lines.«MoveNext»() && lines.Current > b.Limit;")]
    [InlineData("var lines = a.Lines.GetEnumerator(); _ = lines.«MoveNext»(); return lines.Current > b.Limit;")]
    [InlineData("var random = new Random(a.Limit); return random.«Next»() + random.Next() > b.Limit;")]
    [InlineData("var counter = new Counter(); return counter.«Step»() > 0 && counter.Count + a.Limit > b.Limit;")]
    [InlineData("var stack = new Stack<int>(a.Lines); return «Top»(stack) + Top(stack) > b.Limit;")]
    public void A_local_with_state_is_refused(string body) =>
        Build.Expect("RF0002", WithState(body), "Move the code that uses it to a static method that takes one item");

    [Fact]
    public void A_local_that_is_only_read_is_not() => Assert.Empty(Build.Of(WithState("""
        var counter = new Counter { Count = a.Limit };
        var lines = new List<int>(a.Lines);
        var day = DateTime.UnixEpoch.AddDays(a.Limit);
        return counter.Twice() + counter.Count + lines.IndexOf(1) + lines.Count + day.AddDays(1).Day + day.Day > b.Limit;
        """)).Findings);

    [Fact]
    public void A_span_is_refused() => Build.Expect(
        "RF0002",
        Build.Kernels("[Piecewise] static bool F(string a, string b) => a.AsSpan(0, 2).«Equals»(b.AsSpan(0, 2), StringComparison.Ordinal);"),
        "ToString()");

    private static string WithState(string body) => "using System.Collections.Generic;\n" + Build.Kernels($$"""
        record Order(List<int> Lines, int Limit);
        struct Counter { public int Count; public int Step() => ++Count; public int Twice() { int sum = Count; sum += Count; return sum; } }
        static int Top(Stack<int> stack) => stack.Pop();
        [Piecewise] static bool F(Order a, Order b) { {{body}} }
        """);
}
