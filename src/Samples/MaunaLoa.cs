using System.Globalization;

namespace RangeF.Samples;

/// <summary>
/// A result for each row, and the pairs themselves, on weekly CO₂ with gaps. Data: C. D. Keeling and T. P. Whorf
/// (2004).
/// </summary>
internal static partial class MaunaLoa
{
    /// <summary>A comparison with a missing level is false.</summary>
    [Piecewise]
    public static bool WasReached(Week week, Week earlier) => earlier.Day < week.Day && earlier.Level >= week.Level;

    [Piecewise]
    public static bool FellOver(Week first, Week second, int days) =>
        second.Day.DayNumber - first.Day.DayNumber > days && second.Level < first.Level;

    public static void Run()
    {
        Week[] weeks = [.. ReadWeeks()];
        Console.WriteLine($"CO2 at Mauna Loa, in {weeks.Length:N0} weeks");

        long[] reached = WasReachedPairs.SumForEach(weeks);
        int records = weeks.Where((week, i) => week.Level is not null && reached[i] == 0).Count();
        Console.WriteLine($"  Weeks that set a record: {records}");

        (int high, int low) = FellOverPairs(days: 5 * 365).ListWithin(weeks).MaxBy(pair => pair.Right - pair.Left);
        Console.WriteLine($"  The longest fall: from {weeks[high]} to {weeks[low]}");
    }

    private static IEnumerable<Week> ReadWeeks()
    {
        using var reader = new StreamReader(typeof(MaunaLoa).Assembly.GetManifestResourceStream("co2_weekly.csv")!);
        reader.ReadLine();
        while (reader.ReadLine()?.Split(',') is [string day, string level])
        {
            yield return new Week(
                DateOnly.ParseExact(day, "yyyyMMdd", CultureInfo.InvariantCulture),
                level.Length == 0 ? null : decimal.Parse(level, CultureInfo.InvariantCulture));
        }
    }

    internal readonly record struct Week(DateOnly Day, decimal? Level)
    {
        public override string ToString() => $"{Level} ppmv on {Day:O}";
    }
}
