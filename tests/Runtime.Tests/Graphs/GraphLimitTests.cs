using RangeF.Core.Execution;
using RangeF.Core.Triangles;
using RangeF.Graphs;
using RangeF.Tests.Support;

namespace RangeF.Tests.Graphs;

/// <summary>The sizes at which a graph changes its method, or refuses.</summary>
public class GraphLimitTests
{
    [Fact]
    public void Copying_the_edges_takes_them_all_and_can_be_cancelled()
    {
        // A strip of triangles, which is copied in three pieces.
        (int, int)[] strip = [.. Enumerable.Range(0, 140_000).SelectMany(k => new[] { (k, k + 1), (k, k + 2) })];
        using var source = new CancellationTokenSource();

        Assert.Equal(139_999, Graph.FromEdges(strip, source.Token).CountTriangles());
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => Graph.FromEdges(strip, source.Token));
    }

    [Fact]
    public void A_graph_of_too_many_edges_is_refused()
    {
        OrientedGraph.CheckSize(OrientedGraph.MaxEdges);

        Exception refusal = Assert.Throws<ArgumentException>("edges", () => OrientedGraph.CheckSize(500_000_001));
        Assert.Contains("500000001 edges", refusal.Message);
    }

    [Fact]
    public void Threads_that_race_to_sort_one_graph_all_get_its_counts()
    {
        (int, int)[] edges = new Random(3).Edges(20_000, 30_000);
        int[] expected = RandomGraphs.CountPerEdge(edges);
        for (int round = 0; round < 10; round++)
        {
            var graph = Graph.FromEdges(edges);
            int[][] counts = new int[4][];

            Parallel.For(0, counts.Length, thread => counts[thread] = graph.CountTrianglesPerEdge());

            Assert.All(counts, actual => Assert.True(actual.AsSpan().SequenceEqual(expected)));
        }
    }

    [Theory]
    [InlineData(63, true)]
    [InlineData(64, false)]
    public void Ids_are_renumbered_once_their_table_has_too_many_cells(int extra, bool isDense)
    {
        (int, int)[] edges = [(0, 1), (1, 6 + extra), (6 + extra, 0)];

        Assert.Equal(isDense, VertexIds.Dense(edges, new Work(null)) is not null);
        Assert.Equal([(0, 1, 6 + extra)], Graph.FromEdges(edges).ListTriangles(2));
    }

    [Fact]
    public void Hubs_above_the_top_degree_come_first_and_keep_every_list_short()
    {
        // A book whose spine has far more pages than 16·√(2m).
        const int Pages = 5000;
        IEnumerable<(int, int)> pages = Enumerable.Range(-Pages, Pages).SelectMany(k => new[] { (0, k), (k, 1) });
        (int, int)[] book = [(0, 1), .. pages];
        var sorted = OrientedGraph.Build(book, new Work(null));

        Assert.Equal([0, 1], sorted.Ids[..2].Order());
        Assert.Equal(2, sorted.Starts.Zip(sorted.Starts.Skip(1), (start, end) => end - start).Max());
        Assert.Equal([Pages, .. Enumerable.Repeat(1, 2 * Pages)], Graph.FromEdges(book).CountTrianglesPerEdge());
    }

    [Fact]
    public void Further_threads_get_tables_only_while_the_memory_lasts()
    {
        (int, int)[] edges = [.. Enumerable.Range(0, 1000).Select(k => (k, k + 1))];
        var options = new QueryOptions { MaxDegreeOfParallelism = 8, Tuning = new Tuning { SplitsAlways = true } };
        var work = new Work(options);
        var sorted = OrientedGraph.Build(edges, work);
        VertexIds ids = VertexIds.Dense(edges, work)!.Value;
        long least = Refusals.LeastBytes(bytes => sorted.SpareBytes(work with { MemoryBytes = bytes }));

        // A sorting thread takes 16 bytes a vertex, and a counting one 4 for each vertex and for each edge.
        Assert.Equal(8, OrientedGraph.Parts(ids, 1 << 20, work));
        Assert.Equal(3, OrientedGraph.Parts(ids, 40_000, work));
        Assert.Equal(8, TriangleCounter.Plan(sorted, true, work).Threads);
        Assert.Equal(3, TriangleCounter.Plan(sorted, true, work with { MemoryBytes = least + 20_000 }).Threads);
    }

    [Fact]
    public void The_matrices_of_bits_have_a_largest_size()
    {
        (int, int)[] path = [.. Enumerable.Range(0, 70_000).Select(k => (k, k + 1))];
        (int, int)[] dense = [.. Enumerable.Range(0, 1_000_000).Select(k => (k % 8193, k % 8191))];
        var forced = new Work(new QueryOptions { Tuning = new Tuning { CoreSize = int.MaxValue } });

        Assert.Equal(1 << 16, CoreSplit.Choose(OrientedGraph.Build(path, forced), true, long.MaxValue, forced).Size);
        Assert.Null(WholeMatrix.TryCount(dense, new Work(null)));
    }

    [Fact]
    public void A_list_that_no_array_holds_is_refused()
    {
        // The smallest clique with 2³¹ triangles.
        var graph = Graph.FromEdges(RandomGraphs.Clique(2346));

        Assert.Throws<ArgumentOutOfRangeException>("limit", () => graph.ListTriangles(int.MaxValue));
    }
}
