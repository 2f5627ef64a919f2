using System.Globalization;

namespace RangeF.Benchmarks.Harness;

/// <summary>A speed means nothing if the answers differ.</summary>
internal static class Answers
{
    // A yardstick's running sums of doubles drift.
    private const double Tolerance = 1e-8;

    /// <summary>
    /// Each side is a number or an array. Integers must be equal. An expected answer that is NaN is not known.
    /// </summary>
    public static void RequireSame(object expected, object actual, string work)
    {
        Array wanted = expected as Array ?? new[] { expected };
        Array found = actual as Array ?? new[] { actual };
        for (int k = 0; k < Math.Max(wanted.Length, found.Length); k++)
        {
            if (k >= Math.Min(wanted.Length, found.Length) || !Agree(wanted.GetValue(k), found.GetValue(k)))
                throw new BenchmarkException($"{work}: answer {k} differs from the yardstick's.");
        }
    }

    private static bool Agree(object? expected, object? actual) => (expected, actual) switch
    {
        (double.NaN, _) => true,
        (double wanted, double found) => Math.Abs(found - wanted) <= Tolerance * Math.Abs(wanted),
        _ => Convert.ToDecimal(expected, CultureInfo.InvariantCulture)
            == Convert.ToDecimal(actual, CultureInfo.InvariantCulture),
    };
}
