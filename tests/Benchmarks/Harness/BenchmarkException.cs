namespace RangeF.Benchmarks.Harness;

/// <summary>A measurement that cannot be taken or trusted. The message is all that the user sees.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
