using System.Collections.Concurrent;
using System.Reflection;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RangeF.Architecture.Tests;

/// <summary>A place where the code of one folder names a type, or a member of a type, that another declares.</summary>
internal sealed record Use(string From, string To, string Type, string Place)
{
    public override string ToString() => $"{From} uses {Type} of {To}, at {Place}";
}

/// <summary>
/// A project's sources as the compiler binds them. Unlike an assembly, they show uses of constants, and the lines.
/// </summary>
internal sealed class Project
{
    public const string Root = "(root)";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly ConcurrentDictionary<string, Project> Loaded = new();

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly string Repository = typeof(Project).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "RepositoryRoot")
        .Value!;

    private readonly CSharpCompilation _compilation;

    // The folders that declare a type, or a member of one, with each name.
    private readonly ILookup<string, string?> _homes;

    /// <summary>The paths are relative to the project.</summary>
    public Project(IEnumerable<(string Path, string Text)> files, string usings = "")
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        SyntaxTree shared = CSharpSyntaxTree.ParseText(ImplicitUsings + usings);
        _compilation = CSharpCompilation.Create("Project", [.. trees, shared], Libraries);
        _homes = _compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .SelectMany(type => type.MemberNames.Append(type.Name), (type, name) => (name, Home: HomeOf(type)))
            .Distinct()
            .ToLookup(entry => entry.name, entry => entry.Home);
        Folders = [.. trees.Select(FolderOf).Distinct()];
        Uses = [.. trees.SelectMany(UsesIn).DistinctBy(use => (use.From, use.To, use.Type))];
    }

    public string[] Folders { get; }

    /// <summary>The root's public types, such as options and results, are everyone's words and are left out.</summary>
    public Use[] Uses { get; }

    /// <summary>The project in src/<paramref name="name"/>.</summary>
    public static Project Named(string name) => Loaded.GetOrAdd(name, Load);

    /// <summary>The uses from which other uses lead back.</summary>
    public IEnumerable<Use> Circles() => Uses.Where(use => ReachedFrom(use.To).Contains(use.From));

    public IEnumerable<string> HiddenTypesInRoot() =>
        from type in _compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
        where type.ContainingType is null && type.DeclaredAccessibility != Accessibility.Public
        where HomeOf(type) == Root
        select type.Name;

    private static Project Load(string name)
    {
        string file = Directory.GetFiles(Path.Combine(Repository, "src", name), "*.csproj").Single();
        IEnumerable<string> usings = XDocument.Load(file)
            .Descendants("Using")
            .Select(element => $"global using {element.Attribute("Include")!.Value};");
        return new Project(Sources($"src/{name}"), string.Concat(usings));
    }

    /// <summary>The C# files below a folder of the repository, with paths relative to that folder.</summary>
    private static IEnumerable<(string Path, string Text)> Sources(string folder)
    {
        string start = Path.Combine(Repository, folder);
        return from file in Directory.EnumerateFiles(start, "*.cs", SearchOption.AllDirectories).Order()
               let path = Path.GetRelativePath(start, file).Replace('\\', '/')
               where !path.Split('/').Any(part => part is "bin" or "obj")
               select (path, File.ReadAllText(file));
    }

    private static string FolderOf(SyntaxTree tree) =>
        tree.FilePath.LastIndexOf('/') is > 0 and int end ? tree.FilePath[..end] : Root;

    /// <summary>Null for a library's type, a tuple or an anonymous type.</summary>
    private static string? HomeOf(ISymbol type) => type.DeclaringSyntaxReferences
        .Where(place => place.GetSyntax() is MemberDeclarationSyntax)
        .Select(place => FolderOf(place.SyntaxTree))
        .FirstOrDefault();

    private static INamedTypeSymbol? OutermostType(ISymbol? symbol) =>
        symbol?.ContainingType is { } outer ? OutermostType(outer) : symbol as INamedTypeSymbol;

    private IEnumerable<Use> UsesIn(SyntaxTree tree)
    {
        SemanticModel model = _compilation.GetSemanticModel(tree);
        string folder = FolderOf(tree);
        IEnumerable<SimpleNameSyntax> names = tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>();

        // Binding is slow, so it is kept for the names that another folder declares.
        foreach (SimpleNameSyntax name in names.Where(name => _homes[name.Identifier.Text].Any(home => home != folder)))
        {
            // A call with an argument from a package that is not loaded here has only candidates.
            SymbolInfo info = model.GetSymbolInfo(name);
            if (OutermostType(info.Symbol ?? info.CandidateSymbols.FirstOrDefault()) is not { } type)
                continue;

            string home = HomeOf(type) ?? folder;
            if (home != folder && !(home == Root && type.DeclaredAccessibility == Accessibility.Public))
            {
                int line = name.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
                yield return new Use(folder, home, type.Name, $"{tree.FilePath}:{line}");
            }
        }
    }

    private List<string> ReachedFrom(string start)
    {
        List<string> reached = [start];
        for (int next = 0; next < reached.Count; next++)
        {
            string folder = reached[next];
            reached.AddRange([.. Uses.Where(use => use.From == folder).Select(use => use.To).Except(reached)]);
        }

        return reached;
    }
}
