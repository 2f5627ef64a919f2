namespace RangeF.Statistics;

/// <summary>
/// A ranked row of survival data. Exit is twice the rank of its time, plus 1 if it was censored, as a row that is
/// censored at the time of an event has outlived that event.
/// </summary>
internal readonly partial record struct Followed(int Exit, bool Failed, int Risk, int Stratum)
{
    /// <summary>Whether the first row is known to fail before the second.</summary>
    [Piecewise]
    public static bool Precedes(Followed a, Followed b) => Together(a, b) && a.Failed && a.Exit < b.Exit;

    [Piecewise]
    public static bool Concordant(Followed a, Followed b) => Precedes(a, b) && a.Risk > b.Risk;

    [Piecewise]
    public static bool TiedInRisk(Followed a, Followed b) => Precedes(a, b) && a.Risk == b.Risk;

    [Piecewise]
    public static bool TiedInTime(Followed a, Followed b) => Together(a, b) && a.Failed && b.Failed && a.Exit == b.Exit;

    [Piecewise]
    public static bool TiedInBoth(Followed a, Followed b) => TiedInTime(a, b) && a.Risk == b.Risk;

    /// <summary>1 if either row is known to fail before the other.</summary>
    [Piecewise]
    public static int Comparable(Followed a, Followed b) => (Precedes(a, b) ? 1 : 0) + (Precedes(b, a) ? 1 : 0);

    /// <summary>+1 for a concordant pair and −1 for a discordant one, whichever row fails first.</summary>
    [Piecewise]
    public static int Margin(Followed a, Followed b) =>
        ((Precedes(a, b) ? 1 : 0) - (Precedes(b, a) ? 1 : 0)) * Math.Sign(a.Risk - b.Risk);

    private static bool Together(Followed a, Followed b) => a.Stratum == b.Stratum;
}
