namespace RangeF.Core.Execution;

/// <summary>
/// Runs a linear pass in contiguous parts, one for each thread, and in strides between which it sees the cancellation.
/// </summary>
internal static class Passes
{
    public delegate void Step(int part, int from, int to);

    public static void Run(int length, int parts, Work work, Step step) =>
        Run(part => (int)((long)length * part / parts), parts, work, step);

    /// <summary>Part k runs from <paramref name="start"/>(k) to <paramref name="start"/>(k + 1).</summary>
    public static void Run(Func<int, int> start, int parts, Work work, Step step) => work.For(parts, part =>
    {
        int first = start(part);
        foreach ((int from, int to) in work.Strides(start(part + 1) - first))
            step(part, first + from, first + to);
    });

    /// <summary>
    /// Hands tasks in order to <paramref name="threads"/> workers, so that each can keep arrays of its own.
    /// </summary>
    public static void Share(int tasks, int threads, Work work, Action<int, int> runOnWorker)
    {
        int next = -1;
        work.For(Math.Min(threads, tasks), worker =>
        {
            for (int task = Interlocked.Increment(ref next); task < tasks; task = Interlocked.Increment(ref next))
                runOnWorker(worker, task);
        });
    }

    /// <summary>
    /// Runs tasks of some sizes on no more threads than the work has. Those that are too large for one thread go one
    /// after another, on all. The rest go side by side, each on one.
    /// </summary>
    public static void ShareBySize(List<int> sizes, Work work, Action<int, Work> run)
    {
        double large = 1.5 * sizes.Sum(size => (long)size) / work.Threads;
        Work each = work with { MemoryBytes = work.MemoryBytes / work.Threads };
        for (int index = 0; index < sizes.Count; index++)
        {
            if (sizes[index] >= large)
                run(index, work);
        }

        work.For(sizes.Count, index =>
        {
            if (sizes[index] < large)
                run(index, each with { Threads = 1 });
        });
    }
}
