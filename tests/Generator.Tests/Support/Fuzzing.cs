using System.Globalization;

namespace RangeF.Generator.Tests.Support;

internal static class Fuzzing
{
    /// <summary>
    /// A few fixed seeds. For a longer run, set RANGEF_SEEDS to the first and the last one, as in 100-400.
    /// </summary>
    public static IEnumerable<int> Seeds(int count)
    {
        if (Environment.GetEnvironmentVariable("RANGEF_SEEDS")?.Split('-') is not [var first, var last])
            return Enumerable.Range(1, count);

        int start = int.Parse(first, CultureInfo.InvariantCulture);
        return Enumerable.Range(start, int.Parse(last, CultureInfo.InvariantCulture) - start + 1);
    }
}
