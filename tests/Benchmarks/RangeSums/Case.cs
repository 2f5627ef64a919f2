using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>One point of the sweep over shapes of batch.</summary>
internal sealed record Case(string Function, string Data, int Length, int Count, string Shape, bool IsWithin)
{
    private static readonly double[] Ratios = [1e-4, 1e-2, 1, 100];
    private static readonly string[] FunctionNames = ["inversions", "distance", "equal"];
    private static readonly string[] DataNames = ["random", "sorted", "constant", "few", "zipf"];
    private static readonly string[] ShapeNames = ["short", "medium", "long", "nested", "mixed", "windows"];

    /// <summary>
    /// Every size, ratio, shape and kind of query. The 15 pairs of function and data take turns, as the full product
    /// would take days.
    /// </summary>
    public static IEnumerable<Case> Sweep(int shortest, int longest, int mostQueries, int rounds)
    {
        int turn = 0;
        for (long length = shortest; length <= longest; length *= 10)
        {
            IEnumerable<double> counts =
                Ratios.Select(ratio => Math.Round(Math.Max(1, ratio * length))).Where(q => q <= mostQueries).Distinct();
            foreach ((int count, string shape, int kind) in
                from count in counts
                from shape in ShapeNames
                from kind in Enumerable.Range(0, 2 * rounds)
                select ((int)count, shape, kind))
            {
                turn++;
                yield return new Case(
                    FunctionNames[turn % 3], DataNames[turn % 5], (int)length, count, shape, kind % 2 == 0);
            }
        }
    }

    /// <summary>
    /// Lets the JIT finish with the planner, so that the first cases do not run its unoptimised code.
    /// </summary>
    public static void WarmUp()
    {
        Func<QueryOptions, long[]>[] sums = [.. Sweep(100, 1000, 1000, 1).Select(batch => batch.Prepare().Sum)];
        Timing.Best(() => Array.ForEach(sums, sum => sum(new QueryOptions { MaxDegreeOfParallelism = 1 })), 2000);
    }

    public override string ToString() =>
        $"{Function}, {Data}, n = {Length}, q = {Count}, {Shape}, {(IsWithin ? "within" : "between")}";

    public (Func<QueryOptions, long[]> Sum, Func<QueryOptions, string> Explain) Prepare()
    {
        PairFunction<int, long> f = Function switch
        {
            "inversions" => Functions.InversionPairs,
            "distance" => Functions.DistancePairs,
            _ => Functions.EqualPairs,
        };
        int[] values = Data switch
        {
            "random" => Inputs.Uniform(Length, Length),
            "sorted" => [.. Enumerable.Range(0, Length)],
            "constant" => new int[Length],
            "few" => Inputs.Uniform(Length, 7),
            _ => Inputs.Zipf(Length),
        };

        // Keeps the sums of distances within a long.
        values = Function == "distance" && values.Max() > 1 << 20
            ? Array.ConvertAll(values, value => value >> 6)
            : values;
        Range[] ranges = RangesOf(0);
        if (IsWithin)
            return (options => f.SumWithin(values, ranges, options), options => f.Explain(values, ranges, options));

        (Range, Range)[] pairs = Shape is "medium" or "windows"
            ? Array.ConvertAll(ranges, Halves)
            : [.. ranges.Zip(RangesOf(1))];
        return (options => f.SumBetween(values, pairs, options), options => f.Explain(values, pairs, options));
    }

    private static (Range, Range) Halves(Range range)
    {
        int middle = (range.Start.Value + range.End.Value) / 2;
        return (range.Start..middle, middle..range.End);
    }

    private Range[] RangesOf(int seed) => Shape switch
    {
        "short" => Inputs.Short(Length, Count, seed: seed),
        "medium" => Inputs.Short(Length, Count, (int)Math.Sqrt(Length), 3 * (int)Math.Sqrt(Length), seed),
        "long" => Inputs.Long(Length, Count, seed),
        "nested" =>
            [.. Inputs.Long(Length / 2, Count, seed).Select(range => range.Start..(Length - range.Start.Value))],
        "mixed" => [.. Inputs.Short(Length, Count, seed: seed).Zip(Inputs.Long(Length, Count, seed))
            .Select((both, k) => k % 10 == 0 ? both.Second : both.First)],
        _ => [.. Enumerable.Range(0, Count).Select(k => (int)(0.9 * Length * k / Count))
            .Select(start => start..(start + Length / 10))],
    };
}
