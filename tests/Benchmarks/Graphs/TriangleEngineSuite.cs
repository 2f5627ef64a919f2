using RangeF.Benchmarks.Harness;
using RangeF.Benchmarks.RangeSums;

namespace RangeF.Benchmarks.Graphs;

/// <summary>
/// What the route through triangles costs beside the others: inversions in n random ranges of n random values, on all
/// threads.
/// </summary>
internal sealed class TriangleEngineSuite : Suite
{
    private static readonly int[] DefaultSizes = [100, 1_000, 10_000, 100_000];

    public override string Name => "reductions";

    public override string Summary => "[N...]  Engine.Triangles beside Auto and Equality, on N values and N ranges.";

    public override void Run(string[] arguments)
    {
        int[] sizes = Array.ConvertAll(arguments, argument =>
            int.TryParse(argument, out int size) && size > 0
                ? size
                : throw new BenchmarkException($"{argument} is not a positive size."));
        Header("n = q", "Auto", "Equality", "Triangles", "Triangles / Auto");
        foreach (int size in sizes.Length > 0 ? sizes : DefaultSizes)
        {
            int[] values = Inputs.Uniform(size);
            Range[] ranges = Inputs.Long(size, size);
            long[] expected = RangeQueries.InversionsWithin(values, ranges);
            double auto = Measure(Engine.Auto);
            double equality = Measure(Engine.Equality);
            double triangles = Measure(Engine.Triangles);
            Row($"{size:N0}", Time(auto), Time(equality), Time(triangles), $"{triangles / auto:N0}");

            double Measure(Engine engine)
            {
                const double Milliseconds = 1500;
                long[] sums = [];
                var options = new QueryOptions { Engine = engine };
                double time = Timing.Best(
                    () => sums = RangeQueries.InversionsWithin(values, ranges, options), Milliseconds);
                Answers.RequireSame(expected, sums, $"{engine} on {size} values");
                return time;
            }
        }
    }
}
