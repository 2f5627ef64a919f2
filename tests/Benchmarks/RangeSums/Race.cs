using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>One piece of work, ready to run. The yardstick gives its time, and its answers if they are those of the same work.</summary>
internal sealed record Entrants(Func<(double Milliseconds, long[]? Answers)> Yardstick, Func<QueryOptions, object> Ours);

/// <summary>A row of the speed table, with the ratios aimed at on one thread and on two.</summary>
internal sealed record Race(string Name, string Yardstick, double? OneThread, double? TwoThreads, Func<Entrants> Prepare)
{
    private const int Million = 1_000_000;

    /// <summary>The row needs a process of its own, with 512-bit vectors off.</summary>
    public bool IsWithout512 { get; init; }

    public static IEnumerable<Race> All()
    {
        yield return new("inversions, 10⁵", "baseline", 1.2, 2, () => Inversions(100_000));
        yield return new("inversions, 10⁶", "baseline", 3, 5, () => Inversions(Million));
        yield return new("inversions, 10⁷", "baseline", null, 4, () => Inversions(10 * Million));
        yield return new("inversions, 10⁶, AVX-512 off", "baseline", 1.5, null, () => Inversions(Million)) { IsWithout512 = true };
        yield return new("|x − y|, 10⁶, values below 2²⁰", "baseline", 1.2, 2, Distances);
        yield return new("equal pairs, 10⁶, values below 1,000", "baseline", 3, 5, () => EqualPairs(Inputs.Uniform(Million, 1000)));
        yield return new("equal pairs, 10⁶, values below n", "baseline", 3, 5, () => EqualPairs(Inputs.Uniform(Million, Million)));
        yield return new("equal pairs, 10⁶, Zipf values", "baseline", null, 3, () => EqualPairs(Inputs.Zipf(Million)));
        yield return new("inversions on Engine.Equality, 10⁵", "baseline", null, 0.33, () => Inversions(100_000, Engine.Equality));
        yield return new("inversions, an index built and asked 10⁵ times, in 128 MB", "baseline, offline", 0.125, null, Index);
        foreach (int width in (int[])[30, 100, 1000, 100_000])
        {
            yield return new($"inversions, 10⁶, all windows of {width:N0}", "Array.Sort", 0.5, null, () => Windows(width));
        }

        yield return new("inversions, 10⁶, all splits", "Array.Sort", 0.5, null, Splits);
        yield return new("inversions, 10⁶ ranges of 16 to 96 items", "double loop", 5, null, ShortRanges);
        yield return new("inversions, one call on a series of 100", "double loop", 0.5, null, OneCall);
        yield return new("inversions of doubles, 10⁶", "RangeF on integers", null, null, RealInversions);
        yield return new("|x − y| of doubles, 20 ± 5, 10⁶", "RangeF on integers", 0.333, null, () => RealDistances(20, 5));
        yield return new("|x − y| of doubles, 0 ± 1, 10⁶", "RangeF on integers", 0.333, null, () => RealDistances(0, 1));
    }

    private static Entrants Inversions(int length, Engine engine = Engine.Auto) =>
        Against("inversions", Functions.InversionPairs, Inputs.Uniform(length), engine);

    private static Entrants Distances() => Against("distance", Functions.DistancePairs, Inputs.Uniform(Million, 1 << 20));

    private static Entrants EqualPairs(int[] values) => Against("equal", Functions.EqualPairs, values);

    private static Entrants Against(string job, PairFunction<int, long> function, int[] values, Engine engine = Engine.Auto)
    {
        Range[] ranges = Inputs.Long(values.Length, values.Length);
        return new(() => Baseline.Ranges(job, values, ranges), options => function.SumWithin(values, ranges, options with { Engine = engine }));
    }

    private static Entrants Index()
    {
        (int[] values, Range[] ranges) = (Inputs.Uniform(100_000), Inputs.Long(100_000, 100_000));
        return new(
            () => Baseline.Ranges("inversions", values, ranges),
            options => Array.ConvertAll(ranges, Functions.InversionPairs.Index(values, options with { MaxMemoryBytes = 128_000_000 }).SumWithin));
    }

    private static Entrants Windows(int width)
    {
        (int[] values, Range[] windows) = (Inputs.Uniform(Million), Ranges.Windows(Million, width));
        return new(() => Sorting(values), options => Functions.InversionPairs.SumWithin(values, windows, options));
    }

    private static Entrants Splits()
    {
        (int[] values, (Range, Range)[] splits) = (Inputs.Uniform(Million), Ranges.Splits(Million));
        return new(() => Sorting(values), options => Functions.InversionPairs.SumBetween(values, splits, options));
    }

    private static (double, long[]?) Sorting(int[] values)
    {
        int[] copy = new int[values.Length];
        return (Timing.Median(() =>
        {
            values.CopyTo(copy, 0);
            Array.Sort(copy);
        }), null);
    }

    private static Entrants ShortRanges()
    {
        (int[] values, Range[] ranges) = (Inputs.Uniform(Million), Inputs.Short(Million, Million));
        long[] Loops() => Array.ConvertAll(ranges, range => DoubleLoop(values.AsSpan(range)));
        return new(() => (Timing.Median(() => Loops()), Loops()), options => Functions.InversionPairs.SumWithin(values, ranges, options));
    }

    private static Entrants OneCall()
    {
        int[] values = Inputs.Uniform(100);
        long[] answer = new long[1];
        return new(
            () => (Timing.Median(() => answer[0] = DoubleLoop(values)), answer), options => Functions.InversionPairs.SumWithin(values, options));
    }

    /// <summary>Written so that the JIT leaves out the branch. With an if, it is several times slower on random data.</summary>
    private static long DoubleLoop(ReadOnlySpan<int> values)
    {
        long count = 0;
        for (int j = 1; j < values.Length; j++)
        {
            foreach (int earlier in values[..j])
            {
                count += earlier > values[j] ? 1 : 0;
            }
        }

        return count;
    }

    private static Entrants RealInversions() =>
        Reals(Functions.InversionPairs, Inputs.Uniform(Million), Functions.RealInversionPairs, Inputs.Normal(Million, 0, 1));

    private static Entrants RealDistances(double mean, double deviation) =>
        Reals(Functions.DistancePairs, Inputs.Uniform(Million, 1 << 20), Functions.RealDistancePairs, Inputs.Normal(Million, mean, deviation));

    private static Entrants Reals<TSum>(PairFunction<int, long> ofIntegers, int[] integers, PairFunction<double, TSum> ofReals, double[] reals)
    {
        (Range[] ranges, QueryOptions oneThread) = (Inputs.Long(Million, Million), new() { MaxDegreeOfParallelism = 1 });
        return new(
            () => (Timing.Median(() => ofIntegers.SumWithin(integers, ranges, oneThread)), null),
            options => ofReals.SumWithin(reals, ranges, options));
    }
}
