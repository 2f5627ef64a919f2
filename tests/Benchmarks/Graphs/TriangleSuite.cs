using RangeF.Benchmarks.Harness;
using RangeF.Graphs;

namespace RangeF.Benchmarks.Graphs;

/// <summary>
/// Triangles per edge, with the building of the graph. A ratio is the baseline's time, on one thread, over RangeF's.
/// </summary>
internal sealed class TriangleSuite : Suite
{
    private const string Skewed = "skewed";
    private const int MostScale = 24;

    public override string Name => "triangles";

    public override string Summary =>
        "[FILE|SCALE|skewed...]  Triangles per edge against the baseline. The default is 18 and skewed.";

    public override void Run(string[] arguments)
    {
        Header(
            "Graph", "Edges", "Triangles", "Baseline", "One thread", "Ratio (target)", "Two threads", "Ratio (target)");
        foreach (string argument in arguments is [] ? ["18", Skewed] : arguments)
        {
            if (argument == Skewed)
                Measure("Skewed", EdgeLists.Skewed());
            else if (int.TryParse(argument, out int scale) && scale is >= 1 and <= MostScale)
                Measure($"Kronecker, scale {scale}", EdgeLists.Kronecker(scale));
            else
                Measure(Path.GetFileNameWithoutExtension(argument), EdgeLists.Read(argument));
        }
    }

    private static void Measure(string name, (int U, int V)[] edges)
    {
        int vertices = edges.Select(edge => Math.Max(edge.U, edge.V) + 1).DefaultIfEmpty().Max();
        (double baseline, long[] answers) = Baseline.Triangles(vertices, edges);
        long total = Graph.FromEdges(edges).CountTriangles();
        RequireSame([answers.Sum()], [3 * total], name);
        Row([name, $"{edges.Length:N0}", $"{total:N0}", Time(baseline), .. Cells(1), .. Cells(2)]);

        // The target is the baseline's speed for each thread.
        string[] Cells(int threads)
        {
            QueryOptions options = OnThreads(threads);
            int[] counts = [];
            double ours = Timing.Median(() => counts = Graph.FromEdges(edges).CountTrianglesPerEdge(options));
            double ratio = baseline / ours;
            RequireSame(answers, Array.ConvertAll(counts, count => (long)count), name);
            return [Time(ours), $"{ratio:G3} ({threads}{(ratio >= threads ? "" : ", missed")})"];
        }
    }
}
