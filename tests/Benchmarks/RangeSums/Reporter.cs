namespace RangeF.Benchmarks.RangeSums;

/// <summary>Calls back on the reporting thread, where <see cref="Progress{T}"/> would post.</summary>
internal sealed class Reporter(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
