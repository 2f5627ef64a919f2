namespace RangeF.Core.Execution;

/// <summary>
/// What one step of a query may use: threads and memory. It also carries the progress and the cancellation.
/// </summary>
internal readonly struct Work
{
    /// <summary>
    /// The steps of a light loop between two looks at the cancellation: a few milliseconds even when each misses the
    /// cache.
    /// </summary>
    public const int Stride = 1 << 15;

    // Threads beyond the processors gain nothing, and a limit such as int.MaxValue would overflow the counts of their
    // memory.
    private static readonly int MostThreads = Math.Max(Environment.ProcessorCount, 16);

    public Work(QueryOptions? options)
    {
        options ??= QueryOptions.Default;
        Threads = Math.Min(options.MaxDegreeOfParallelism, MostThreads);
        MemoryBytes = options.MaxMemoryBytes;
        Cancellation = options.CancellationToken;
        Tuning = options.Tuning;
        Meter = options.Progress is null ? null : new ProgressMeter(options.Progress);
        Cancellation.ThrowIfCancellationRequested();
    }

    public int Threads { get; init; }

    public long MemoryBytes { get; init; }

    public CancellationToken Cancellation { get; }

    public Tuning Tuning { get; }

    public bool HasProgress => Meter is not null;

    private ProgressMeter? Meter { get; init; }

    private bool IsStage { get; init; }

    /// <summary>One of several equal runs of 0 .. <paramref name="length"/>.</summary>
    public static Range Run(int length, int run, int runs) =>
        (int)((long)length * run / runs)..(int)((long)length * (run + 1) / runs);

    /// <summary>
    /// For kernels: reports steps that are done, and throws if the query is cancelled. A step is one turn of a light
    /// loop, or a nanosecond of the cost model.
    /// </summary>
    public void Done(double steps)
    {
        Meter?.Add(steps);
        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>For the pipeline: announces the steps that remain from now. A later call corrects it.</summary>
    public void Expect(double steps) => Meter?.Expect(steps);

    /// <summary>
    /// For the pipeline: a stage that counts as <paramref name="steps"/> of this work, however many it takes. It
    /// announces its own with <see cref="Expect"/>, and ends with <see cref="Finish"/>.
    /// </summary>
    public Work Stage(double steps) => this with { Meter = Meter?.Stage(steps), IsStage = true };

    /// <summary>
    /// Cuts a loop over 0 .. <paramref name="length"/> into strides, and reports each as <see cref="Stride"/> steps.
    /// So a heavier loop takes a shorter stride.
    /// </summary>
    public StrideEnumerator Strides(int length, int stride = Stride) => new(this, length, stride);

    /// <summary>As <see cref="Strides"/>, with the strides shared between the threads.</summary>
    public void ForStrides(int length, Action<int, int> loop)
    {
        if (length <= Stride)
        {
            loop(0, length);
            Done(length);
        }
        else
        {
            ForStrides(this with { Threads = RunsFor(length) }, length, loop);
        }
    }

    /// <summary>
    /// The threads that a light loop of this many steps keeps busy for longer than they take to start.
    /// </summary>
    public int RunsFor(long steps) => Tuning.SplitsAlways ? Threads : (int)Math.Clamp(steps / Stride, 1, Threads);

    /// <summary>Reports the end of a stage, or of the call, whose arenas should be disposed by then.</summary>
    public void Finish()
    {
        if (!IsStage)
            ChunkPool.GiveWay();

        Meter?.Finish();
    }

    /// <summary>Refuses work that cannot be cut to fit the memory limit.</summary>
    public void Require(long bytes, string purpose)
    {
        if (bytes > MemoryBytes)
            throw Refusal($"{purpose} needs {bytes} bytes");
    }

    /// <summary>Refuses to copy the caller's items. What the rest needs depends on their values.</summary>
    public void RequireCopies(int items, long bytesEach)
    {
        if (items * bytesEach > MemoryBytes)
            throw Refusal($"A call on {items} values needs {items * bytesEach} bytes just to copy them");
    }

    /// <summary>
    /// Runs tasks 0 to <paramref name="count"/> − 1, handed to the threads in that order. A task's exception comes out
    /// unwrapped.
    /// </summary>
    public void For(int count, Action<int> task)
    {
        if (Threads == 1 || count <= 1)
        {
            for (int index = 0; index < count; index++)
            {
                Cancellation.ThrowIfCancellationRequested();
                task(index);
            }

            return;
        }

        if (Tuning.Scheduler is { } scheduler)
            scheduler(count, task, Math.Min(Threads, count));
        else
            HelperThreads.Run(count, task, Math.Min(Threads, count), Cancellation);
    }

    private static void ForStrides(Work work, int length, Action<int, int> loop) =>
        work.For((length - 1) / Stride + 1, stride =>
        {
            int from = stride * Stride, count = Math.Min(Stride, length - from);
            loop(from, from + count);
            work.Done(count);
        });

    private InsufficientMemoryException Refusal(FormattableString need) => new(FormattableString.Invariant(
        $"{FormattableString.Invariant(need)}, but the limit is {MemoryBytes}. Raise QueryOptions.MaxMemoryBytes."));

    public struct StrideEnumerator(Work work, int length, int stride)
    {
        public (int From, int To) Current { get; private set; }

        public readonly StrideEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            work.Done((double)(Current.To - Current.From) * Stride / stride);
            Current = (Current.To, Current.To + Math.Min(stride, length - Current.To));
            return Current.From < length;
        }
    }
}
