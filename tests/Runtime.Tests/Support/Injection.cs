using RangeF.Core.Execution;

namespace RangeF.Tests.Support;

/// <summary>Watches the hazards that one test's threads pass, and throws from one of them.</summary>
internal sealed class Injection : IDisposable
{
    private const int LingeringHazards = 8;

    private static readonly AsyncLocal<Injection?> Current = new();

    private readonly int _caller = Environment.CurrentManagedThreadId;
    private readonly int _failing;
    private readonly Exception _failure;
    private int _passed;
    private volatile bool _isOver;
    private volatile bool _hasStraggler;

    static Injection() => Hazard.Injector = () => Current.Value?.Pass();

    public Injection(int failing, Exception failure)
    {
        _failing = failing;
        _failure = failure;
        Current.Value = this;
    }

    public int Passed => _passed;

    public bool HasStruck => _passed > _failing;

    /// <summary>Whether a thread was still at work after the disposal.</summary>
    public bool HasStraggler => _hasStraggler;

    public void Dispose()
    {
        _isOver = true;
        Current.Value = null;
    }

    private void Pass()
    {
        int number = Interlocked.Increment(ref _passed) - 1;
        if (number == _failing)
            throw _failure;

        // A helper lingers around the failure, so that a caller who does not wait for it gets away first.
        if (Math.Abs(number - _failing) <= LingeringHazards && Environment.CurrentManagedThreadId != _caller)
            Thread.Sleep(1);

        if (_isOver)
            _hasStraggler = true;
    }
}
