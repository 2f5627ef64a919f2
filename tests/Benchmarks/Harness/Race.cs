namespace RangeF.Benchmarks.Harness;

/// <summary>A call of RangeF whose input is ready. It returns a sum, or an array of them.</summary>
internal delegate object Call(QueryOptions options);

/// <summary>What a yardstick did.</summary>
/// <param name="Milliseconds">Its time, on one thread.</param>
/// <param name="Answers">Null if it did other work than RangeF. An answer that is NaN is not known.</param>
/// <param name="Note">What it was, where the column's title does not say.</param>
internal sealed record Mark(double Milliseconds, object? Answers = null, string? Note = null);

/// <summary>One piece of work, ready to run.</summary>
/// <param name="Ours">Takes a small change of size, which is 0 for the yardsticks' work.</param>
/// <param name="Marks">One for each of the suite's yardsticks, or null where that one cannot do the work.</param>
internal sealed record Entrants(Func<int, Call> Ours, params Mark?[] Marks);

/// <summary>A row of a <see cref="RaceSuite"/>.</summary>
internal sealed record Race(string Name, Func<Entrants> Prepare)
{
    /// <summary>Times RangeF in place of the suite's clock.</summary>
    public Clock? Clock { get; init; }

    /// <summary>It takes minutes, so it runs only when it is named in full.</summary>
    public bool IsSlow { get; init; }

    /// <summary>An environment variable that must be 0, for which the row gets a process of its own.</summary>
    public string? SwitchedOff { get; init; }
}
