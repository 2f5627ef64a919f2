using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// Drives a pass over the strips of the left side. Each thread takes a run of points of equal cost, and then helps the
/// slowest. All channels share each strip's ranks.
/// </summary>
internal sealed class StripRuns
{
    // What a step of a light loop takes.
    private const double StepNanoseconds = 4;

    // What a thread that starts in the middle spends on each earlier left item and on each right item, for its carry.
    private const double CarryNanoseconds = 3;

    // Guards the runs.
    private readonly object _gate = new();
    private readonly Problem _problem;
    private readonly Buffer<Point> _points;
    private readonly PassCosts _pass;

    // By strip: its first point, the right items that it and later strips need, and the cost of the earlier strips.
    private readonly int[] _starts;
    private readonly int[] _extents;
    private readonly double[] _costs;

    private StripRuns(Problem problem, Buffer<Point> points, PassCosts pass, int slack, Work work)
    {
        _problem = problem;
        _points = points;
        _pass = pass;
        int strips = StripOf(points.Length - 1) + 1;
        _starts = new int[strips + 1];
        _extents = new int[strips + 1];
        _costs = new double[strips + 1];
        for (int strip = 0; strip <= strips; strip++)
            _starts[strip] = PointSort.FirstPast(points.Span, (long)strip * pass.StripSize);

        (work with { Threads = work.RunsFor(points.Length) }).For(strips, strip =>
            _extents[strip] = PointBounds.Of(points.Span[_starts[strip].._starts[strip + 1]]).Right);
        for (int strip = strips - 1; strip >= 0; strip--)
            _extents[strip] = Math.Max(_extents[strip + 1], Math.Min(_extents[strip] + slack, problem.Right.Length));

        for (int strip = 0; strip < strips; strip++)
            _costs[strip + 1] = _costs[strip] + CostOf(strip, _starts[strip + 1] - _starts[strip]);
    }

    private double CarryCost =>
        CarryNanoseconds * _problem.Channels.Length * (_problem.Left.Length + _extents[0]) / 2.0;

    /// <param name="problem">The keys and channels.</param>
    /// <param name="points">In order of strip. A point's strip holds its last left item.</param>
    /// <param name="pass">The strips' size, and the costs by which to share them out.</param>
    /// <param name="slack">How far past R a point looks.</param>
    /// <param name="work">The threads and progress. A strip reports its cost as its steps.</param>
    /// <param name="createKernel">Makes a thread's kernel.</param>
    public static void Run(
        Problem problem,
        Buffer<Point> points,
        PassCosts pass,
        int slack,
        Work work,
        Func<Strip, StripKernel> createKernel)
    {
        if (points.Length == 0 || points[points.Length - 1].P == 0)
            return;

        var strips = new StripRuns(problem, points, pass, slack, work);
        PointRun[] runs = strips.Divide(work.RunsFor((long)(strips._costs[^1] / StepNanoseconds)));
        work.For(runs.Length, index =>
        {
            PointRun run = runs[index];
            do
            {
                strips.Run(run, createKernel, work with { Threads = 1 });
            }
            while (strips.TakeOver(run, runs, work));
        });
    }

    private int StripOf(int point) => (_points[point].P - 1) / _pass.StripSize;

    private double CostOf(int strip, int points)
    {
        int items = Math.Min(_pass.StripSize, _problem.Left.Length - strip * _pass.StripSize);
        return _pass.Item * items + _pass.Step * _extents[strip] + _pass.Point * points;
    }

    /// <summary>The first run needs no carry, and takes more.</summary>
    private PointRun[] Divide(int count)
    {
        double lead = Math.Min(CarryCost, _costs[^1] / count);
        var runs = new PointRun[count];
        for (int run = 0, first = _starts[0]; run < count; first = runs[run++].End)
        {
            int end = run == count - 1 ? _points.Length : PointAt(lead + (_costs[^1] - lead) * (run + 1) / count);
            runs[run] = new PointRun { Next = first, End = end };
        }

        return runs;
    }

    /// <summary>Gives a finished run the end of the longest one under way, if that repays a new carry.</summary>
    private bool TakeOver(PointRun idle, PointRun[] runs, Work work)
    {
        lock (_gate)
        {
            PointRun longest = idle;
            foreach (PointRun run in runs)
                longest = run.IsStarted && Remaining(run) > Remaining(longest) ? run : longest;

            double carry = work.Tuning.SplitsAlways ? 0 : CarryCost;
            int middle = PointAt(CostBefore(longest.End) - (Remaining(longest) - carry) / 2);
            if (Remaining(longest) <= 2 * carry || middle <= longest.Next || middle >= longest.End)
                return false;

            idle.Next = middle;
            idle.End = longest.End;
            longest.End = middle;
            return true;
        }
    }

    private double Remaining(PointRun run) => CostBefore(run.End) - CostBefore(run.Next);

    private double CostBefore(int point)
    {
        if (point == _points.Length)
            return _costs[^1];

        int strip = StripOf(point);
        double within = (double)(point - _starts[strip]) / (_starts[strip + 1] - _starts[strip]);
        return _costs[strip] + within * (_costs[strip + 1] - _costs[strip]);
    }

    private int PointAt(double cost)
    {
        int strip = 0;
        while (strip < _costs.Length - 2 && _costs[strip + 1] <= cost)
            strip++;

        double within = Math.Min(1, (cost - _costs[strip]) / (_costs[strip + 1] - _costs[strip]));
        return _starts[strip] + (int)((_starts[strip + 1] - _starts[strip]) * within);
    }

    private void Run(PointRun run, Func<Strip, StripKernel> createKernel, Work work)
    {
        // A takeover moves only the end, and always leaves a point.
        if (run.Next == run.End)
            return;

        using var arena = new Arena();
        Work muted = work.Stage(0);
        int strip = StripOf(run.Next);
        List<Carried[]> groups = StartCarries(strip, arena, muted);
        var current = new Strip(_problem, _pass.StripSize, _extents[strip], arena, muted);
        StripKernel kernel = createKernel(current);
        for (bool isLast = false; !isLast; strip++)
        {
            (int from, int to, isLast) = Claim(run, strip);
            current.Load(strip * _pass.StripSize, _extents[strip], muted);
            foreach (Carried[] group in groups)
                kernel.Process(group, _points.Slice(from, to - from), from, isLast ? 0 : _extents[strip + 1], muted);

            work.Done(CostOf(strip, to - from));
        }
    }

    /// <summary>A run's points in a strip, which no other thread can take over from then on.</summary>
    private (int From, int To, bool IsLast) Claim(PointRun run, int strip)
    {
        lock (_gate)
        {
            int from = run.Next;
            run.IsStarted = true;
            run.Next = Math.Min(run.End, _starts[strip + 1]);
            return (from, run.Next, run.Next == run.End);
        }
    }

    /// <summary>The channels, in groups that have the same left weights.</summary>
    private List<Carried[]> StartCarries(int strip, Arena arena, Work work)
    {
        List<Carried[]> groups = [];
        foreach (Channel channel in _problem.Channels)
        {
            Buffer<long> carry = PrefixRow.Of(_problem, channel, strip * _pass.StripSize, _extents[strip], arena, work);
            int index = groups.FindIndex(group => group[0].Channel.Left.IsSame(channel.Left));
            if (index < 0)
                groups.Add([new Carried(channel, carry)]);
            else
                groups[index] = [.. groups[index], new Carried(channel, carry)];
        }

        return groups;
    }

    /// <summary>The points that a thread has yet to start on.</summary>
    private sealed class PointRun
    {
        public int Next { get; set; }

        public int End { get; set; }

        public bool IsStarted { get; set; }
    }
}
