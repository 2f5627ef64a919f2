namespace RangeF.Benchmarks.Questions;

internal readonly record struct Row(int Key, long Start, long End, double X, double Y, double Z);

internal static class Tables
{
    /// <summary>The span of time for each row of a table.</summary>
    public const long Spacing = 1000;

    /// <summary>Seeded rows in no order, whose three numbers are normally distributed.</summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="group">About so many rows have one key.</param>
    /// <param name="overlaps">A row's interval overlaps about so many others.</param>
    public static Row[] Of(int count, int group = 10, int overlaps = 10)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            long start = random.NextInt64(Spacing * count);
            long end = start + 1 + random.NextInt64(Spacing * overlaps);
            return new Row(random.Next(count / group), start, end, Normal(), Normal(), Normal());
        })];

        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
    }

    /// <summary>As many moments as a table has rows, within its span of time.</summary>
    public static long[] Moments(int count)
    {
        var random = new Random(2);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(Spacing * count))];
    }
}
