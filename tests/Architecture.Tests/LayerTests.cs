namespace RangeF.Architecture.Tests;

public class LayerTests
{
    /// <summary>From the bottom up, as in docs/architecture.md. A subfolder is in its parent's layer.</summary>
    private static readonly string[][] RuntimeLayers =
    [
        ["Core/Simd"],
        ["Core/Execution"],
        ["Core/Ranking", "Core/Exact"],
        ["Core/Predicates", "Core/Queries", "Core/Triangles"],
        ["Core/Trees"],
        ["Core/Direct", "Core/Bands", "Core/Columns"],
        ["Core/Formulas"],
        ["Core/Terms", "Core/Cases"],
        ["Core/Totals"],
        ["Routes"],
        ["Routes/Small", "Routes/Inversions", "Routes/Tables", "Routes/Windows", "Routes/Scattered"],
        ["Calls", "Indexing", "Listing"],
        ["CompilerServices"],
        [Project.Root, "Graphs", "Reductions", "Matrices", "Sets"],
    ];

    [Theory]
    [InlineData("Runtime")]
    [InlineData("Generator")]
    [InlineData("Statistics")]
    [InlineData("Cli")]
    public void No_folder_lies_on_a_circle(string name)
    {
        var project = Project.Named(name);

        Assert.NotEmpty(project.Uses);
        AssertNone(project.Circles());
    }

    [Fact]
    public void Each_folder_of_the_runtime_has_a_layer() =>
        AssertNone(Project.Named("Runtime").Folders.Where(folder => LayerOf(folder) < 0));

    [Fact]
    public void The_runtime_uses_its_layers_downwards() =>
        AssertNone(Project.Named("Runtime").Uses.Where(use => LayerOf(use.To) > LayerOf(use.From)));

    [Fact]
    public void No_route_uses_another() => AssertNone(
        from use in Project.Named("Runtime").Uses
        where use.From.StartsWith("Routes/", StringComparison.Ordinal)
        where use.To.StartsWith("Routes/", StringComparison.Ordinal) && UnitOf(use.From) != UnitOf(use.To)
        select use);

    [Theory]
    [InlineData("Runtime")]
    [InlineData("Statistics")]
    public void The_root_of_a_library_holds_only_its_public_API(string name) =>
        AssertNone(Project.Named(name).HiddenTypesInRoot());

    [Fact]
    public void A_circle_through_a_constant_and_an_extension_method_is_found()
    {
        var project = new Project(
        [
            ("Api.cs", "public class Api { int X => A.One; } class Stray;"),
            ("a/A.cs", "class A { public const int One = 1; int X => 2.Twice(); Api Y; }"),
            ("b/B.cs", "static class B { public static int Twice(this int x) => x + C.Zero; }"),
            ("b/c/C.cs", "class C { public const int Zero = A.One - 1; }"),
        ]);

        Assert.Equal([("a", "b"), ("b", "b/c"), ("b/c", "a")], project.Circles().Select(use => (use.From, use.To)));
        Assert.Equal(["Stray"], project.HiddenTypesInRoot());
    }

    private static int LayerOf(string folder) =>
        Array.FindIndex(RuntimeLayers, layer => layer.Contains(UnitOf(folder)));

    private static string UnitOf(string folder) =>
        string.Join('/', folder.Split('/').Take(folder.Split('/')[0] is "Core" or "Routes" ? 2 : 1));

    /// <summary>Shows every fault, where <c>Assert.Empty</c> would cut the list short.</summary>
    private static void AssertNone<T>(IEnumerable<T> faults) =>
        Assert.True(!faults.Any(), string.Join(Environment.NewLine, faults));
}
