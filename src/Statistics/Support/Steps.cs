using System.Runtime.ExceptionServices;
using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Shares one call's threads, memory and progress among its queries and its other steps.</summary>
internal static class Steps
{
    // Finer steps would flood a user interface's message queue.
    private const int ProgressReports = 500;

    private static readonly QueryOptions Defaults = new();

    /// <summary>
    /// Sets aside <paramref name="bytes"/> for the caller's arrays, and leaves the rest to the steps.
    /// </summary>
    public static QueryOptions Reserve(this QueryOptions? options, long bytes)
    {
        options ??= Defaults;
        options.CancellationToken.ThrowIfCancellationRequested();
        if (bytes < options.MaxMemoryBytes)
            return options with { MaxMemoryBytes = options.MaxMemoryBytes - bytes };

        string shortage = Invariant($"needs more than {bytes} bytes, but {options.MaxMemoryBytes} are left");
        throw new InsufficientMemoryException($"The statistic {shortage}. Raise QueryOptions.MaxMemoryBytes.");
    }

    /// <summary>Runs independent tasks of <paramref name="bytesEach"/>, on as many threads as memory allows.</summary>
    public static T[] Map<T>(this QueryOptions options, int count, long bytesEach, Func<int, QueryOptions, T> task)
    {
        if (count == 1)
            return [task(0, options)];

        long fitting = options.MaxMemoryBytes / Math.Max(1, bytesEach);
        int threads = (int)Math.Clamp(Math.Min(count, fitting), 1, options.MaxDegreeOfParallelism);
        var results = new T[count];
        bool[] isDone = new bool[count];
        int stride = (count / ProgressReports) + 1;
        int done = 0;
        while (done < count)
        {
            try
            {
                InParallel(count, threads, options, Run);
            }
            catch (InsufficientMemoryException) when (threads > 1)
            {
                // A task needs more than its estimate, so the rest get larger shares.
                threads /= 2;
            }
        }

        options.Report(1);
        return results;

        void Run(int index)
        {
            if (isDone[index])
                return;

            long share = options.MaxMemoryBytes / threads;
            results[index] =
                task(index, options with { MaxDegreeOfParallelism = 1, MaxMemoryBytes = share, Progress = null });
            lock (results)
            {
                isDone[index] = true;
                done++;
                if (done % stride == 0 && done < count)
                    options.Report((double)done / count);
            }
        }
    }

    private static void InParallel(int count, int threads, QueryOptions options, Action<int> task)
    {
        try
        {
            CancellationToken token = options.CancellationToken;
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = threads, CancellationToken = token }, task);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
