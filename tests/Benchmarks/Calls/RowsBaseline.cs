using System.Globalization;
using System.Text;
using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Calls;

/// <summary>The time of a yardstick, and its answers.</summary>
internal sealed record Yardstick(double Milliseconds, double[] Answers);

/// <summary>Builds rows.cpp, and runs it on <see cref="Table.Rows"/>. It reports its own best of three times.</summary>
internal static class RowsBaseline
{
    private static readonly Lazy<string> Program = new(Build);
    private static readonly Lazy<string> Input = new(Format);
    private static readonly Dictionary<(string Job, int Width), Yardstick> Results = [];

    /// <summary>One answer for each window of that width.</summary>
    public static Yardstick Run(string job, int width)
    {
        if (!Results.TryGetValue((job, width), out Yardstick? result))
        {
            (string output, string error) = Child.Run(Program.Value, [job], input =>
            {
                input.WriteLine($"{Table.Length} {width}");
                input.Write(Input.Value);
            });
            string[] lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            result = new Yardstick(Parse(error), Array.ConvertAll(lines, Parse));
            Results[(job, width)] = result;
        }

        return result;
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Build()
    {
        string source = Path.Combine(AppContext.BaseDirectory, "rows.cpp");
        string program = Path.ChangeExtension(source, OperatingSystem.IsWindows() ? "exe" : null);
        string[] sumsInAnyOrder = ["-fassociative-math", "-fno-signed-zeros", "-fno-trapping-math"];
        string[] widestVectors = System.Runtime.Intrinsics.X86.X86Base.IsSupported ? ["-mprefer-vector-width=512"] : [];
        Child.Run(
            Environment.GetEnvironmentVariable("CXX") ?? "g++",
            ["-O3", "-march=native", .. widestVectors, .. sumsInAnyOrder, "-std=c++20", source, "-o", program]);
        return program;
    }

    private static string Format()
    {
        var text = new StringBuilder();
        foreach (Row row in Table.Rows)
            text.AppendLine(CultureInfo.InvariantCulture, $"{row.A:R} {row.B:R} {(row.Label ? 1 : 0)}");

        return text.ToString();
    }
}
