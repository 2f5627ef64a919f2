using System.Globalization;

namespace RangeF.Benchmarks.Harness;

/// <summary>
/// Builds and runs a yardstick in C++. It prints an answer on each line, and to standard error its own best of three
/// times, without input and output.
/// </summary>
internal sealed class CppProgram(string file, params string[] flags)
{
    private readonly Lazy<string> _program = new(() =>
    {
        string source = Path.Combine(AppContext.BaseDirectory, file);
        string program = Path.ChangeExtension(source, OperatingSystem.IsWindows() ? "exe" : null);
        Child.Run(
            Environment.GetEnvironmentVariable("CXX") ?? "g++",
            ["-O3", "-march=native", .. flags, "-std=c++20", source, "-o", program]);
        return program;
    });

    public Mark Run<TAnswer>(string job, IEnumerable<string> input)
        where TAnswer : IParsable<TAnswer>
    {
        (string output, string error) = Child.Run(_program.Value, [job], input);
        string[] lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        TAnswer[] answers = Array.ConvertAll(lines, line => TAnswer.Parse(line, CultureInfo.InvariantCulture));
        return new Mark(double.Parse(error, CultureInfo.InvariantCulture), answers);
    }
}
