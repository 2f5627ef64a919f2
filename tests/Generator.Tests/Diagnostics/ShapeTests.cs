using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Diagnostics;

/// <summary>RF0003 and RF0006.</summary>
public sealed class ShapeTests
{
    [Theory]
    [InlineData("partial class C { [Piecewise] bool «F»(int x, int y) => x > y; }", "must be static")]
    [InlineData("partial class C { [Halfplane(\"x > y\")] public partial bool «F»(int x, int y); }", "must be static")]
    [InlineData("class C { [Piecewise] static bool «F»(int x, int y) => x > y; }", "'C' must be partial")]
    [InlineData("class Outer { partial class C { [Piecewise] static bool «F»(int x, int y) => x > y; } }", "'Outer' must be partial")]
    [InlineData("file partial class C { [Piecewise] static bool «F»(int x, int y) => x > y; }", "'C' is file-local")]
    [InlineData("file partial class Outer { partial class C { [Piecewise] static bool «F»(int x, int y) => x > y; } }", "'Outer' is file-local")]
    [InlineData("partial class C { [Halfplane(\"x > y\")] public static partial bool «F»<T>(T x, T y); }", "cannot be generic")]
    [InlineData("partial class C { [Piecewise] static bool «F»(int x) => x > 0; }", "two items")]
    [InlineData("partial class C { [Piecewise] static bool «F»(ref int x, int y) => x > y; }", "takes (ref int x, int y)")]
    [InlineData("partial class C { [Piecewise] static ulong «F»(long x, long y) => 1; }", "must return bool, an integer up to long")]
    [InlineData("partial class C { [Piecewise] static bool «F»(int x, int y, System.Span<int> s) => x > y; }", "cannot keep")]
    [InlineData("partial class C { [Halfplane(\"x > y\"), Halfplane(\"x > k\")] public static partial bool «F»(int x, int y, int k); }", "cannot be proved")]
    [InlineData("partial class C { [Halfplane(\"x > y\")] static partial void «F»(int x, int y); }", "returns void")]
    [InlineData("partial class C { [Piecewise] public static partial bool «F»(int x, int y); }", "nothing to read")]
    [InlineData("partial interface I { [Halfplane(\"x > y\")] static abstract bool «F»(int x, int y); }", "cannot be abstract")]
    [InlineData("partial class C { [Piecewise(Name = \"a b\")] static bool «F»(int x, int y) => x > y; }", "'a b' is not a C# identifier")]
    [InlineData("partial class C { [Halfplane(\"x > y\"), Halfplane(\"x > 0\")] public static partial bool «F»(int x, int y); }", "add up to 2")]
    [InlineData("partial class C { void M() { [«Piecewise»] static bool F(int x, int y) => x > y; } }", "Only an ordinary method")]
    [InlineData("partial class C { object _f = [«Piecewise»] (int x, int y) => x > y; }", "Only an ordinary method")]
    public void Wrong_shape(string source, string words) => Build.Expect("RF0003", "using RangeF; " + source, words);

    [Fact]
    public void A_method_with_no_body_must_be_partial() =>
        Build.Expect(
            "RF0003",
            Build.Kernels("[Halfplane(\"x > y\")] static bool «F»(int x, int y);"),
            "'F' must be partial",
            compiles: false);

    [Theory]
    [InlineData("partial class C { int FPairs => 0; @ }", "'C' has a member of that name")]
    [InlineData("partial class C { class FPairs { } @ }", "'C' has a member of that name")]
    [InlineData("partial class C { static int get_FPairs() => 0; @ }", "'C' has a member of that name")]
    [InlineData("partial class FPairs { @ }", "the name of its type")]
    [InlineData("partial class C<FPairs> { @ }", "a type parameter")]
    [InlineData("class B { public int FPairs => 0; } partial class C : B { @ }", "'B' has a member of that name")]
    [InlineData("partial class B { [Piecewise] public static bool F(long x, long y) => x > y; } partial class C : B { @ }", "'B.F(long, long)'")]
    [InlineData("partial class C { [Piecewise] static bool F(long x, long y) => x > y; @ }", "'C.F(long, long)' has that name")]
    [InlineData("partial class C { [Piecewise(Name = \"FPairs\")] static bool G(int x, int y) => x < y; @ }", "'C.G(int, int)' has that name")]
    public void Name_taken(string source, string words) => Build.Expect(
        "RF0006",
        "using RangeF; " + source.Replace("@", "[Halfplane(\"x > y\")] public static partial bool «F»(int x, int y);", StringComparison.Ordinal),
        words);
}
