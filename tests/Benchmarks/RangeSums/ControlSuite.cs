using System.Diagnostics;
using RangeF.Benchmarks.Graphs;
using RangeF.Benchmarks.Harness;
using RangeF.Graphs;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>
/// For each plan, how far the progress strays from the clock, and how long a cancellation takes to arrive.
/// </summary>
internal sealed class ControlSuite : Suite
{
    private const int Million = 1_000_000;
    private const int Cancellations = 5;

    public override string Name => "control";

    public override string Summary =>
        "[TEXT...]  The steadiness of progress and the delay of cancellation, in every plan.";

    public override void Run(string[] arguments)
    {
        Header("Plan", "Time", "Progress off the clock, at most", "Longest silence", "Slowest cancellation");
        foreach ((string plan, Func<Action<QueryOptions>> prepare) in Chosen(Cases(), each => each.Plan, arguments))
        {
            Action<QueryOptions> sum = prepare();
            QueryOptions options = OnThreads(2);
            sum(options);
            List<(double Time, double Done)> reports = [(0, 0)];
            var clock = Stopwatch.StartNew();
            sum(options with { Progress = new Reporter(done => reports.Add((clock.Elapsed.TotalMilliseconds, done))) });
            double total = reports[^1].Time;
            double drift = reports.Zip(
                reports.Skip(1),
                (a, b) => Math.Max(b.Time / total - a.Done, b.Done - b.Time / total)).Max();
            double silence = reports.Zip(reports.Skip(1), (a, b) => b.Time - a.Time).Max();
            double delay = Enumerable.Range(0, Cancellations).Max(
                k => Delay(sum, options, total * (k + 0.2) / Cancellations));
            Row(plan, Time(total), $"{drift:P0}", Time(silence), Time(delay));
        }
    }

    private static IEnumerable<(string Plan, Func<Action<QueryOptions>> Prepare)> Cases() =>
    [
        ("pair by pair", Batch(new("distance", "random", Million, Million, "short", true))),
        ("Mo's order", Batch(new("inversions", "random", 2 * Million, 2 * Million, "nested", true))),
        ("scan", Batch(new("distance", "random", 2 * Million, 30, "long", false))),
        ("table", Batch(new("distance", "random", 3000, 4 * Million, "long", true))),
        ("dot products", Batch(new("distance", "few", 2 * Million, 2 * Million, "long", true))),
        ("borders and tails", Batch(new("distance", "random", Million, Million, "long", true))),
        ("frequent and rare keys", Batch(new("equal", "zipf", 2 * Million, 2 * Million, "long", true))),
        ("regions", Batch(new("inversions", "random", 2 * Million, 2 * Million, "medium", true))),
        ("two comparisons", () =>
            Within(Functions.KendallPairs, Inputs.NormalPairs(200_000), Inputs.Long(200_000, 200_000))),
        ("sliding, windows of 250", () =>
            Within(Functions.RealDistancePairs, Inputs.Normal(2 * Million, 0, 1), Ranges.Windows(2 * Million, 250))),
        ("sliding, wide windows", Batch(new("inversions", "random", 4 * Million, 4 * Million, "windows", true))),
        ("sliding, a whole series", () =>
            Within(Functions.RealDistancePairs, Inputs.Normal(2 * Million, 0, 1), [Range.All])),
        ("an index", () => Index(Inputs.Uniform(300_000))),
        ("triangles per edge", () => Triangles(EdgeLists.Kronecker(17))),
        ("Engine.Direct", Batch(new("inversions", "random", 100_000, 30, "long", true), Engine.Direct)),
        ("Engine.Mo", Batch(new("inversions", "random", 100_000, 100_000, "long", true), Engine.Mo)),
        ("Engine.Equality", Batch(new("inversions", "random", 300_000, 300_000, "long", true), Engine.Equality)),
        ("Engine.Triangles", Batch(new("inversions", "random", 3000, 3000, "long", true), Engine.Triangles)),
    ];

    private static Func<Action<QueryOptions>> Batch(Case batch, Engine engine = Engine.Auto) => () =>
    {
        Func<QueryOptions, long[]> sum = batch.Prepare().Sum;
        return options => sum(options with { Engine = engine });
    };

    private static Action<QueryOptions> Within<T, TSum>(PairFunction<T, TSum> function, T[] values, Range[] ranges) =>
        options => function.SumWithin(values, ranges, options);

    private static Action<QueryOptions> Index(int[] values) =>
        options => Functions.InversionPairs.Index(values, options);

    private static Action<QueryOptions> Triangles((int U, int V)[] edges)
    {
        // A graph keeps what its first query builds, so each call takes a new one, made beforehand.
        var graphs = new Stack<Graph>(Enumerable.Range(0, 2 + Cancellations).Select(_ => Graph.FromEdges(edges)));
        return options => graphs.Pop().CountTrianglesPerEdge(options);
    }

    private static double Delay(Action<QueryOptions> sum, QueryOptions options, double after)
    {
        using var source = new CancellationTokenSource();
        long cancelled = 0;

        // A timer would wait for a thread of the pool, which the batch keeps busy.
        var canceller = new Thread(() =>
        {
            Thread.Sleep(TimeSpan.FromMilliseconds(after));
            cancelled = Stopwatch.GetTimestamp();
            source.Cancel();
        });
        canceller.Start();
        try
        {
            sum(options with { CancellationToken = source.Token });
        }
        catch (OperationCanceledException)
        {
        }

        long ended = Stopwatch.GetTimestamp();
        canceller.Join();
        return Math.Max(0, Stopwatch.GetElapsedTime(cancelled, ended).TotalMilliseconds);
    }
}
