using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Triangles;

/// <summary>
/// Lists the first triangles in the order of the search. It counts task by task until it has enough, and then searches
/// those tasks again, each into its own part of the result. So no triangle is held outside the result, and the threads
/// cannot change the order.
/// </summary>
internal static unsafe class TriangleLister
{
    private const long StepsPerEdge = 8;

    public static (int A, int B, int C)[] List(OrientedGraph graph, int limit, Work work)
    {
        using var arena = new Arena();
        long fitting = 1 + graph.SpareBytes(work) / (sizeof(int) * (graph.VertexCount + 1L));
        int threads = (int)Math.Min(work.RunsFor(StepsPerEdge * graph.Heads.Length), fitting);
        Buffer<int>[] cells = PartTables.Zeros(threads, graph.VertexCount, arena, work.Stage(0));

        // Here a step is a task.
        work.Expect(2 * Wedges.TaskCount(graph, work));
        List<long> starts = CountTasks(graph, limit, cells, work);
        if (starts[^1] > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(limit), limit, "The graph has more triangles than an array holds. Lower the limit.");
        }

        var triangles = Lanes.Uninitialized<(int A, int B, int C)>((int)starts[^1]);
        Passes.Share(starts.Count - 1, threads, work, (worker, task) =>
        {
            var writer = new Writer(graph.Ids, triangles, (int)starts[task], (int)starts[task + 1]);
            Wedges.Search(graph, task, 0, cells[worker], ref writer, work);
            work.Done(1);
        });
        return triangles;
    }

    /// <summary>Where in the list each task that is needed starts, and where the last one ends.</summary>
    private static List<long> CountTasks(OrientedGraph graph, int limit, Buffer<int>[] cells, Work work)
    {
        int tasks = Wedges.TaskCount(graph, work);
        List<long> starts = [0];
        while (starts.Count <= tasks && starts[^1] < limit)
        {
            // Waves grow by a quarter, so little is searched past the limit, and threads seldom wait for each other.
            int first = starts.Count - 1;
            long[] found = new long[Math.Min(tasks - first, cells.Length + first / 4)];
            long missing = limit - starts[^1];
            Passes.Share(found.Length, cells.Length, work, (worker, k) =>
            {
                var tally = new Tally(missing);
                Wedges.Search(graph, first + k, 0, cells[worker], ref tally, work);
                found[k] = tally.Count;
                work.Done(1);
            });
            foreach (long count in found)
                starts.Add(Math.Min(limit, starts[^1] + count));
        }

        return starts;
    }

    private struct Writer(int[] ids, (int A, int B, int C)[] triangles, int next, int end) : IWedgeVisitor
    {
        public readonly bool IsDone => next == end;

        [MethodImpl(Jit.Inline)]
        public readonly void Prefetch(int slot)
        {
        }

        [MethodImpl(Jit.Inline)]
        public void Visit(Fan fan, int[] heads, int* cells)
        {
            int pivot = ids[heads.At(fan.Slot)];
            for (int slot = fan.FirstSlot; slot < fan.Slot && next < end; slot++)
            {
                if (cells[heads.At(slot)] < 0)
                    triangles[next++] = Triangle.Sorted(pivot, ids[fan.Tail], ids[heads.At(slot)]);
            }
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Leave(int slot, int added)
        {
        }
    }
}
