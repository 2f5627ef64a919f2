using System.ComponentModel;
using System.Diagnostics;

namespace RangeF.Benchmarks.Harness;

/// <summary>Runs other processes: the compiler, the baseline, and this program under other settings.</summary>
internal static class Child
{
    public static (string Output, string Error) Run(
        string program,
        string[] arguments,
        IEnumerable<string>? input = null,
        params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;

        using Process process = Start(start);
        (Task<string> output, Task<string> error) =
            (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        using (var writer = new StreamWriter(process.StandardInput.BaseStream, bufferSize: 1 << 16))
        {
            foreach (string line in input ?? [])
                writer.WriteLine(line);
        }

        process.WaitForExit();
        return process.ExitCode == 0
            ? (output.Result, error.Result)
            : throw new BenchmarkException($"{program} exited with {process.ExitCode}: {error.Result}");
    }

    public static string RunSelf(string[] arguments, params (string Name, string Value)[] environment) =>
        Run("dotnet", [typeof(Child).Assembly.Location, .. arguments], null, environment).Output;

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new BenchmarkException(
                $"Cannot start {start.FileName}: {exception.Message} "
                + "The baseline needs g++, or another C++20 compiler named in CXX.");
        }
    }
}
