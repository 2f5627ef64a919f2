using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Alon, Yuster and Zwick: a triangle whose vertex of lowest degree is light is found among that vertex's
/// <see cref="Wedges"/>, and every other lies in the <see cref="HeavyCore"/>.
/// </summary>
internal static unsafe class TriangleCounter
{
    // The share of a first query that goes to sorting the edges.
    private const double SortingShare = 0.4;

    // The steps that a whole count stands for in a larger query.
    private const double StepsPerEdge = 12;

    // The nanoseconds to clear and add up a byte of a thread's own tables, which its share of the search has to repay.
    private const double ThreadByteCost = 0.1;

    private delegate void TaskSearch(int worker, int task, Buffer<int> cells);

    /// <summary>The triangles on each edge, as one step of a larger query.</summary>
    public static int[] PerEdge((int U, int V)[] edges, Work work)
    {
        Work stage = work.Stage(StepsPerEdge * edges.Length);
        int[] counts = WholeMatrix.TryCount(edges, stage) ?? PerEdge<int>(Sort(edges, stage), stage);
        stage.Finish();
        return counts;
    }

    /// <summary>Builds the graph, as the first part of a query.</summary>
    public static OrientedGraph Sort((int U, int V)[] edges, Work work)
    {
        work.Expect(1);
        Work sorting = work.Stage(SortingShare);
        var graph = OrientedGraph.Build(edges, sorting);
        sorting.Finish();
        return graph;
    }

    public static long Total(OrientedGraph graph, Work work)
    {
        using var arena = new Arena();
        (CoreSplit split, int threads) = Plan(graph, isPerEdge: false, work);
        long total = HeavyCore.Count(graph, split, counts: default, arena, work);
        SearchLight(graph, split, threads, arena, work, (_, task, cells) =>
        {
            var tally = new Tally(long.MaxValue);
            Wedges.Search(graph, task, split.Size, cells, ref tally, work);
            Interlocked.Add(ref total, tally.Count);
        });
        return total;
    }

    /// <summary>For each edge given, its triangles as an <c>int</c>, or whether it has any as a <c>bool</c>.</summary>
    public static TAnswer[] PerEdge<TAnswer>(OrientedGraph graph, Work work)
        where TAnswer : struct
    {
        using var arena = new Arena();
        Buffer<int> counts = BySlot(graph, arena, work);
        TAnswer[] answers = Lanes.Uninitialized<TAnswer>(graph.Places.Length);
        work.ForStrides(answers.Length, (from, to) =>
            Gather(graph.Places.AsSpan(from..to), graph.InEdges, counts.Start, answers.AsSpan(from..to)));
        return answers;
    }

    internal static (CoreSplit Split, int Threads) Plan(OrientedGraph graph, bool isPerEdge, Work work)
    {
        long spare = graph.SpareBytes(work);
        var split = CoreSplit.Choose(graph, isPerEdge, spare, work.Stage(0));
        work.Expect(split.Cost + (isPerEdge ? 2.0 * graph.Places.Length : 0));

        long threadBytes = sizeof(int) * (1L + graph.VertexCount + (isPerEdge ? graph.Heads.Length : 0));
        double repaid = work.Tuning.SplitsAlways ? work.Threads : split.LightCost / (ThreadByteCost * threadBytes);
        long fitting = 1 + (spare - BitMatrix.Bytes(split.Size)) / threadBytes;
        return (split, (int)Math.Clamp(Math.Min(repaid, fitting), 1, work.RunsFor((long)split.LightCost)));
    }

    private static void SearchLight(
        OrientedGraph graph, CoreSplit split, int threads, Arena arena, Work work, TaskSearch search)
    {
        if (split.Size == graph.VertexCount)
            return;

        int tasks = Wedges.TaskCount(graph, work);
        Buffer<int>[] cells = PartTables.Zeros(threads, graph.VertexCount, arena, work);
        Passes.Share(tasks, threads, work, (worker, task) =>
        {
            search(worker, task, cells[worker]);
            work.Done(split.LightCost / tasks);
        });
    }

    /// <summary>A triangle's three slots belong to two tails, so each thread counts in a table of its own.</summary>
    private static Buffer<int> BySlot(OrientedGraph graph, Arena arena, Work work)
    {
        (CoreSplit split, int threads) = Plan(graph, isPerEdge: true, work);
        Buffer<int>[] counts = PartTables.Zeros(threads, graph.Heads.Length, arena, work);
        HeavyCore.Count(graph, split, counts[0], arena, work);
        SearchLight(graph, split, threads, arena, work, (worker, task, cells) =>
        {
            var credit = new Credit(counts[worker].Start);
            Wedges.Search(graph, task, split.Size, cells, ref credit, work);
        });
        if (threads > 1)
            work.ForStrides(graph.Heads.Length, (from, to) => AddToFirst(counts, from, to));

        return counts[0];
    }

    /// <summary>A stride starts on a cache line, and a buffer owns its last one, so whole vectors are safe.</summary>
    [MethodImpl(Jit.Hot)]
    private static void AddToFirst(Buffer<int>[] counts, int from, int to)
    {
        int* sums = counts[0].Start;
        foreach (Buffer<int> part in counts.AsSpan(1))
        {
            for (int slot = from; slot < to; slot += Vector<int>.Count)
                (Vector.Load(sums + slot) + Vector.Load(part.Start + slot)).Store(sums + slot);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Gather<TAnswer>(ReadOnlySpan<int> places, InEdge[] inEdges, int* counts, Span<TAnswer> answers)
        where TAnswer : struct
    {
        const int Far = 4 * PartTables.Lookahead;
        for (int e = 0; e < places.Length; e++)
        {
            if (e + Far < places.Length)
            {
                Lanes.Prefetch(ref inEdges.At(places[e + Far]));
                Lanes.Prefetch(ref counts[inEdges.At(places[e + Far / 2]).Slot]);
            }

            int count = counts[inEdges.At(places[e]).Slot];
            answers[e] = typeof(TAnswer) == typeof(bool) ? (TAnswer)(object)(count > 0) : (TAnswer)(object)count;
        }
    }
}
