using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Graphs;

/// <summary>Graphs in the form that the baseline needs: distinct edges without loops, on the ids 0 .. n − 1.</summary>
internal static class EdgeLists
{
    /// <summary>
    /// Two ids on each line, with comments after # or %. A Matrix Market file's first such line is its size.
    /// </summary>
    public static (int U, int V)[] Read(string path)
    {
        if (!File.Exists(path))
            throw new BenchmarkException($"There is no file {path}.");

        bool hasSize = File.ReadLines(path).FirstOrDefault()?.StartsWith("%%MatrixMarket", StringComparison.Ordinal)
            ?? false;
        return Simple(File.ReadLines(path)
            .Select(
                (line, index) =>
                    (Fields: line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries), Number: index + 1))
            .Where(line => line.Fields is [[not ('#' or '%'), ..], ..])
            .Skip(hasSize ? 1 : 0)
            .Select(line => line.Fields is [var u, var v, ..]
                && int.TryParse(u, out int from) && int.TryParse(v, out int to)
                ? (from, to)
                : throw new BenchmarkException($"{path}, line {line.Number}: expected two vertex ids.")));
    }

    /// <summary>
    /// Graph 500's generator: 16 · 2^scale edges by recursive choice of a quadrant, with shuffled ids.
    /// </summary>
    public static (int U, int V)[] Kronecker(int scale)
    {
        const double A = 0.57, B = 0.19, C = 0.19;
        var random = new Random(scale);
        int[] ids = [.. Enumerable.Range(0, 1 << scale)];
        random.Shuffle(ids);
        return Simple(Enumerable.Range(0, 16 << scale).Select(_ =>
        {
            int u = 0;
            int v = 0;
            for (int bit = 0; bit < scale; bit++)
            {
                double quadrant = random.NextDouble();
                u = 2 * u + (quadrant >= A + B ? 1 : 0);
                v = 2 * v + (quadrant is (>= A and < A + B) or >= A + B + C ? 1 : 0);
            }

            return (ids[u], ids[v]);
        }));
    }

    /// <summary>
    /// 1.5 million edges whose ends are ⌊10⁵·u⁴⌋ for uniform u, less the loops and repeats among them. Most edges have
    /// a light end, so the search by wedges does the work, and misses the cache.
    /// </summary>
    public static (int U, int V)[] Skewed()
    {
        var random = new Random(1);
        return Simple(Enumerable.Range(0, 1_500_000).Select(_ => (End(), End())));

        int End() => (int)(100_000 * Math.Pow(random.NextDouble(), 4));
    }

    /// <summary>Keeps the order of the edges and of the ids.</summary>
    private static (int U, int V)[] Simple(IEnumerable<(int U, int V)> given)
    {
        (int U, int V)[] edges = given
            .Where(edge => edge.U != edge.V)
            .DistinctBy(edge => (Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V)))
            .ToArray();
        IEnumerable<int> ids = edges.Select(edge => edge.U).Union(edges.Select(edge => edge.V));
        Dictionary<int, int> numbers = ids.Order().Index().ToDictionary(id => id.Item, id => id.Index);
        return Array.ConvertAll(edges, edge => (numbers[edge.U], numbers[edge.V]));
    }
}
