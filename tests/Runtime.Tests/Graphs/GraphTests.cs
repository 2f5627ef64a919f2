using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Triangles;
using RangeF.Graphs;
using RangeF.Tests.Support;

namespace RangeF.Tests.Graphs;

[Trait("Category", "Kernel")]
public class GraphTests
{
    [Fact]
    public void Small_graphs_match_the_definition_at_every_threshold()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            int vertices = random.Pick(1, 3, 8, 30, 70, 140);
            (int, int)[] edges = random.Edges(vertices, random.Next(random.Pick(4, 40, 700)));
            Check(edges, random, random.Pick<int?>(null, 0, 1, 3, random.Next(vertices), vertices));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    [InlineData(511)]
    [InlineData(513)]
    [InlineData(2100)]
    [InlineData(4700)]
    [Trait("Size", "Large")]
    public void Cores_of_many_lines_and_tiles_match_the_definition(int? coreSize)
    {
        var random = new Random(coreSize ?? 1);
        Check([.. random.Edges(5000, 40_000), .. RandomGraphs.Clique(40)], random, coreSize);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(64, -30)]
    [InlineData(513, int.MinValue)]
    [InlineData(1100, int.MaxValue - 1099)]
    public void A_dense_graph_is_one_matrix_if_that_fits(int vertices, int least)
    {
        var random = new Random(vertices);
        int End() => least + random.Next(vertices);
        (int, int)[] edges = [.. Enumerable.Range(0, 40 * vertices).Select(_ => (End(), End()))];
        var options = new QueryOptions { MaxDegreeOfParallelism = 3, Tuning = new Tuning { SplitsAlways = true } };

        Assert.Equal(RandomGraphs.CountPerEdge(edges), WholeMatrix.TryCount(edges, new Work(options)));
        Assert.Null(WholeMatrix.TryCount(edges, new Work(options with { MaxMemoryBytes = BitMatrix.Bytes(vertices) })));
    }

    [Fact]
    public void Graphs_share_working_memory_and_never_their_own_arrays()
    {
        var random = new Random(1);
        (int, int)[][] lists =
            [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 60_000).Select(_ => (End(), End())).ToArray())];
        Graph[] graphs = Array.ConvertAll(lists, edges => Graph.FromEdges(edges));
        int[][] counts = [.. graphs.Concat(graphs).Select(graph => graph.CountTrianglesPerEdge())];

        Assert.Equal(lists.Concat(lists).Select(RandomGraphs.CountPerEdge), counts);

        int End() => (int)(25_000 * Math.Pow(random.NextDouble(), 3));
    }

    [Fact]
    public void Dot_products_count_every_bit()
    {
        var random = new Random(1);
        for (int lines = 1; lines <= 140; lines++)
        {
            ulong[] a = Row(), b = Row();
            Assert.Equal(
                a.Zip(b, (x, y) => BitOperations.PopCount(x & y)).Sum(), BitRows.Dot(ref a[0], ref b[0], lines));

            ulong[] Row() => [.. Enumerable.Range(0, lines * BitRows.LineWords).Select(_ => Word())];

            ulong Word() => lines % 5 == 0 ? ulong.MaxValue : (ulong)random.NextInt64() * 3;
        }
    }

    [Fact]
    public void Loops_repeats_and_extreme_ids_follow_the_contract()
    {
        const int Min = int.MinValue, Max = int.MaxValue;
        (int, int)[] edges = [(Min, 0), (0, Max), (0, 0), (Max, Min), (0, Min), (7, 0), (Min, 0)];
        var graph = Graph.FromEdges(edges);
        Array.Clear(edges);

        Assert.Equal([1, 1, 0, 1, 1, 0, 1], graph.CountTrianglesPerEdge());
        Assert.Equal([(int.MinValue, 0, int.MaxValue)], graph.ListTriangles(int.MaxValue));
        Assert.Equal("limit", Assert.Throws<ArgumentOutOfRangeException>(() => graph.ListTriangles(-1)).ParamName);
    }

    [Fact]
    public void A_total_may_pass_32_bits_and_a_short_list_does_not_wait_for_it()
    {
        const long Size = 3000;
        var graph = Graph.FromEdges(RandomGraphs.Clique((int)Size));

        Assert.Equal(Size * (Size - 1) * (Size - 2) / 6, graph.CountTriangles());
        Assert.Equal(5, graph.ListTriangles(5).Distinct().Count());
    }

    [Fact]
    public void The_cost_model_multiplies_a_dense_core_and_leaves_a_sparse_rim()
    {
        var work = new Work(null);
        (int, int)[] rim = [.. Enumerable.Range(1000, 20_000).Select(k => (k, k + 1))];

        Assert.Equal(0, CoreSplit.Choose(OrientedGraph.Build(rim, work), true, long.MaxValue, work).Size);
        OrientedGraph both = OrientedGraph.Build(rim.Concat(RandomGraphs.Clique(500)).ToArray(), work);
        Assert.InRange(CoreSplit.Choose(both, true, long.MaxValue, work).Size, 500, 512);
        Assert.InRange(BitMatrix.Bytes(CoreSplit.Choose(both, true, 20_000, work).Size), 1, 20_000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void The_memory_that_a_refusal_names_is_enough_and_is_kept(int spacing)
    {
        var random = new Random(spacing);
        (int U, int V)[] edges =
            [.. Enumerable.Range(0, 60_000).Select(_ => (spacing * random.Next(9000), spacing * random.Next(9000)))];
        var graph = Graph.FromEdges(edges);
        long least = Refusals.LeastBytes(bytes => graph.CountTriangles(new QueryOptions { MaxMemoryBytes = bytes }));

        long before = GC.GetAllocatedBytesForCurrentThread();
        int[] counts = graph.CountTrianglesPerEdge(
            new QueryOptions { MaxMemoryBytes = least, MaxDegreeOfParallelism = 1 });
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before - sizeof(int) * counts.Length;

        // An arena rounds its blocks up, by pages that it never touches.
        Assert.InRange(allocated, 0, least + least / 8 + (256 << 10));
        Assert.Equal(RandomGraphs.CountPerEdge(edges), counts);
        Assert.Throws<InsufficientMemoryException>(
            () => graph.ListTriangles(1, new QueryOptions { MaxMemoryBytes = least - 1 }));
    }

    [Fact]
    public void Progress_rises_to_one_and_a_cancelled_query_leaves_the_graph_usable()
    {
        (int U, int V)[] edges = new Random(5).Edges(10_000, 100_000);
        long total = Graph.FromEdges(edges).CountTriangles();
        Action<Graph, QueryOptions>[] queries =
        [
            (graph, options) => graph.CountTriangles(options),
            (graph, options) => graph.CountTrianglesPerEdge(options),
            (graph, options) => graph.ListTriangles(int.MaxValue, options),
        ];
        foreach (Action<Graph, QueryOptions> query in queries)
        {
            ProgressChecks.RisesToOne(options => query(Graph.FromEdges(edges), options));
            foreach (double stop in (double[])[0.1, 0.6])
            {
                var graph = Graph.FromEdges(edges);
                ProgressChecks.CancelsAt(stop, options => query(graph, options));
                Assert.Equal(total, graph.CountTriangles());
            }
        }
    }

    private static void Check((int U, int V)[] edges, Random random, int? coreSize)
    {
        var graph = Graph.FromEdges(edges);
        var options = new QueryOptions
        {
            MaxDegreeOfParallelism = random.Pick(1, 2, 5),
            Tuning = new Tuning { CoreSize = coreSize, SplitsAlways = random.Next(3) > 0 },
        };
        HashSet<(int, int, int)> triangles = RandomGraphs.Triangles(edges);
        int[] counts = RandomGraphs.CountPerEdge(edges);

        Assert.Equal(counts, graph.CountTrianglesPerEdge(options));
        Assert.Equal(counts.Select(count => count > 0), graph.DetectTrianglesPerEdge(options));
        Assert.Equal(triangles.Count, graph.CountTriangles(options));
        (int, int, int)[] all = Graph.FromEdges(edges).ListTriangles(
            int.MaxValue, new QueryOptions { MaxDegreeOfParallelism = 1 });
        RandomGraphs.AssertListed(triangles, int.MaxValue, all);
        foreach (int limit in (int[])[0, 1, random.Next(all.Length + 1), all.Length + 1])
            Assert.Equal(all.Take(limit), graph.ListTriangles(limit, options));
    }
}
