namespace RangeF.Cli.Input;

/// <summary>One run of a set of benchmarks, whatever wrote it.</summary>
/// <param name="Label">Its commit, or the name of its file. Null if it has neither.</param>
/// <param name="Date">When it ran, if its file says so.</param>
/// <param name="Results">What it measured.</param>
internal sealed record Run(string? Label, DateTime? Date, IReadOnlyList<Result> Results)
{
    /// <summary>The set that it ran, in a history that holds several.</summary>
    public string Suite { get; init; } = "";
}

/// <summary>What one benchmark measured. The first measure is its main one.</summary>
/// <param name="Benchmark">The benchmark's name.</param>
/// <param name="Variant">What tells it from others of that name in the run, such as its job.</param>
/// <param name="Measures">Its time, and whatever else was recorded.</param>
internal sealed record Result(string Benchmark, string Variant, Measure[] Measures);

/// <summary>Its value is NaN if the benchmark failed, and infinite if the file gives no usable number.</summary>
internal sealed record Measure(string Name, double Value, string? Unit, bool BiggerIsBetter = false);
