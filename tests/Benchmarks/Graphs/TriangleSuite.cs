using RangeF.Benchmarks.Harness;
using RangeF.Graphs;

namespace RangeF.Benchmarks.Graphs;

/// <summary>Triangles per edge, with the building of the graph, against baseline.cpp.</summary>
internal sealed class TriangleSuite : RaceSuite
{
    private const string Skewed = "skewed";
    private const int MostScale = 24;

    public override string Name => "triangles";

    public override string Summary =>
        "[FILE|SCALE|skewed...]  Triangles per edge against the baseline. The default is 18 and skewed.";

    protected override Clock Clock => Timing.InALoop;

    protected override IEnumerable<Race> Races(string[] arguments) =>
        (arguments is [] ? ["18", Skewed] : arguments).Select(argument =>
            argument == Skewed ? Of("Skewed", EdgeLists.Skewed())
            : int.TryParse(argument, out int scale) && scale is >= 1 and <= MostScale
                ? Of($"Kronecker, scale {scale}", EdgeLists.Kronecker(scale))
                : Of(Path.GetFileNameWithoutExtension(argument), EdgeLists.Read(argument)));

    private static Race Of(string name, (int U, int V)[] edges)
    {
        long total = Graph.FromEdges(edges).CountTriangles();
        return new Race($"{name}: {edges.Length:N0} edges, {total:N0} triangles", () =>
        {
            int vertices = edges.Select(edge => Math.Max(edge.U, edge.V) + 1).DefaultIfEmpty().Max();
            Mark baseline = Baseline.Triangles(vertices, edges);
            Answers.RequireSame(((long[])baseline.Answers!).Sum(), 3 * total, name);
            return new Entrants(_ => options => Graph.FromEdges(edges).CountTrianglesPerEdge(options), baseline);
        });
    }
}
