namespace RangeF.Statistics;

/// <summary>A place where a series changes.</summary>
public readonly record struct ChangePoint
{
    /// <summary>The number of values before the change, which is the index of the first one after it.</summary>
    public int Index { get; init; }

    /// <summary>The test's statistic: K for <see cref="Pettitt"/>, and q for <see cref="EDivisive"/>.</summary>
    public double Statistic { get; init; }

    /// <summary>The chance of so large a statistic without a change.</summary>
    public double PValue { get; init; }
}
