using RangeF.Cli.Input;

namespace RangeF.Cli.Findings;

internal enum Direction
{
    Up,
    Down,
}

/// <summary>The user's terms for a regression: its direction, its least size and its greatest age.</summary>
internal sealed record Gate(bool Fails, double? MinChange, Direction? Worse, int? Last)
{
    // A change from 100 to 105 is 5%, however the division rounds.
    private const double Rounding = 1e-12;

    /// <summary>Whether any of the gate's options was given.</summary>
    public bool IsOn => Fails || MinChange is not null || Worse is not null || Last is not null;

    public Direction WorseFor(Series series) => Worse ?? (series.BiggerIsBetter ? Direction.Down : Direction.Up);

    /// <summary>What a series' values are multiplied by, so that greater is worse.</summary>
    public int SignOf(Series series) => WorseFor(series) == Direction.Up ? 1 : -1;

    /// <summary>The share by which a change makes things worse. It is negative for an improvement.</summary>
    public double Harm(Series series, Change change) => SignOf(series) * change.Share;

    public bool IsLarge(double harm) => harm > 0 && harm >= (MinChange ?? 0) - Rounding;

    /// <summary>Whether a change is for the worse, large enough and recent enough.</summary>
    public bool Concerns(Series series, Change change) =>
        (Last is null || series.Count - change.Index <= Last) && IsLarge(Harm(series, change));
}
