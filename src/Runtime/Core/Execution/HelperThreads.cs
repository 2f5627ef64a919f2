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

    // A caller looks again this often, in case the last helper failed to wake it.
    private const int SleepMilliseconds = 20;

    // The jobs that have free seats. It also guards each job's seats, and their total.
    private static readonly List<Job> Open = [];

    private static int s_freeSeats;
    private static int s_idleHelpers;

    /// <summary>
    /// Neither returns nor throws while a task is running or can still start, as the caller then releases the tasks'
    /// memory. The first exception comes out unwrapped.
    /// </summary>
    public static void Run(int count, Action<int> task, int threads, CancellationToken cancellation)
    {
        var job = new Job(count, task, cancellation) { FreeSeats = threads - 1 };
        try
        {
            Offer(job);
            job.RunTasks();
            Withdraw(job);
        }
        catch (Exception exception)
        {
            // Its seats may stay on offer, but no helper can board a job that is over.
            job.Fail(exception);
        }

        job.Finish();
    }

    private static void Offer(Job job)
    {
        lock (Open)
        {
            Open.Add(job);
            s_freeSeats += job.FreeSeats;
            for (; Volatile.Read(ref s_idleHelpers) < s_freeSeats; Interlocked.Increment(ref s_idleHelpers))
            {
                Hazard.Pass();
                ThreadPool.UnsafeQueueUserWorkItem(static _ => Help(), null);
            }
        }
    }

    private static void Withdraw(Job job)
    {
        Hazard.Pass();
        lock (Open)
        {
            Open.Remove(job);
            s_freeSeats -= job.FreeSeats;
        }
    }

    private static void Help()
    {
        while (true)
        {
            try
            {
                if (TakeSeat() is not { } job)
                    return;

                bool hasBoarded = job.TryRunAsHelper();
                Interlocked.Increment(ref s_idleHelpers);
                if (hasBoarded)
                    job.Leave();
            }
            catch (Exception exception) when (exception is ThreadInterruptedException or OutOfMemoryException)
            {
                // It would end the process. It came from a wait or a lock, and at each the helper counts as idle.
            }
        }
    }

    /// <summary>The helper is then no longer idle: it has a job, or it returns to the pool.</summary>
    private static Job? TakeSeat()
    {
        // Other work for the pool comes first.
        SpinWait spinner = default;
        while (Volatile.Read(ref s_freeSeats) == 0 && ThreadPool.PendingWorkItemCount == 0 && spinner.Count < Spins)
            spinner.SpinOnce(sleep1Threshold: -1);

        Hazard.Pass();
        lock (Open)
        {
            Interlocked.Decrement(ref s_idleHelpers);
            if (Open is not [Job job, ..])
                return null;

            s_freeSeats--;
            if (--job.FreeSeats == 0)
                Open.RemoveAt(0);

            return job;
        }
    }

    private sealed class Job(int count, Action<int> task, CancellationToken cancellation)
    {
        // Progress callbacks and comparers see the caller's culture and async-local values.
        private readonly ExecutionContext? _context = ExecutionContext.Capture();
        private readonly ContextCallback _runTasks = static job => ((Job)job!).RunTasks();
        private readonly object _gate = new();
        private Exception? _failure;
        private int _taken = -1;

        // The caller and the helpers that have started, so a busy pool cannot block it. At 0 the job is over for good.
        private int _aboard = 1;

        public int FreeSeats { get; set; }

        /// <summary>Needs no memory and no lock, and so cannot fail itself.</summary>
        public void Fail(Exception exception) => Interlocked.CompareExchange(ref _failure, exception, null);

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
                Fail(exception);
            }
        }

        /// <summary>False if the job is over. Otherwise the helper must <see cref="Leave"/>.</summary>
        public bool TryRunAsHelper()
        {
            int aboard;
            do
            {
                aboard = Volatile.Read(ref _aboard);
                if (aboard == 0)
                    return false;
            }
            while (Interlocked.CompareExchange(ref _aboard, aboard + 1, aboard) != aboard);

            if (_context is null)
                RunTasks();
            else
                ExecutionContext.Run(_context, _runTasks, this);

            return true;
        }

        public void Leave()
        {
            if (Interlocked.Decrement(ref _aboard) == 0)
            {
                Hazard.Pass();
                lock (_gate)
                    Monitor.Pulse(_gate);
            }
        }

        /// <summary>The caller's only way out. What ends a wait is kept for later, and the wait goes on.</summary>
        public void Finish()
        {
            Interlocked.Decrement(ref _aboard);
            for (SpinWait spinner = default; Volatile.Read(ref _aboard) > 0;)
            {
                try
                {
                    Wait(ref spinner);
                }
                catch (Exception exception)
                {
                    Fail(exception);
                }
            }

            if (_failure is not null)
                ExceptionDispatchInfo.Throw(_failure);
        }

        private void Wait(ref SpinWait spinner)
        {
            if (spinner.Count is 0 or Spins)
                Hazard.Pass();

            if (spinner.Count < Spins)
            {
                spinner.SpinOnce(sleep1Threshold: -1);
                return;
            }

            lock (_gate)
            {
                if (Volatile.Read(ref _aboard) > 0)
                    Monitor.Wait(_gate, SleepMilliseconds);
            }
        }
    }
}
