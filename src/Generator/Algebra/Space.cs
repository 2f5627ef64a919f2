namespace RangeF.Generator.Algebra;

/// <summary>The arguments that one function is defined on, and the work that is left for expanding it.</summary>
internal abstract class Space(CancellationToken cancellation)
{
    private long _steps;

    public abstract Quantity Constant(Rational value);

    /// <summary>
    /// Words for where a condition can hold, such as "at (0, 1)". Null if it is proved to hold nowhere.
    /// </summary>
    public abstract string? Example(Quantity condition);

    /// <summary>Accounts for operations on numbers of a size. Reducing a fraction is quadratic in it.</summary>
    public void Spend(int operations, int bits = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        _steps += (long)operations * (1 + bits / 24 + (long)bits * bits / 100_000);
        if (_steps > Limits.Steps)
            throw new LimitException($"expanding it takes more than {Limits.Steps:N0} steps");
    }
}
