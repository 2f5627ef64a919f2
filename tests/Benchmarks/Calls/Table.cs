using RangeF.Benchmarks.RangeSums;

namespace RangeF.Benchmarks.Calls;

internal readonly record struct Row(double A, double B, bool Label);

/// <summary>The seeded data: two correlated normal columns, and a label that half of the rows have.</summary>
internal static class Table
{
    public const int Length = 1_000_000;

    public static Row[] Rows { get; } = Generate();

    public static double[] Values { get; } = Array.ConvertAll(Rows, row => row.A);

    private static Row[] Generate()
    {
        double[] normal = Inputs.Normal(2 * Length, mean: 0, deviation: 1);
        var random = new Random(6);
        var rows = new Row[Length];
        for (int i = 0; i < Length; i++)
            rows[i] = new Row(normal[i], normal[i] + normal[Length + i], Label: random.Next(2) == 0);

        return rows;
    }
}
