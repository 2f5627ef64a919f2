using System.Globalization;

namespace RangeF.Statistics.Tests;

/// <summary>Real series, and seeded ones of the shapes that take different paths through the code.</summary>
internal static class Samples
{
    public static double[] Nile { get; } = Read("nile.csv");

    public static double[] Sunspots { get; } = Read("sunspots.csv");

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, 32)];

    public static double[] Series(Random random, int length, int shape) => [.. Enumerable.Range(0, length).Select(i => (shape % 8) switch
    {
        0 => random.NextDouble(),
        1 => random.Next(3),
        2 => random.Next(length) - (length / 2),
        3 => i / 3,
        4 => Math.Round(random.NextDouble() + (i * 3 / length % 2), 1),
        5 => Math.Tan(Math.PI * (random.NextDouble() - 0.5)),
        6 => 1e9 + random.Next(50) - (i / 4),
        _ => random.Next(10) == 0 ? 1 : random.Next(2) == 0 ? 0.0 : -0.0,
    })];

    public static double[] Noise(int length, int seed, Func<int, double> level)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(i => level(i) + random.NextDouble())];
    }

    public static Range Range(Random random, int length, int least)
    {
        int size = random.Next(least, length + 1), start = random.Next(length - size + 1);
        return random.Next(4) == 0 ? ^(length - start)..^(length - start - size) : start..(start + size);
    }

    public static Range[] Ranges(Random random, int length, int count, int least) =>
        [.. Enumerable.Range(0, count).Select(_ => Range(random, length, least))];

    public static (Range Left, Range Right)[] Pairs(Random random, int length, int count) =>
        [.. Ranges(random, length, count, 1).Zip(Ranges(random, length, count, 1))];

    private static double[] Read(string name) => [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", name))
        .Skip(1)
        .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))];
}
