using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests.Execution;

/// <summary>Whatever ends a parallel step, no task outlives it. These tests need a free thread in the pool.</summary>
[Collection(HeapLimit.Alone)]
public class HelperThreadsTests
{
    // Longer than a caller spins, so that it sleeps too.
    private const int HelperMilliseconds = 30;

    private volatile bool _helperHasStarted;
    private volatile bool _helperHasEnded;

    [Fact]
    public void A_failure_of_the_callers_task_waits_for_the_helper()
    {
        Assert.Throws<IOException>(() => Run(() => throw new IOException()));
        Assert.True(_helperHasEnded);
    }

    [Fact]
    public void A_failure_of_a_helper_keeps_its_stack_and_stops_the_other_tasks()
    {
        int started = 0;
        int caller = Environment.CurrentManagedThreadId;

        IOException failure = Assert.Throws<IOException>(() => HelperThreads.Run(1000, FailOnHelper, 2, default));

        Assert.Contains(nameof(FailOnHelper), failure.StackTrace);
        Assert.InRange(started, 1, 999);

        void FailOnHelper(int task)
        {
            Interlocked.Increment(ref started);
            if (Environment.CurrentManagedThreadId != caller)
                throw new IOException();

            Thread.Sleep(HelperMilliseconds);
        }
    }

    [Fact]
    public void An_interrupt_of_the_waiting_caller_comes_out_after_the_helper_has_ended()
    {
        Thread caller = Thread.CurrentThread;

        Assert.Throws<ThreadInterruptedException>(() => Run(caller.Interrupt));
        Assert.True(_helperHasEnded);
    }

    [Fact]
    public void A_helper_that_is_interrupted_at_its_seat_and_as_it_leaves_still_helps()
    {
        int caller = Environment.CurrentManagedThreadId;
        int passed = 0;
        Action? before = Hazard.Injector;
        Hazard.Injector = () =>
        {
            bool isDue = Environment.CurrentManagedThreadId != caller && (passed == 0 || _helperHasEnded);
            if (isDue && Interlocked.Increment(ref passed) <= 2)
                throw new ThreadInterruptedException();
        };

        Exception? failure = Record.Exception(() => Run());
        Hazard.Injector = before;

        Assert.Null(failure);
        Assert.True(_helperHasEnded);
    }

    [Fact]
    public void A_failure_at_any_wait_or_allocation_leaves_no_task_running_or_to_come()
    {
        for (int hazard = 0; ; hazard++)
        {
            _helperHasStarted = false;
            _helperHasEnded = false;
            var injection = new Injection(hazard, new IOException());
            Exception? failure;
            using (injection)
                failure = Record.Exception(() => Run());

            bool hadEnded = _helperHasEnded;

            // Its helper first meets any seat that the failed step left on offer.
            HelperThreads.Run(2, _ => Thread.Sleep(HelperMilliseconds), 2, default);

            Assert.Equal(hadEnded, _helperHasStarted);
            Assert.Equal(injection.HasStruck, failure is IOException);
            if (!injection.HasStruck)
            {
                Assert.InRange(hazard, 2, int.MaxValue);
                return;
            }
        }
    }

    /// <summary>Two tasks, of which the caller's ends while the helper's is under way.</summary>
    private void Run(Action? onCaller = null)
    {
        int caller = Environment.CurrentManagedThreadId;
        bool callerHasStarted = false;
        HelperThreads.Run(2, Task, 2, default);

        void Task(int task)
        {
            if (Environment.CurrentManagedThreadId == caller)
            {
                Volatile.Write(ref callerHasStarted, true);
                Assert.True(SpinWait.SpinUntil(() => _helperHasStarted, TimeSpan.FromSeconds(30)));
                onCaller?.Invoke();
                return;
            }

            _helperHasStarted = true;
            SpinWait.SpinUntil(() => Volatile.Read(ref callerHasStarted), TimeSpan.FromSeconds(30));
            Thread.Sleep(HelperMilliseconds);
            _helperHasEnded = true;
        }
    }
}
