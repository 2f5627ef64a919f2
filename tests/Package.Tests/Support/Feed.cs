using System.Reflection;

namespace RangeF.Package.Tests.Support;

/// <summary>
/// A directory outside the repository, with freshly packed packages in it. They have a version and a build tree of their own, so a build of
/// the solution may run at the same time, and no cache can supply an older copy.
/// </summary>
public sealed class Feed : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("rangef-").FullName;
    private readonly HashSet<string> _packed = [];

    public Feed()
    {
        Directory.CreateDirectory(Source);
        File.Copy(InRepository("global.json"), Path.Combine(_root, "global.json"));
        Directory.CreateDirectory(Path.Combine(_root, "users"));

        // What the user has already downloaded is read where it lies, and is never written to.
        File.WriteAllText(Path.Combine(_root, "users", "nuget.config"), $"""
            <configuration>
              <packageSources><add key="packed" value="{Source}" /></packageSources>
              <packageSourceMapping><clear /></packageSourceMapping>
              <fallbackPackageFolders><add key="user" value="{Metadata("UserPackages")}" /></fallbackPackageFolders>
            </configuration>
            """);
    }

    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}"[..20];

    /// <summary>Kept between runs, as it holds a runtime and a native compiler. Each run removes its own packages from it.</summary>
    internal static string Cache => InRepository("artifacts", "package-cache");

    private string Source => Path.Combine(_root, "packages");

    public void Dispose()
    {
        Directory.Delete(_root, recursive: true);
        foreach (string cached in _packed.Select(id => Path.Combine(Cache, id.ToLowerInvariant(), Version)).Where(Directory.Exists))
        {
            Directory.Delete(cached, recursive: true);
        }
    }

    internal static string InRepository(params string[] path) => Path.Combine([Metadata("RepositoryRoot"), .. path]);

    /// <summary>Packs the project in src/<paramref name="folder"/>, once, and returns the package's path.</summary>
    internal string Pack(string folder, string id)
    {
        if (!_packed.Contains(id))
        {
            string[] isolation = ["--artifacts-path", Path.Combine(_root, "build"), $"-p:Version={Version}", "--output", Source];
            Command.Run(_root, null, "dotnet", ["pack", InRepository("src", folder), "--configuration", "Release", .. isolation]).Succeeds();
            _packed.Add(id);
        }

        return Path.Combine(Source, $"{id}.{Version}.nupkg");
    }

    internal User NewUser() => new(Directory.CreateDirectory(Path.Combine(_root, "users", Path.GetRandomFileName())).FullName, Version);

    private static string Metadata(string key) =>
        typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;
}
