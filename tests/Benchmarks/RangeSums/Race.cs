using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>One piece of work, ready to run.</summary>
/// <param name="Yardstick">Gives its time, and its answers if they are those of the same work.</param>
/// <param name="Ours">Takes a change of size, which is 0 for the yardstick's work.</param>
internal sealed record Entrants(
    Func<(double Milliseconds, long[]? Answers)> Yardstick, Func<QueryOptions, int, object> Ours);

/// <summary>A row of the speed table, with the ratios aimed at on one thread and on two.</summary>
internal sealed record Race(
    string Name, string Yardstick, double? OneThread, double? TwoThreads, Func<Entrants> Prepare)
{
    private const int Million = 1_000_000;

    /// <summary>The row needs a process of its own, with 512-bit vectors off.</summary>
    public bool IsWithout512 { get; init; }

    /// <summary>Its yardstick takes minutes, so it runs only when it is named.</summary>
    public bool IsSlow { get; init; }

    /// <summary>It takes microseconds, and is timed in a loop.</summary>
    public bool IsTiny { get; init; }

    public static IEnumerable<Race> All()
    {
        yield return new("inversions, 10⁵", "baseline", 1.2, 2, () => Inversions(100_000));
        yield return new("inversions, 10⁶", "baseline", 3, 10, () => Inversions(Million));
        yield return new("inversions, 10⁷", "baseline", null, 4, () => Inversions(10 * Million)) { IsSlow = true };
        yield return new(
            "inversions, 10⁶, AVX-512 off", "baseline", 1.5, null, () => Inversions(Million))
        { IsWithout512 = true };
        yield return new("|x − y|, 10⁶, values below 2²⁰", "baseline", 1.2, 2, Distances);
        yield return new(
            "equal pairs, 10⁶, values below 1,000", "baseline", 3, 5, () => EqualPairs(Inputs.Uniform(Million, 1000)));
        yield return new(
            "equal pairs, 10⁶, values below n", "baseline", 3, 5, () => EqualPairs(Inputs.Uniform(Million, Million)));
        yield return new("equal pairs, 10⁶, Zipf values", "baseline", null, 3, () => EqualPairs(Inputs.Zipf(Million)));
        yield return new(
            "inversions on Engine.Equality, 10⁵", "baseline", null, 0.33, () => Inversions(100_000, Engine.Equality));
        yield return new(
            "inversions, an index built and asked 10⁵ times, in 128 MB", "baseline, offline", 0.25, null, Index);
        foreach (int width in (int[])[30, 100, 1000, 100_000])
        {
            yield return new(
                $"inversions, 10⁶, all windows of {width:N0}", "Array.Sort", 0.5, null, () => Windows(width));
        }

        yield return new("inversions, 10⁶, all splits", "Array.Sort", 0.5, null, Splits);
        yield return new("inversions, 10⁶ ranges of 16 to 96 items", "double loop", 5, null, ShortRanges);
        yield return new(
            "inversions, one call on a series of 100", "double loop", 0.5, null, OneCall)
        { IsTiny = true };
        yield return new("inversions of doubles, 10⁶", "RangeF on integers", null, null, RealInversions);
        yield return new(
            "|x − y| of doubles, 20 ± 5, 10⁶", "RangeF on integers", 0.333, null, () => RealDistances(20, 5));
        yield return new(
            "|x − y| of doubles, 0 ± 1, 10⁶", "RangeF on integers", 0.333, null, () => RealDistances(0, 1));
    }

    private static Entrants Inversions(int length, Engine engine = Engine.Auto) =>
        Against("inversions", Functions.InversionPairs, Inputs.Uniform(length), engine);

    private static Entrants Distances() =>
        Against("distance", Functions.DistancePairs, Inputs.Uniform(Million, 1 << 20));

    private static Entrants EqualPairs(int[] values) => Against("equal", Functions.EqualPairs, values);

    private static Entrants Against(
        string job, PairFunction<int, long> function, int[] values, Engine engine = Engine.Auto)
    {
        Range[] ranges = Inputs.Long(values.Length, values.Length);
        Func<QueryOptions, int, object> sum = Inputs.Within(function, values, ranges);
        return new(
            () => Baseline.Ranges(job, values, ranges),
            (options, change) => sum(options with { Engine = engine }, change));
    }

    private static Entrants Index()
    {
        int[] values = Inputs.Uniform(100_000), padded = Inputs.Padded(values);
        Range[] ranges = Inputs.Long(100_000, 100_000);
        return new(() => Baseline.Ranges("inversions", values, ranges), (options, change) =>
        {
            QueryOptions limited = options with { MaxMemoryBytes = 128_000_000 };
            PairIndex<long> index = Functions.InversionPairs.Index(padded.AsSpan(0, values.Length + change), limited);
            return Array.ConvertAll(ranges, index.SumWithin);
        });
    }

    private static Entrants Windows(int width)
    {
        int[] values = Inputs.Uniform(Million);
        return new(
            () => Sorting(values), Inputs.Within(Functions.InversionPairs, values, Ranges.Windows(Million, width)));
    }

    private static Entrants Splits()
    {
        int[] values = Inputs.Uniform(Million), padded = Inputs.Padded(values);
        (Range, Range)[] splits = Ranges.Splits(Million);
        return new(() => Sorting(values), (options, change) =>
            Functions.InversionPairs.SumBetween(padded.AsSpan(0, Million + change), splits.AsSpan(..^change), options));
    }

    private static (double, long[]?) Sorting(int[] values)
    {
        int[] copy = new int[values.Length];
        return (Timing.MedianOfSizes(_ =>
        {
            values.CopyTo(copy, 0);
            Array.Sort(copy);
        }), null);
    }

    private static Entrants ShortRanges()
    {
        int[] values = Inputs.Uniform(Million);
        Range[] ranges = Inputs.Short(Million, Million);
        long[] Loops() => Array.ConvertAll(ranges, range => DoubleLoop(values.AsSpan(range)));
        return new(
            () => (Timing.MedianOfSizes(_ => Loops(), runs: 3), Loops()), Inputs.Within(
                Functions.InversionPairs, values, ranges));
    }

    private static Entrants OneCall()
    {
        int[] values = Inputs.Uniform(100);
        long[] answer = new long[1];
        return new(
            () => (Timing.Median(() => answer[0] = DoubleLoop(values)), answer),
            (options, _) => Functions.InversionPairs.SumWithin(values, options));
    }

    /// <summary>
    /// Written so that the JIT leaves out the branch. With an if, it is several times slower on random data.
    /// </summary>
    private static long DoubleLoop(ReadOnlySpan<int> values)
    {
        long count = 0;
        for (int j = 1; j < values.Length; j++)
        {
            foreach (int earlier in values[..j])
                count += earlier > values[j] ? 1 : 0;
        }

        return count;
    }

    private static Entrants RealInversions() =>
        Reals(
            Functions.InversionPairs,
            Inputs.Uniform(Million),
            Functions.RealInversionPairs,
            Inputs.Normal(Million, 0, 1));

    private static Entrants RealDistances(double mean, double deviation) =>
        Reals(
            Functions.DistancePairs,
            Inputs.Uniform(Million, 1 << 20),
            Functions.RealDistancePairs,
            Inputs.Normal(Million, mean, deviation));

    private static Entrants Reals<TSum>(
        PairFunction<int, long> ofIntegers, int[] integers, PairFunction<double, TSum> ofReals, double[] reals)
    {
        Range[] ranges = Inputs.Long(Million, Million);
        Func<QueryOptions, int, object> yardstick = Inputs.Within(ofIntegers, integers, ranges);
        var oneThread = new QueryOptions { MaxDegreeOfParallelism = 1 };
        return new(
            () => (Timing.MedianOfSizes(change => yardstick(oneThread, change)), null), Inputs.Within(
                ofReals, reals, ranges));
    }
}
