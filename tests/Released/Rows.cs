using RangeF;

namespace ReleasedLibrary;

/// <summary>Functions of rows and of parameters, which came with release 1.1.</summary>
public static partial class Rows
{
    private static readonly Click[] Clicks =
    [
        .. Enumerable.Range(0, 24).Select(i =>
            new Click(i % 7 == 0 ? null : $"u{i % 3}", i * 5 % 11 / 4.0, i % 2 == 0, i % 5 == 0 ? null : i % 4)),
    ];

    [Piecewise]
    public static double Wins(Click a, Click b) =>
        a.Clicked && !b.Clicked && a.User == b.User && a.Score >= b.Score ? (a.Weight ?? 1) * b.Score : 0;

    [Piecewise]
    public static long Longer(Click a, Click b, int gap) =>
        a.User != null && a.Weight == 2 && a.User.Length + gap > b.Weight ? 3 : 0;

    [Halfplane("a.Score > b.Score", "k * (a.Score - b.Score)")]
    public static partial double Lead(Click a, Click b, double k);

    [Piecewise]
    public static bool Near(double x, double y, double radius) => Math.Abs(x - y) <= radius;

    [Piecewise]
    public static bool Grew(double x, double y) => y >= 1.1 * x;

    public static Answer[] All() =>
    [
        .. Answers.Sums(WinsPairs, Clicks, Wins),
        .. Answers.Sums(LongerPairs(1), Clicks, (a, b) => Longer(a, b, 1)),
        .. Answers.Sums(LeadPairs(0.5), Clicks, (a, b) => Lead(a, b, 0.5)),

        // That release read conditions as mathematics, and its binaries keep their figures.
        new("a difference that C# rounds", 0L, NearPairs(1).SumWithin([0.1, 1.1])),
        new("a product that C# rounds", 0L, GrewPairs.SumWithin([10.0, 11])),
    ];
}

public sealed record Click(string? User, double Score, bool Clicked, int? Weight);
