namespace RangeF.Package.Tests.Support;

/// <summary>An empty directory in which someone tries the packages.</summary>
internal sealed class User(string directory, string version)
{
    public string PathOf(params string[] path) => Path.Combine([directory, .. path]);

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
        File.WriteAllText(PathOf(path), text);
    }

    public string Package(string id) => $"""<PackageReference Include="{id}" Version="{version}" />""";

    /// <summary>A project of one file, for which every warning is an error.</summary>
    public void WriteProject(string name, string code, string references, string properties = "<OutputType>Exe</OutputType>")
    {
        Write($"{name}/Code.cs", code);
        Write($"{name}/{name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <InvariantGlobalization>true</InvariantGlobalization>
                {properties}
              </PropertyGroup>
              <ItemGroup>{references}</ItemGroup>
            </Project>
            """);
    }

    public Command Dotnet(params string[] arguments) => Command.Run(directory, Feed.Cache, "dotnet", arguments);

    public Command Run(string program, params string[] arguments) =>
        Command.Run(directory, null, PathOf(program) + (OperatingSystem.IsWindows() ? ".exe" : ""), arguments);
}
