using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace RangeF.Samples.Tests;

/// <summary>Runs the C# in the manual, built by the compiler of the .NET 8 SDK with the generator.</summary>
[Collection(nameof(ConsoleOutput))]
public partial class SnippetTests
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; "
        + "global using System.IO; global using System.Linq;";

    private static readonly Dictionary<string, Snippet> Snippets =
        ((string[])["README.md", "cookbook.md", "queries.md", "statistics.md"])
            .SelectMany(Snippet.AllIn)
            .ToDictionary(snippet => snippet.Title);

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly AnalyzerFileReference Generator =
        new(Path.Combine(AppContext.BaseDirectory, "RangeF.Generator.dll"), new Loader());

    public static TheoryData<string> Titles => [.. Snippets.Keys];

    public static TheoryData<string> Recipes =>
        [.. Snippets.Keys.Where(title => title.StartsWith("cookbook.md", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Titles))]
    public async Task A_snippet_gives_what_its_comments_say(string title)
    {
        CSharpGeneratorDriver
            .Create(Generator.GetGenerators(LanguageNames.CSharp))
            .RunGeneratorsAndUpdateCompilation(Compile(Snippets[title].Program), out Compilation output, out _);
        ImmutableArray<Diagnostic> findings =
            await output.WithAnalyzers(Generator.GetAnalyzers(LanguageNames.CSharp)).GetAllDiagnosticsAsync();

        // CS1701 says only that a package was built for an earlier .NET, and the SDK silences it.
        Assert.DoesNotContain(
            findings, found => found is { Severity: >= DiagnosticSeverity.Warning, Id: not "CS1701" });
        Check(Snippets[title], output);
    }

    [Theory]
    [MemberData(nameof(Recipes))]
    public void A_recipe_gives_the_same_by_double_loops(string title)
    {
        string program = Snippets[title].Program;

        Check(Snippets[title], Compile(program + DoubleLoops.MembersFor(program)));
    }

    private static CSharpCompilation Compile(string program) => CSharpCompilation.Create(
        "Snippet",
        [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(program)],
        Libraries,
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    private static void Check(Snippet snippet, Compilation program)
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(program.Emit(image).Diagnostics, found => found.Severity == DiagnosticSeverity.Error);
        MethodInfo main = Assembly.Load(image.ToArray()).EntryPoint!;

        string[] lines = ConsoleOutput.OutputOf(() => main.Invoke(null, [Array.Empty<string>()]))
            .Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

        Assert.NotEmpty(snippet.Results);
        Assert.Equal(snippet.Results.Length, lines.Length);
        Assert.Equal(snippet.Results, lines.Zip(snippet.Results, RoundLike));
    }

    /// <summary>After "about", each number is rounded to the digits that the comment gives.</summary>
    private static string RoundLike(string line, string comment)
    {
        if (!comment.StartsWith(Snippet.About, StringComparison.Ordinal))
            return line;

        Queue<string> formats = new(Number().Matches(comment).Select(number => Digit().Replace(number.Value, "0")));
        return Snippet.About + Number().Replace(line, number =>
            double.Parse(number.Value, CultureInfo.InvariantCulture)
                .ToString(formats.Dequeue(), CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"\d[\d.]*([eE]-?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\d")]
    private static partial Regex Digit();

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
