using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests;

/// <summary>What breaks other generators: where a method lives, what things are named, and how its project is set up.</summary>
public sealed class HostTests
{
    // Both ways to write |x − y|. In a source below, @@ stands for them, and Run sums them as the user would.
    private const string Members = """
        [global::RangeF.Halfplane("x > y", "x - y"), global::RangeF.Halfplane("x < y", "y - x")] internal static partial long F(long x, long y);
        [global::RangeF.Piecewise] private static long G(long x, long y) => x > y ? x - y : y - x;
        internal static long Both(long[] v) => FPairs.SumWithin(v) + GPairs.SumWithin(v) + F(v[0], v[1]);
        """;

    private const string Values = "new long[] { 1, 5, 2 }";
    private const long Distances = 8, Both = 2 * Distances + 4;

    [Theory]
    [InlineData("partial class C { @@ }", "C")]
    [InlineData("namespace A.B { namespace D { static partial class C { @@ } } }", "A.B.D.C")]
    [InlineData("partial class Outer { internal partial struct Middle { internal static partial class C { @@ } } }", "Outer.Middle.C")]
    [InlineData("partial class Outer<T, U> where T : class, new() { internal partial class C { @@ } }", "Outer<object, int>.C")]
    [InlineData("partial class C<T> where T : unmanaged { @@ }", "C<int>")]
    [InlineData("readonly partial struct C { @@ }", "C")]
    [InlineData("ref partial struct C { @@ }", "C")]
    [InlineData("partial record C(int Size) { @@ }", "C")]
    [InlineData("sealed partial record class C { @@ }", "C")]
    [InlineData("readonly partial record struct C(int Size) { @@ }", "C")]
    [InlineData("partial interface C<in T, out U> { @@ }", "C<int, int>")]
    [InlineData("namespace @namespace.@int { partial class @class<@void> { @@ } }", "@namespace.@int.@class<int>")]
    [InlineData("namespace Größe { partial class Ω { @@ } }", "Größe.Ω")]
    [InlineData("partial class Cc { @@ } partial class CC { @@ } partial class Cc<T> { @@ } namespace N { partial class Cc { @@ } }", "CC")]
    [InlineData("namespace RangeF.Mine { partial class Terms { @@ } }", "RangeF.Mine.Terms")]
    [InlineData("namespace N { class System { } class Math { } class Range { } class RangeF { } class Int128 { } partial class C { @@ } }", "N.C")]
    [InlineData("class Term { } class Factor { } class Terms { } class BitLevels { } class IEqualityMaps { } partial class C { @@ }", "C")]
    [InlineData("[System.Obsolete] partial class Old { @@ } partial class C { @@ }", "C")]
    public void Where_it_lives(string source, string type) => Assert.Equal(Both, Run(source, $"{type}.Both({Values})"));

    [Theory]
    [InlineData("""[Halfplane("@class != @int", "Math.Abs(@class - @int)")] public static partial long @void(long @class, long @int);""", "voidPairs")]
    [InlineData("""[Piecewise(Name = "event")] public static long F(long x, long y) => x > y ? x - y : y - x;""", "@event")]
    [InlineData("""[Piecewise(Name = "Spread"), Halfplane("true", "Math.Abs(x - y)")] public static partial long F(long x, long y);""", "Spread")]
    [InlineData("""[Halfplane("Term > Factor", "Term - Factor"), Halfplane(-1, 1, 0, "Factor - Term")] public static partial long F(long Term, long Factor);""", "FPairs")]
    [InlineData("""[Halfplane("true", "Math.Abs(rank - level)")] public static partial long F(long rank, long level);""", "FPairs")]
    [InlineData("""[Halfplane("true", "Math.Abs(FPairs - Function)")] public static partial long F(long FPairs, long Function);""", "FPairs")]
    [InlineData("""[Halfplane("true", "Math.Abs(var - _)")] public static partial long F(long var, long _);""", "FPairs")]
    [InlineData("""[Halfplane("true", "Math.Abs(x - y)")] public static partial long F(this in long x, scoped in long y);""", "FPairs")]
    [InlineData("""[Halfplane("true", "Math.Abs(x - y)")] public static partial long F(ref readonly long x, long y = 3);""", "FPairs")]
    [InlineData("""[System.Obsolete] const int One = 1; [System.Obsolete("", true), Halfplane("true", "One * Math.Abs(x - y)")] public static partial long F(long x, long y);""", "FPairs")]
    [InlineData("""public static partial long F(long x, long y); [Piecewise] public static partial long F(long x, long y) => long.Abs(x - y);""", "FPairs")]
    [InlineData(
        """[Piecewise] public static long F(long x, long y) => long.Abs(x - y); [Piecewise(Name = "Other")] public static bool F(int x, int y) => x > y; static void F() { }""",
        "FPairs")]
    [InlineData(
        """[Halfplane("x > y", "x - y")] private static partial long Up(long x, long y); [Piecewise] public static long F(long x, long y) => Up(x, y) + Up(y: x, x: y);""",
        "FPairs")]
    [InlineData("""static long Up(this long a, long b = 0) => long.Max(a - b, 0); [Halfplane("true", "x.Up(y) + Up(y - x)")] public static partial long F(long x, long y);""", "FPairs")]
    public void How_it_is_named(string members, string property) =>
        Assert.Equal(Distances, Run($"using RangeF; static partial class C {{ {members} }}", $"C.{property}.SumWithin({Values})"));

    [Fact]
    public void The_first_parameter_is_the_earlier_value_whatever_its_name()
    {
        var build = Build.OfMembers("""[Halfplane(1, -1, 0, "y"), Halfplane("x > y", "100")] public static partial long F(long y, long x);""");
        Assert.Equal([5, 100], build.Function<long, long>().SumWithin([5, 3, 4], [0..2, 1..3]));
        Assert.Equal(5, build.Method<long, long>()(5, 3));
    }

    [Fact]
    public void A_users_own_Math_means_what_it_says() => Assert.Equal(2 * Distances, Run(
        """
        using System;
        namespace N
        {
            static class Math { public static long Abs(long t) => t < 0 ? -2 * t : 2 * t; }
            partial class C { [RangeF.Halfplane("true", "Math.Abs(x - y)")] public static partial long F(long x, long y); }
        }
        """,
        $"N.C.FPairs.SumWithin({Values})"));

    [Fact]
    public void Strings_see_aliases_static_imports_and_other_files()
    {
        const string Source = """
            using Limit = Other.Limits;
            namespace N;
            using static System.Math;
            partial class C { [Piece("Abs(x - y) >= Limit.Least", "Limit.Twice(Abs(x - y))")] public static partial long F(long x, long y); }
            """;
        const string Other = """
            global using Piece = RangeF.HalfplaneAttribute;
            namespace Other { static class Limits { public const int Least = 3; public static long Twice(long t) => 2 * t; } }
            """;
        Assert.Equal(14, Run(Build.Compile([Source, Other, Caller($"N.C.FPairs.SumWithin({Values})")])));
    }

    [Fact]
    public void A_static_field_can_use_the_property_while_its_type_is_initialised() =>
        Assert.Equal(Both, Run($"partial class C {{ public static readonly long Early = Both({Values}); @@ }}", "C.Early"));

    [Theory]
    [InlineData(LanguageVersion.CSharp9, NullableContextOptions.Disable, false)]
    [InlineData(LanguageVersion.CSharp10, NullableContextOptions.Enable, true)]
    [InlineData(LanguageVersion.CSharp11, NullableContextOptions.Warnings, true)]
    [InlineData(LanguageVersion.Preview, NullableContextOptions.Disable, false)]
    public void How_the_project_is_set_up(LanguageVersion language, NullableContextOptions nullable, bool isChecked) => Assert.Equal(Both, Run(Build.Compile(
        [$"partial class C {{ {Members} }}", Caller($"C.Both({Values})")],
        Build.CSharp12.WithLanguageVersion(language),
        Build.Strict.WithNullableContextOptions(nullable).WithOverflowChecks(isChecked))));

    [Fact]
    public void CSharp_7_reads_bodies() => Assert.Equal(Distances, Run(Build.Compile(
        ["partial class C { [RangeF.Piecewise] public static long F(long x, long y) => System.Math.Abs(x - y); }", Caller($"C.FPairs.SumWithin({Values})")],
        Build.CSharp12.WithLanguageVersion(LanguageVersion.CSharp7_3),
        Build.Strict.WithNullableContextOptions(NullableContextOptions.Disable))));

    [Theory]
    [InlineData("public", Accessibility.Public)]
    [InlineData("protected internal", Accessibility.ProtectedOrInternal)]
    [InlineData("private protected", Accessibility.ProtectedAndInternal)]
    [InlineData("private", Accessibility.Private)]
    public void The_property_is_as_accessible_as_its_method_and_is_documented(string modifiers, Accessibility expected)
    {
        var build = Build.Of($$"""
            /// <summary>A type.</summary>
            public partial class C
            {
                /// <summary>A function.</summary>
                [RangeF.Halfplane("x < y && x > 0")] {{modifiers}} static partial bool F(long x, long y);
            }
            """);
        Assert.NotEmpty(build.Image());
        Assert.Equal(expected, build.Output.GetSymbolsWithName("FPairs").Single().DeclaredAccessibility);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp9)]
    [InlineData(LanguageVersion.CSharp12)]
    public void A_friend_project_has_functions_of_its_own(LanguageVersion language)
    {
        CSharpParseOptions parsing = Build.CSharp12.WithLanguageVersion(language);
        string source = $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] namespace Library {{ partial class C {{ {Members} }} }}";
        byte[] library = new Build(Build.Compile([source], parsing, name: "Library")).Image();
        var build = new Build(Build.Compile([$"partial class C {{ {Members} }}", Caller($"C.Both({Values}) + Library.C.FPairs.SumWithin({Values})")], parsing)
            .AddReferences(MetadataReference.CreateFromImage(library)));
        System.Runtime.Loader.AssemblyLoadContext.GetLoadContext(build.Assembly)!.LoadFromStream(new MemoryStream(library));
        Assert.Equal(Both + Distances, Run(build));
    }

    [Fact]
    public void A_helper_in_another_project_is_refused_even_where_an_editor_has_its_source()
    {
        CSharpCompilation library = Build.Compile(["public static class Library { public static long Twice(long t) => 2 * t; }"], name: "Library");
        var build = new Build(Build.Compile([Build.Kernels("[Piecewise] static bool F(long x, long y) => Library.Twice(x) > y;")]).AddReferences(library.ToMetadataReference()));
        Assert.StartsWith("RF0002: 'Twice' has no body in this project", Build.Describe(Assert.Single(build.Findings)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_project_without_the_runtime_is_left_alone()
    {
        var build = new Build(Build.Compile(["class PiecewiseAttribute : System.Attribute { [Piecewise] bool F(int x, int y) => x > y; }"]).RemoveReferences(Build.Runtime));
        Assert.Empty(build.Findings);
        Assert.Empty(build.Generated);
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        string source = Build.Kernels("""
            [Halfplane("x > y - 1.5", "-0.1 * x")] public static partial double F(double x, double y);
            [Halfplane(-3, 2, -1000, "-7 * x")] public static partial int I(int x, int y);
            [Halfplane("x > y")] static double G(double x, double y) => x > y && x != -2.5 ? 1 : 0;
            """);
        string Output() => Build.Of(source) is var build ? build.Generated + string.Join("\n", build.Findings.Select(Build.Describe)) : "";
        (string expected, CultureInfo original, var odd) = (Output(), CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NegativeSign, odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator) = ("−", ",", ".");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Output());
            Assert.Equal(-0.2, Build.Of(source).Function<double, double>().SumWithin([2, 1]));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static string Caller(string expression) => $"static class Caller {{ public static long Run() => {expression}; }}";

    private static long Run(string source, string expression) => Run(Build.Compile([source.Replace("@@", Members, StringComparison.Ordinal), Caller(expression)]));

    private static long Run(CSharpCompilation project) => Run(new Build(project));

    private static long Run(Build build)
    {
        Assert.Empty(build.Findings);
        return (long)build.Assembly.GetType("Caller")!.GetMethod("Run", BindingFlags.Public | BindingFlags.Static)!.Invoke(null, null)!;
    }
}
