using System.Diagnostics;

namespace RangeF.Package.Tests.Support;

/// <summary>A program that has run to its end.</summary>
internal sealed record Command(string Line, int ExitCode, string Output, string Error)
{
    // A first run downloads a runtime and a native compiler.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Command Run(string directory, string? packages, string program, params string[] arguments)
    {
        var start =
            new ProcessStartInfo(program, arguments) { WorkingDirectory = directory, RedirectStandardOutput = true, RedirectStandardError = true };

        // The build that runs these tests leaves its own settings behind, and a node that lingered would hold the pipes open.
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        if (packages is not null)
        {
            start.Environment["NUGET_PACKAGES"] = packages;
        }

        string line = $"{program} {string.Join(' ', arguments)}";
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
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
}
