using System.Diagnostics;

namespace RangeF.Package.Tests.Support;

/// <summary>A program that has run to its end.</summary>
internal sealed record Command(string Line, int ExitCode, string Output, string Error)
{
    // A first run downloads a runtime and a native compiler.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Runs a program with <paramref name="cache"/> as NuGet's, or with the machine's own if null.</summary>
    public static Command Run(string directory, string? cache, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Prepare(start.Environment, cache);

        string line = $"{program} {string.Join(' ', arguments)}";
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{line} did not end in {Patience}.");
        }

        return new Command(line, process.ExitCode, output.Result.ReplaceLineEndings("\n").Trim(), error.Result);
    }

    /// <summary>The output, or a failure that shows it.</summary>
    public string Succeeds()
    {
        Assert.True(ExitCode == 0, $"{Line} exited with {ExitCode}:\n{Output}\n{Error}");
        return Output;
    }

    private static void Prepare(IDictionary<string, string?> environment, string? cache)
    {
        // The build that runs these tests leaves its own settings behind, and so does a git hook.
        foreach (string name in environment.Keys.Where(IsLeftBehind).ToArray())
            environment.Remove(name);

        // A node that lingered would hold the pipes open.
        environment["MSBUILDDISABLENODEREUSE"] = "1";
        environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        environment["DOTNET_NOLOGO"] = "1";

        // The submodule's origin is a folder here, which git refuses by default.
        environment["GIT_ALLOW_PROTOCOL"] = "file";
        if (cache is not null)
            environment["NUGET_PACKAGES"] = cache;

        static bool IsLeftBehind(string name) =>
            name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)
            || name is "GIT_DIR" or "GIT_WORK_TREE" or "GIT_INDEX_FILE";
    }
}
