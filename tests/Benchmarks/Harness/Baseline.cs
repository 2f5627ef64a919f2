namespace RangeF.Benchmarks.Harness;

/// <summary>The jobs of baseline.cpp.</summary>
internal static class Baseline
{
    private static readonly CppProgram Program = new("baseline.cpp");

    /// <summary>The job is inversions, distance or equal. The ranges count from the start.</summary>
    public static Mark Ranges(string job, int[] values, Range[] ranges) =>
        Run(job, values.Length, values, Array.ConvertAll(ranges, range => (range.Start.Value, range.End.Value)));

    /// <summary>The edges are distinct, without loops, and between vertices 0 .. vertices − 1.</summary>
    public static Mark Triangles(int vertices, (int U, int V)[] edges) => Run("triangles", vertices, [], edges);

    private static Mark Run(string job, int size, int[] values, (int A, int B)[] pairs) => Program.Run<long>(
        job,
        values.Select(value => $"{value}")
            .Prepend($"{size} {pairs.Length}")
            .Concat(pairs.Select(pair => $"{pair.A} {pair.B}")));
}
