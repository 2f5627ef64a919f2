using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Planning;

/// <summary>
/// Solves problems that add to the same sums, each thread a whole problem at a time and into sums of its own.
/// </summary>
internal static unsafe class SideBySide
{
    /// <param name="parts">The number of problems. Each is one step of the progress.</param>
    /// <param name="channels">The weights and the sums.</param>
    /// <param name="size">The items and points of a problem.</param>
    /// <param name="work">The threads and the memory, which are shared out.</param>
    /// <param name="solve">Adds a problem to some channels.</param>
    public static void Run(int parts, Channel[] channels, long size, Work work, Action<int, Channel[], Work> solve)
    {
        using var arena = new Arena();
        int workers = Math.Clamp(parts, 1, work.RunsFor(16 * size));
        var own = new Channel[workers][];
        own[0] = channels;
        for (int worker = 1; worker < workers; worker++)
            own[worker] = Channel.WithNewSums(channels, channels[0].Sums.Length, arena, work.Stage(0));

        work.Expect(parts);
        Work each = work with { Threads = work.Threads / workers, MemoryBytes = work.MemoryBytes / workers };

        // Those that would leave some threads idle come last, on all threads.
        int shared = parts - parts % workers;
        Passes.Share(shared, workers, work, (worker, part) => Solve(part, own[worker], each));
        for (int part = shared; part < parts; part++)
            Solve(part, channels, work);

        for (int worker = 1; worker < workers; worker++)
        {
            for (int k = 0; k < channels.Length; k++)
            {
                Buffer<long> sums = channels[k].Sums, more = own[worker][k].Sums;
                work.Stage(0).ForStrides(sums.Length, (from, to) => Add(sums.Start, more.Start, from, to));
            }
        }

        void Solve(int part, Channel[] into, Work on)
        {
            Work stage = on.Stage(1);
            solve(part, into, stage);
            stage.Finish();
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Add(long* sums, long* more, nint from, nint to)
    {
        for (nint k = from; k < to; k++)
            sums[k] += more[k];
    }
}
