using System.Runtime.ExceptionServices;
using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Shares one call's threads, memory and progress among its steps.</summary>
internal static class Steps
{
    // Finer steps would flood a user interface's message queue.
    private const int ProgressReports = 500;

    private static readonly QueryOptions Defaults = new();

    /// <summary>Sets aside <paramref name="bytes"/> for the caller's own arrays, and leaves the rest to the steps.</summary>
    public static QueryOptions Reserve(this QueryOptions? options, long bytes)
    {
        options ??= Defaults;
        options.CancellationToken.ThrowIfCancellationRequested();
        return bytes < options.MaxMemoryBytes
            ? options with { MaxMemoryBytes = options.MaxMemoryBytes - bytes }
            : throw new InsufficientMemoryException(
                Invariant($"The statistic needs more than {bytes} bytes, but {options.MaxMemoryBytes} are left. Raise QueryOptions.MaxMemoryBytes."));
    }

    /// <summary>The step that takes the progress from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public static QueryOptions Part(this QueryOptions options, double from, double to) =>
        options.Progress is null ? options : options with { Progress = new PartOfProgress(options.Progress, from, to) };

    public static void Report(this QueryOptions options, double fraction)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        options.Progress?.Report(fraction);
    }

    /// <summary>Runs independent tasks of at most <paramref name="bytesEach"/>, on as many threads as the memory allows.</summary>
    public static T[] Map<T>(this QueryOptions options, int count, long bytesEach, Func<int, QueryOptions, T> task)
    {
        if (count == 1)
            return [task(0, options)];

        int threads = (int)Math.Max(1, Math.Min(Math.Min(options.MaxDegreeOfParallelism, count), options.MaxMemoryBytes / Math.Max(1, bytesEach)));
        var each = options with { MaxDegreeOfParallelism = 1, MaxMemoryBytes = options.MaxMemoryBytes / threads, Progress = null };
        var results = new T[count];
        int done = 0, stride = (count / ProgressReports) + 1;
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = options.CancellationToken }, index =>
            {
                results[index] = task(index, each);
                lock (results)
                {
                    if (++done % stride == 0 && done < count)
                        options.Report((double)done / count);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        options.Report(1);
        return results;
    }

    private sealed class PartOfProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(value >= 1 ? to : Math.Min(to, from + (value * (to - from))));
    }
}
