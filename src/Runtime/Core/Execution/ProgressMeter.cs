namespace RangeF.Core.Execution;

/// <summary>
/// Turns the steps that kernels have done, and those that the pipeline still expects, into a fraction that only rises.
/// A stage has a meter of its own, whose fraction counts as some of its parent's steps.
/// </summary>
internal sealed class ProgressMeter
{
    // Finer steps would flood a user interface's message queue.
    private const double LeastRise = 0.002;

    // Past this fraction of the expected steps the bar slows down, so that it still moves if they were too few.
    private const double Knee = 0.9;

    // Not the listener itself: its owner may hold that lock while it waits for the query.
    private readonly object _gate;
    private readonly Action<double, double> _rise;

    // Since the last expectation, whose steps fill the bar from there on.
    private double _start;
    private double _done;
    private double _expected;
    private double _fraction;

    public ProgressMeter(IProgress<double> listener)
    {
        _gate = new object();
        _rise = (_, fraction) => listener.Report(fraction);
    }

    private ProgressMeter(ProgressMeter parent, double steps)
    {
        _gate = parent._gate;
        _rise = (before, fraction) => parent.Add((fraction - before) * steps);
    }

    public ProgressMeter Stage(double steps) => new(this, steps);

    public void Expect(double steps)
    {
        lock (_gate)
        {
            _start = _fraction;
            _done = 0;
            _expected = steps;
        }
    }

    public void Add(double steps)
    {
        Hazard.Pass();
        lock (_gate)
        {
            _done += steps;
            double ratio = _expected > 0 ? _done / _expected : 0;
            double eased = ratio <= Knee ? ratio : 1 - (1 - Knee) * (1 - Knee) / (ratio + 1 - 2 * Knee);
            double fraction = _start + (1 - _start) * eased;
            if (fraction >= _fraction + LeastRise && fraction < 1 - LeastRise)
                RiseTo(fraction);
        }
    }

    public void Finish()
    {
        lock (_gate)
            RiseTo(1);
    }

    private void RiseTo(double fraction)
    {
        double before = _fraction;
        _fraction = fraction;
        _rise(before, fraction);
    }
}
