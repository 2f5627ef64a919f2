using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Reports;

/// <summary>The columns that say where each window or range lies.</summary>
internal static class RangeColumns
{
    public static (string Name, Func<int, Cell> At)[] Of(Timeline rows, Range[] ranges) =>
    [
        ("start", i => ranges[i].Start.Value),
        ("end", i => ranges[i].End.Value),
        ("first", i => First(rows, ranges[i])),
        ("last", i => Last(rows, ranges[i])),
        ("n", i => ranges[i].End.Value - ranges[i].Start.Value),
    ];

    private static string First(Timeline rows, Range range) => rows.Label(range.Start.Value);

    private static string Last(Timeline rows, Range range) => rows.Label(range.End.Value - 1);
}
