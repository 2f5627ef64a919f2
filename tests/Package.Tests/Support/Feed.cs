using System.Reflection;

namespace RangeF.Package.Tests.Support;

/// <summary>
/// A directory outside the repository, with a copy of the sources and packages that are packed from it. So a build of
/// the solution may run at the same time. The packages have a version of their own, so no cache has an older copy.
/// </summary>
public sealed class Feed : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("rangef-").FullName;
    private readonly HashSet<string> _packed = [];

    public Feed()
    {
        Directory.CreateDirectory(Packages);
        CopySources(InRepository(), Sources);

        // What the user has already downloaded is read where it lies, and is never written to.
        new User(Path.Combine(_root, "users"), Cache).Write("nuget.config", $"""
            <configuration>
              <packageSources><add key="packed" value="{Packages}" /></packageSources>
              <packageSourceMapping><clear /></packageSourceMapping>
              <fallbackPackageFolders><add key="user" value="{Metadata("UserPackages")}" /></fallbackPackageFolders>
            </configuration>
            """);
    }

    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}"[..20];

    /// <summary>The copy of the repository.</summary>
    internal string Sources => Path.Combine(_root, "RangeF");

    /// <summary>Kept between runs, for its runtime and native compiler. A run removes its own packages.</summary>
    private static string Cache => InRepository("artifacts", "package-cache");

    private string Packages => Path.Combine(_root, "packages");

    public void Dispose()
    {
        // Git's objects are read-only, which stops a deletion on Windows.
        foreach (string file in Directory.EnumerateFiles(_root, "*", SearchOption.AllDirectories))
            File.SetAttributes(file, FileAttributes.Normal);

        IEnumerable<string> cached = _packed.Select(id => Path.Combine(Cache, id.ToLowerInvariant(), Version));
        foreach (string folder in cached.Where(Directory.Exists).Append(_root))
            Directory.Delete(folder, recursive: true);
    }

    internal static string InRepository(params string[] path) => Path.Combine([Metadata("RepositoryRoot"), .. path]);

    /// <summary>Packs the project in src/<paramref name="folder"/>, once, and returns the package's path.</summary>
    internal string Pack(string folder, string id)
    {
        if (!_packed.Contains(id))
        {
            string[] arguments = ["pack", $"src/{folder}", $"-p:PackageVersion={Version}", "--output", Packages];
            Command.Run(Sources, null, "dotnet", arguments).Succeeds();
            _packed.Add(id);
        }

        return Path.Combine(Packages, $"{id}.{Version}.nupkg");
    }

    internal string Reference(string id) => $"""<PackageReference Include="{id}" Version="{Version}" />""";

    /// <summary>A user who has this feed as a source.</summary>
    internal User NewUser() => new(Path.Combine(_root, "users", Path.GetRandomFileName()), Cache);

    /// <summary>A user beside the sources, who knows of no feed and has an empty cache.</summary>
    internal User NewStranger() =>
        new(Path.Combine(_root, Path.GetRandomFileName()), Path.Combine(_root, "caches", Path.GetRandomFileName()));

    private static void CopySources(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (FileSystemInfo entry in new DirectoryInfo(from).EnumerateFileSystemInfos())
        {
            if (entry.Name is ".git" or ".vs" or "artifacts" or "bin" or "obj" or "tests")
                continue;

            if (entry is FileInfo file)
                file.CopyTo(Path.Combine(to, entry.Name));
            else
                CopySources(entry.FullName, Path.Combine(to, entry.Name));
        }
    }

    private static string Metadata(string key) => typeof(Feed).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == key)
        .Value!;
}
