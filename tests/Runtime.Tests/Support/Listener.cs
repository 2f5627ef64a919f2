namespace RangeF.Tests.Support;

/// <summary>Runs on the reporting thread, where <see cref="Progress{T}"/> would post.</summary>
internal sealed class Listener(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
