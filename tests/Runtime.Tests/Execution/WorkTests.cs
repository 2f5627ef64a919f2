using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests.Execution;

public class WorkTests
{
    private readonly List<double> _reports = [];

    [Fact]
    public void A_stage_counts_as_its_steps_however_many_it_takes()
    {
        Work work = Watched();
        work.Expect(100);
        work.Done(10);
        Work stage = work.Stage(40);
        stage.Expect(1e6);
        stage.Done(5e5);
        stage.Finish();
        work.Stage(0).Done(1e9);

        Assert.Equal([0.1, 0.3, 0.5], _reports.Select(done => Math.Round(done, 9)));
    }

    [Fact]
    public void A_new_expectation_fills_the_rest_of_the_bar_and_too_small_a_one_never_ends_it()
    {
        Work work = Watched();
        work.Expect(10);
        work.Done(5);
        work.Expect(1000);
        work.Done(500);
        work.Done(500);
        work.Done(500);
        work.Finish();

        Assert.Equal([0.5, 0.75, 0.975, 0.993, 1], _reports.Select(done => Math.Round(done, 3)));
    }

    /// <summary>A task waits for a moment, so that as many overlap as may.</summary>
    [Theory]
    [InlineData(2, new[] { 90, 5, 5 })]
    [InlineData(4, new[] { 45, 45, 4, 3, 2, 1 })]
    public void Segments_keep_to_the_thread_limit(int threads, int[] sizes)
    {
        int busy = 0;
        int[] seen = new int[sizes.Length];
        Passes.ShareBySize(
            [.. sizes], new Work(new QueryOptions { MaxDegreeOfParallelism = threads }), (index, own) =>
        {
            seen[index] += Interlocked.Add(ref busy, own.Threads);
            Thread.Sleep(20);
            Interlocked.Add(ref busy, -own.Threads);
        });

        Assert.All(seen, most => Assert.InRange(most, 1, threads));
        Assert.Equal(threads, seen[0]);
    }

    private Work Watched() => new(new QueryOptions { Progress = new Listener(_reports.Add) });
}
