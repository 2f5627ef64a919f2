using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>Seeded series and batches.</summary>
internal static class Inputs
{
    public static int[] Uniform(int length, int bound = 1_000_000_000)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(_ => random.Next(bound))];
    }

    /// <summary>Value k, below the length, has probability proportional to 1 / (k + 1).</summary>
    public static int[] Zipf(int length)
    {
        var random = new Random(2);
        double total = 0;
        double[] cumulative = [.. Enumerable.Range(1, length).Select(rank => total += 1.0 / rank)];
        return [.. cumulative.Select(_ => Array.BinarySearch(cumulative, total * random.NextDouble()))
            .Select(found => found < 0 ? ~found : found)];
    }

    /// <summary>Normally distributed.</summary>
    public static double[] Normal(int length, double mean, double deviation)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, length)
            .Select(
                _ => mean + deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(
                    Math.Tau * random.NextDouble()))];
    }

    /// <summary>Two independent normal columns.</summary>
    public static (double X, double Y)[] NormalPairs(int length) =>
        [.. Normal(2 * length, 0, 1).Chunk(2).Select(two => (two[0], two[1]))];

    /// <summary>Sums within ranges. A change of k adds k values to the series, and drops k of the ranges.</summary>
    public static Func<int, Call> Within<T, TSum>(PairFunction<T, TSum> function, T[] values, Range[] ranges)
    {
        T[] padded = Padded(values);
        return change => options =>
            function.SumWithin(padded.AsSpan(0, values.Length + change), ranges.AsSpan(..^change), options);
    }

    /// <summary>With room for a change of size.</summary>
    public static T[] Padded<T>(T[] values) => [.. values, .. values[..Timing.MostChange]];

    /// <summary>Both ends are uniform.</summary>
    public static Range[] Long(int length, int count, int seed = 4)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => (A: random.Next(length + 1), B: random.Next(length + 1)))
            .Select(ends => Math.Min(ends.A, ends.B)..Math.Max(ends.A, ends.B))];
    }

    public static Range[] Short(int length, int count, int least = 16, int most = 96, int seed = 5)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            int width = Math.Min(length, random.Next(least, most + 1)), start = random.Next(length - width + 1);
            return start..(start + width);
        })];
    }
}
