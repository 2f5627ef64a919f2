using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>Batches of ranges against baseline.cpp, or against the yardstick that a row names.</summary>
internal sealed class RangeSuite : RaceSuite
{
    private const int Million = 1_000_000;

    public override string Name => "ranges";

    public override string Summary =>
        "[TEXT...]  Range sums against their yardsticks. The default. "
        + "'inversions, 10⁷' takes minutes, and runs only when named in full.";

    protected override Clock Clock => Timing.MedianOf(5);

    protected override IEnumerable<Race> Races(string[] arguments) => Chosen(AllRaces(), arguments);

    private static IEnumerable<Race> AllRaces() =>
    [
        new("inversions, 10⁵", () => Inversions(100_000)),
        new("inversions, 10⁶", () => Inversions(Million)),
        new("inversions, 10⁷", () => Inversions(10 * Million)) { IsSlow = true, Clock = Timing.MedianOf(1) },
        new("inversions, 10⁶, AVX-512 off", () => Inversions(Million)) { SwitchedOff = "DOTNET_EnableAVX512" },
        new("|x − y|, 10⁶, values below 2²⁰", Distances),
        new("equal pairs, 10⁶, values below 1,000", () => EqualPairs(Inputs.Uniform(Million, 1000))),
        new("equal pairs, 10⁶, values below n", () => EqualPairs(Inputs.Uniform(Million, Million))),
        new("equal pairs, 10⁶, Zipf values", () => EqualPairs(Inputs.Zipf(Million))),
        new("inversions on Engine.Equality, 10⁵", () => Inversions(100_000, Engine.Equality)),
        new("inversions, an index built and asked 10⁵ times, in 128 MB", Index),
        .. ((int[])[30, 100, 1000, 100_000]).Select(
            width => new Race($"inversions, 10⁶, all windows of {width:N0}", () => Windows(width))),
        new("inversions, 10⁶, all splits", Splits),
        new("inversions, 10⁶ ranges of 16 to 96 items", ShortRanges),
        new("inversions, one call on a series of 100", OneCall) { Clock = Timing.InALoop },
        new("inversions of doubles, 10⁶", RealInversions),
        new("|x − y| of doubles, 20 ± 5, 10⁶", () => RealDistances(20, 5)),
        new("|x − y| of doubles, 0 ± 1, 10⁶", () => RealDistances(0, 1)),
    ];

    private static Entrants Inversions(int length, Engine engine = Engine.Auto) =>
        Against("inversions", Functions.InversionPairs, Inputs.Uniform(length), engine);

    private static Entrants Distances() =>
        Against("distance", Functions.DistancePairs, Inputs.Uniform(Million, 1 << 20));

    private static Entrants EqualPairs(int[] values) => Against("equal", Functions.EqualPairs, values);

    private static Entrants Against(
        string job, PairFunction<int, long> function, int[] values, Engine engine = Engine.Auto)
    {
        Range[] ranges = Inputs.Long(values.Length, values.Length);
        Func<int, Call> sum = Inputs.Within(function, values, ranges);
        return new(
            change => options => sum(change)(options with { Engine = engine }), Baseline.Ranges(job, values, ranges));
    }

    private static Entrants Index()
    {
        int[] values = Inputs.Uniform(100_000), padded = Inputs.Padded(values);
        Range[] ranges = Inputs.Long(100_000, 100_000);
        return new(Ours, Baseline.Ranges("inversions", values, ranges) with { Note = "offline" });

        Call Ours(int change) => options =>
        {
            QueryOptions limited = options with { MaxMemoryBytes = 128_000_000 };
            PairIndex<long> index = Functions.InversionPairs.Index(padded.AsSpan(0, values.Length + change), limited);
            return Array.ConvertAll(ranges, index.SumWithin);
        };
    }

    private static Entrants Windows(int width)
    {
        int[] values = Inputs.Uniform(Million);
        return new(Inputs.Within(Functions.InversionPairs, values, Ranges.Windows(Million, width)), Sorting(values));
    }

    private static Entrants Splits()
    {
        int[] values = Inputs.Uniform(Million), padded = Inputs.Padded(values);
        (Range, Range)[] splits = Ranges.Splits(Million);
        return new(Ours, Sorting(values));

        Call Ours(int change) => options =>
            Functions.InversionPairs.SumBetween(padded.AsSpan(0, Million + change), splits.AsSpan(..^change), options);
    }

    private static Mark Sorting(int[] values)
    {
        int[] copy = new int[values.Length];
        return new Mark(Timing.MedianOf(5)(_ => Sort), Note: "Array.Sort");

        void Sort()
        {
            values.CopyTo(copy, 0);
            Array.Sort(copy);
        }
    }

    private static Entrants ShortRanges()
    {
        int[] values = Inputs.Uniform(Million);
        Range[] ranges = Inputs.Short(Million, Million);
        long[] sums = [];
        double time = Timing.MedianOf(3)(
            _ => () => sums = Array.ConvertAll(ranges, range => DoubleLoop(values.AsSpan(range))));
        return new(Inputs.Within(Functions.InversionPairs, values, ranges), new Mark(time, sums, "double loop"));
    }

    private static Entrants OneCall()
    {
        int[] values = Inputs.Uniform(100);
        long sum = 0;
        double time = Timing.Median(() => sum = DoubleLoop(values));
        return new(
            _ => options => Functions.InversionPairs.SumWithin(values, options), new Mark(time, sum, "double loop"));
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

    private static Entrants RealInversions() => new(
        OnLongRanges(Functions.RealInversionPairs, Inputs.Normal(Million, 0, 1)),
        OnIntegers(Functions.InversionPairs, Inputs.Uniform(Million)));

    private static Entrants RealDistances(double mean, double deviation) => new(
        OnLongRanges(Functions.RealDistancePairs, Inputs.Normal(Million, mean, deviation)),
        OnIntegers(Functions.DistancePairs, Inputs.Uniform(Million, 1 << 20)));

    private static Func<int, Call> OnLongRanges<T, TSum>(PairFunction<T, TSum> function, T[] values) =>
        Inputs.Within(function, values, Inputs.Long(Million, Million));

    private static Mark OnIntegers(PairFunction<int, long> function, int[] values)
    {
        Func<int, Call> sum = OnLongRanges(function, values);
        return new Mark(Timing.MedianOf(5)(change => () => sum(change)(OnThreads(1))), Note: "RangeF on integers");
    }
}
