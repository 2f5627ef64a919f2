using System.Runtime.ExceptionServices;

namespace RangeF.Core.Execution;

/// <summary>
/// Runs numbered tasks on the caller's thread and on helpers from the thread pool. A batch is dozens of short parallel
/// steps. A thread that sleeps between two is slow to wake, and often wakes on its waker's core, so helpers and callers
/// spin for a moment instead.
/// </summary>
internal static class HelperThreads
{
    // About a millisecond, which outlasts the serial steps of the batches that are short enough for a wake-up to
    // matter. It is not measured by the clock, so a helper that shares its core stays runnable until the system moves
    // it.
    private const int Spins = 2000;

    // The jobs that have free seats. It also guards the counts below, and each job's seats.
    private static readonly List<Job> Open = [];

    private static int s_freeSeats;
    private static int s_idleHelpers;

    /// <summary>Returns once no task is running. The first exception comes out unwrapped.</summary>
    public static void Run(int count, Action<int> task, int threads, CancellationToken cancellation)
    {
        var job = new Job(count, task, cancellation) { FreeSeats = threads - 1 };
        lock (Open)
        {
            Open.Add(job);
            s_freeSeats += job.FreeSeats;
            for (; s_idleHelpers < s_freeSeats; s_idleHelpers++)
                ThreadPool.UnsafeQueueUserWorkItem(static _ => Help(), null);
        }

        job.RunTasks();

        // The caller waits only for helpers that have started, so a busy pool cannot block it.
        lock (Open)
        {
            Open.Remove(job);
            s_freeSeats -= job.FreeSeats;
        }

        job.Finish();
    }

    private static void Help()
    {
        while (true)
        {
            // Other work for the pool comes first.
            Spin(static () => Volatile.Read(ref s_freeSeats) > 0 || ThreadPool.PendingWorkItemCount > 0);
            Job job;
            lock (Open)
            {
                s_idleHelpers--;
                if (Open.Count == 0)
                    return;

                job = Open[0];
                s_freeSeats--;
                job.FreeSeats--;
                job.Board();
                if (job.FreeSeats == 0)
                    Open.RemoveAt(0);
            }

            job.RunTasksInContext();
            lock (Open)
                s_idleHelpers++;

            job.Leave();
        }
    }

    private static void Spin(Func<bool> isOver)
    {
        for (SpinWait spinner = default; !isOver() && spinner.Count < Spins;)
            spinner.SpinOnce(sleep1Threshold: -1);
    }

    private sealed class Job(int count, Action<int> task, CancellationToken cancellation)
    {
        // Progress callbacks and comparers see the caller's culture and async-local values.
        private readonly ExecutionContext? _context = ExecutionContext.Capture();
        private readonly object _gate = new();
        private ExceptionDispatchInfo? _failure;
        private int _taken = -1;
        private int _helpers;

        public int FreeSeats { get; set; }

        public void Board() => Interlocked.Increment(ref _helpers);

        public void Leave()
        {
            lock (_gate)
            {
                Interlocked.Decrement(ref _helpers);
                Monitor.Pulse(_gate);
            }
        }

        public void RunTasksInContext()
        {
            if (_context is null)
                RunTasks();
            else
                ExecutionContext.Run(_context, static job => ((Job)job!).RunTasks(), this);
        }

        public void RunTasks()
        {
            try
            {
                while (Volatile.Read(ref _failure) is null)
                {
                    int index = Interlocked.Increment(ref _taken);
                    if (index >= count)
                        return;

                    cancellation.ThrowIfCancellationRequested();
                    task(index);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        public void Finish()
        {
            Spin(() => Volatile.Read(ref _helpers) == 0);
            while (Volatile.Read(ref _helpers) > 0)
            {
                lock (_gate)
                {
                    if (_helpers > 0)
                        Monitor.Wait(_gate);
                }
            }

            _failure?.Throw();
        }
    }
}
