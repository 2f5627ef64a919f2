using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Diagnostics;

/// <summary>RF0007.</summary>
public sealed partial class DisagreementTests
{
    private const string Packet = "record Packet(uint Seq, long Size, string Host, bool IsOpen); [Piecewise] static ";

    private static readonly CSharpCompilationOptions Wrapping = Build.Strict.WithOverflowChecks(false);

    [Theory]
    [InlineData("long", "=> y - 1.1 «*» x + 3 >= 3;", "At x = 10, y = 11, 'F' run as C# gives true, but its sums count false")]
    [InlineData("int", "=> y - 1.1 «*» x + 3 >= 3;", "Write 1.1m for 1.1")]
    [InlineData("byte", "=> Math.Abs(x - y) <= 0.3 «*» (x + y);", "C# rounds '0.3 * (x + y)'")]
    [InlineData("int", "=> (x - y) «/» 3m * 3 == x + y;", "Multiply both sides by the divisor")]
    [InlineData("int", "=> unchecked(x «-» y) > 0;", "C# wraps 'x - y'")]
    [InlineData("long", "=> x % 4 == 0 && x / 20 > 0 && y - 1.1 «*» x + 3 >= 3;", "At x = 20, y = 22")]
    [InlineData("uint", "=> x «-» y < 5;", "At x = 0, y = 1, 'F' run as C# gives false")]
    [InlineData("uint", "{ unchecked { x «-=» y; } return x < 1000; }", "C# wraps 'x -= y'")]
    [InlineData("long", "=> («double»)(x + y) > (double)(x - y) && x > y;", "Remove the cast")]
    public void A_warning_gives_a_point_where_the_body_and_the_sums_do_differ(string type, string body, string words)
    {
        string source = Build.Kernels($"[Piecewise] static bool F({type} x, {type} y) {body}");
        Diagnostic finding = Build.Expect("RF0007", source, words, options: Wrapping);
        Assert.Equal(DiagnosticSeverity.Warning, finding.Severity);

        var build = new Build(Build.Compile([Build.Unmarked(source)], options: Wrapping));
        Type item = build.Method().GetParameters()[0].ParameterType;
        Group[] point = [.. Point().Match(Build.Describe(finding)).Groups.Values.Skip(1)];
        object[] pair =
            [.. point.Take(2).Select(digits => Convert.ChangeType(digits.Value, item, CultureInfo.InvariantCulture))];
        bool run = bool.Parse(point[2].Value);
        Assert.Equal(run, build.Method().Invoke(null, pair));
        object counted = typeof(DisagreementTests).GetMethod(
            nameof(Count), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(item)
            .Invoke(null, [build.Property("FPairs"), .. pair])!;
        Assert.Equal(run ? 0L : 1L, counted);
    }

    [Theory]
    [InlineData("[Halfplane(\"y >= 1.1 «*» x\")] internal static partial bool F(long x, long y);", "At x = 10, y = 11")]
    [InlineData("[Piecewise] static bool F(int x, int y, int lag) => unchecked(x «-» y) > lag;", "lag = 1")]
    [InlineData(Packet + "bool F(Packet a, Packet b) => a.Seq «-» b.Seq < 5;", "At a.Seq = 0, b.Seq = 1, 'F' run as C# gives false")]
    [InlineData(Packet + "bool F(Packet a, Packet b) => unchecked(a.Seq «-» b.Seq) < 5;", "C# wraps 'a.Seq - b.Seq'")]
    [InlineData(Packet + "bool F(Packet a, Packet b) => unchecked(a.Size «-» b.Size) > 0;", "C# wraps 'a.Size - b.Size'")]
    [InlineData(Packet + "bool F(Packet a, Packet b) => a.Host == b.Host && a.IsOpen && !b.IsOpen && a.Size > b.Size && a.Seq «-» b.Seq < 5;", "b.IsOpen = false")]
    [InlineData(Packet + "bool F(Packet a, uint y) => a.Seq «-» y < 5;", "At a.Seq = 0, y = 1")]
    [InlineData(Packet + "bool F(Packet a, Packet b) => b.Size - 1.1 «*» a.Size + 3 >= 3;", "Write 1.1m for 1.1")]
    public void Strings_parameters_and_rows_are_checked_too(string members, string words) =>
        Build.Expect("RF0007", Build.Kernels(members), words, options: Wrapping);

    [Theory]
    [InlineData("bool F(long x, long y) => y >= 1.1 * x;")]
    [InlineData("double F(long x, long y) { double least = 1.1 * x; return y >= least ? least : 0; }")]
    [InlineData("bool F(int x, int y) => (x - y) / 10.0 <= 0.3;")]
    [InlineData("bool F(Packet a, Packet b) => a.Seq >= b.Seq && a.Seq - b.Seq < 5;")]
    [InlineData("bool F(Packet a, Packet b) => unchecked(a.Seq - 7) < b.Seq;")]
    [InlineData("bool F(long x, long y) => y >= 1.1m * x;")]
    [InlineData("bool F(long x, long y) => 10 * y >= 11 * x;")]
    [InlineData("bool F(long x, long y) => y >= 1.25 * x + 0.5;")]
    [InlineData("bool F(double x, double y) => y >= 1.1 * x;")]
    [InlineData("bool F(long x, long y) => x - y > 3;")]
    [InlineData("bool F(int x, int y) => unchecked((long)x - y) > 0;")]
    [InlineData("bool F(int x, int y) => unchecked(x * 31) > unchecked(y * 31);")]
    [InlineData("bool F(long x, long y) => y >= (long)(1.1 * x);")]
    [InlineData("bool F(long x, long y) => x % 10 != 0 && y >= 1.1 * x;")]
    [InlineData("long F(long x, long y) => x > y ? (long)Math.Pow(x - y, 5) : 0;")]
    [InlineData("double F(long x, long y) => 0.1 * Math.Abs(x - y);")]
    public void The_remedies_and_exact_code_get_none(string method) =>
        Assert.Empty(new Build(Build.Compile([Build.Kernels(Packet + method)], options: Wrapping)).Findings);

    private static long Count<T>(PairFunction<T, long> function, T x, T y) => function.SumWithin([x, y]);

    [GeneratedRegex(@"At x = (-?\d+), y = (-?\d+), 'F' run as C# gives (\w+),")]
    private static partial Regex Point();
}
