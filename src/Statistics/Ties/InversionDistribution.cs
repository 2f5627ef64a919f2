namespace RangeF.Statistics;

/// <summary>
/// The exact distribution of the inversions in a random order of different values. The n-th value adds 0 to n − 1
/// inversions, each with the same chance.
/// </summary>
internal static class InversionDistribution
{
    /// <summary>As in R. Above this the normal approximation serves.</summary>
    public const int MostValues = 49;

    private static readonly Lazy<double[][]> ChancesByCount = new(Tabulate);

    /// <summary>The chance of no more than so many inversions.</summary>
    public static double AtMost(int count, int inversions) => ChancesByCount.Value[count].Take(inversions + 1).Sum();

    private static double[][] Tabulate()
    {
        var chances = new double[MostValues + 1][];
        chances[0] = [1];
        for (int count = 1; count <= MostValues; count++)
        {
            double[] before = chances[count - 1];
            chances[count] = new double[before.Length + count - 1];
            for (int inversions = 0; inversions < before.Length; inversions++)
            {
                foreach (ref double chance in chances[count].AsSpan(inversions, count))
                    chance += before[inversions] / count;
            }
        }

        return chances;
    }
}
